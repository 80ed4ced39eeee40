/* One-loop terms from a provider that follows the Binoth Les Houches accord, version 2 (Alioli et al.,
 * arXiv:1308.3462). docs/blha.md is the manual. Add all lists, then start, and only then call `loop`. */
#pragma once

#include "amplitude/amplitudes.h"
#include "card/card.h"

typedef struct fks_blha fks_blha;

/* The card must outlive the arena, which holds the lists as well. */
fksjet_status fks_blha_new(const fks_card *card, fks_arena *arena, fks_blha **blha, fksjet_error *error);

/* `trees` are our own for the request, with `correlated`. The new list has their methods and the
 * provider's `loop`, which is safe in any number of threads and gives 0 outside the call's lanes. Its
 * counts are of subprocesses at a point; `rescued` ones were redone at a rotated point. FKSJET_BAD_INPUT
 * for a polarised request. */
fksjet_status fks_blha_add(fks_blha *blha, const fks_amplitude_request *request, const fks_amplitudes *trees,
                           const fks_amplitudes **amplitudes, fksjet_error *error);

/* Agrees on a contract, loads the library, and checks every subprocess against ours. With no lists
 * it does nothing. A provider's state is the process's: starting it again ends its earlier lists. */
fksjet_status fks_blha_start(fks_blha *blha, fksjet_error *error);
