/* A block of events. They depend on its name alone, and stand in a random order, so that any first part of a
 * file is a fair sample. */
#pragma once

#include "generate/candidates.h"
#include "generate/text.h"
#include "result/matched.h"

/* Starts as {0}. */
typedef struct {
  fks_event_list events;
  uint64_t non_finite;
  int first, end; /* those that are wanted */
  fks_event_counts counts;
  double *sums; /* as fks_matched_sums_at has them */
  fks_event_text text;
} fks_event_block;

static inline size_t fks_count_matched_sums(const fks_event_plan *plan) {
  return fks_matched_sums_at(plan->summary.n_weights,
                             plan->generator->calculators->calculation->n_bins + FKS_MATCHED_EXTRA_BINS);
}

/* Finds its events, as far as their Born points. `candidates` are the thread's own. These two are false
 * without memory. */
bool fks_select_events(const fks_event_plan *plan, int thread, fks_event_block_name name,
                       fks_candidates *candidates, fks_event_block *block);

/* Takes those that are wanted to its counts, sums and text. */
bool fks_complete_events(const fks_event_plan *plan, int thread, bool gzip, fks_event_block *block);

void fks_release_event_block(fks_event_block *block);
