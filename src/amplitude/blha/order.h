/* The order file (arXiv:1308.3462). */
#pragma once

#include "amplitude/blha/process.h"
#include "card/card.h"

#define FKS_BLHA_ORDER_HEADING "# BLHA2 order written by fksjet\n"

/* NULL when memory runs out. */
const char *fks_blha_order_text(const fks_loops_card *loops, const fks_blha_process *processes,
                                fks_arena *arena);
