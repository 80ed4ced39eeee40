/* From the rows of many blocks to the arrays that a handler sees. */
#pragma once

#include "base/arena.h"
#include "events/ranks.h"
#include "events/record.h"
#include "fksjet/events.h"

typedef struct {
  fks_event_layout layout;
  size_t max_group, capacity, n_events, n_groups;
  uint64_t seed;
  fks_rank rank;
  uint64_t groups_before; /* in the earlier batches of the run */
  int64_t *group_start, *group;
  int32_t *term, *replica, *n_partons;
  uint8_t *is_lo;
  double *fields[FKS_FIELDS];
} fks_event_batcher;

/* False without memory. */
bool fks_batcher_init(fks_event_batcher *batcher, const fksjet_event_info *info, fks_rank rank, bool dis,
                      fks_arena *arena);

/* Takes whole groups from row `first` on while they fit, with their weights times `factor`, and returns the
 * first row that is left. */
size_t fks_batcher_add(fks_event_batcher *batcher, const fks_event_buffer *buffer, size_t first, bool is_lo,
                       double factor);

/* Empties the batcher. The arrays last until it is added to. */
fksjet_event_batch fks_batcher_take(fks_event_batcher *batcher);

/* The number, below 2^bits, of a run's group. Runs start at the multiples of the golden ratio, which keeps
 * any n consecutive seeds at least 0.38 / n of the range apart. */
static inline int64_t fks_group_number(uint64_t seed, uint64_t serial, int bits) {
  uint64_t start = seed * UINT64_C(0x9e3779b97f4a7c15) >> (64 - bits);
  return (int64_t)((start + serial) & ((UINT64_C(1) << bits) - 1));
}
