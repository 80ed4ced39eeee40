/* From an order to a started provider: the files that pass between the two programs. */
#pragma once

#include "amplitude/blha/library.h"

/* Loads and starts the card's library, sets its parameters, and gives each process its labels. The run's
 * `arena` holds the library, as tenancy.h says. */
fksjet_status fks_blha_agree(const fks_card *card, fks_blha_process *processes, fks_arena *arena,
                             fks_blha_library *library, fksjet_error *error);
