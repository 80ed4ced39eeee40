/* Gives the paper's terms their subprocesses and amplitudes, in groups that suit what those cost. */
#pragma once

#include "amplitude/provider.h"
#include "beam/beams.h"
#include "card/calculation.h"
#include "fks/term.h"

/* Those of all the calculation's processes. The caller sets the knees of their spaces. */
fksjet_status fks_terms_new(const fks_calculation *calculation, const fks_beams *beams, fks_arena *arena,
                            fks_term **terms, int *n_terms, fksjet_error *error);

/* Gives a group that has its subprocesses their amplitudes and limits. */
fksjet_status fks_complete_group(fks_provider *provider, fks_term *term, fks_subprocess_group *group,
                                 fks_arena *arena, fksjet_error *error);

/* For subprocesses with the legs of one of the term's events. */
fks_amplitude_request fks_request_for(const fks_term *term, int event, const fks_flavours *list, int count,
                                      fks_amplitude_need need);

/* In vectors: what any function of fks/ needs for any of the term's groups. */
int fks_term_scratch_size(const fks_term *term);
