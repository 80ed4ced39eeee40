/* Where the amplitudes can, they give the sums over subprocesses that a term needs, and not their parts. */
#pragma once

#include "fks/term.h"

/* Completes a group that has its subprocesses, amplitudes and limits. */
fksjet_status fks_sum_group(const fks_term *term, fks_subprocess_group *group, fks_arena *arena,
                            fksjet_error *error);
