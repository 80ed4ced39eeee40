#pragma once

#include "card/card.h"
#include "process/process.h"

/* One for each component; these again for a reggeon; and all again for a second direction. */
int fks_count_processes(const fks_card *card, const fks_process_card *section);

/* False without memory. */
bool fks_build_process(const fks_card *card, const fks_process_card *section, int index, fks_arena *arena,
                       fks_process *process);

/* The power of alpha_s at LO: the highest among the section's components. */
int fks_born_alpha_s_power(const fks_card *card, const fks_process_card *section);
