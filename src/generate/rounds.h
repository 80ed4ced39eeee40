/* Threads make blocks of events in rounds, and those enter the file in their order. */
#pragma once

#include "generate/output.h"

/* Starts as {0}. */
typedef struct {
  fks_event_output *output;
  int n_blocks;
  fks_event_block *blocks;
  fks_candidates *candidates; /* of each thread */
  _Atomic bool failed;
} fks_event_rounds;

/* False without memory. */
bool fks_event_rounds_init(fks_event_rounds *rounds, fks_event_output *output, fks_arena *arena);

/* Adds events, but none beyond `wanted` in all. */
fksjet_status fks_event_round(fks_event_rounds *rounds, uint64_t wanted, fksjet_error *error);

void fks_event_rounds_release(fks_event_rounds *rounds);
