/* The points of one block that have passed the first sieve, with their true weights. */
#pragma once

#include "generate/plan.h"

/* Pass k of a warm-up's step is that step's phase plus k. */
enum {
  FKS_PHASE_EVENTS = 1 << 30,
  FKS_PHASE_NORMALISE,
  FKS_PHASE_ENVELOPES,
  FKS_PHASE_FOLDING,
  FKS_PHASE_ADAPT,
};

typedef struct {
  uint32_t phase, rank, number;
} fks_event_block_name;

static inline fks_stream fks_stream_of_block(const fks_event_plan *plan, fks_event_block_name name,
                                             int source) {
  return (fks_stream){plan->generator->card->run.seed, name.phase,
                      name.rank * (FKS_MOST_SOURCES + 1) + (uint32_t)source, name.number};
}

/* Starts as {0}. */
typedef struct {
  fks_event_list list;
  double *ratios;
  uint64_t points[FKS_MOST_SOURCES], non_finite;
  double sums[FKS_MOST_SOURCES]; /* of the guide's weights */
  uint64_t random;               /* for the block's further choices */
} fks_candidates;

/* Replaces them by those of a block. `sizes`, unless NULL, gain each source's weights of the guide. These two
 * are false without memory. */
bool fks_draw_candidates(const fks_event_plan *plan, int thread, fks_event_block_name name,
                         fks_spectrum *sizes, fks_candidates *candidates);

/* A ratio that is not a number is counted, and becomes 0. */
bool fks_weigh_candidates(const fks_event_plan *plan, int thread, fks_candidates *candidates);

void fks_release_candidates(fks_candidates *candidates);
