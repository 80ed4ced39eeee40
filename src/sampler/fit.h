/* Moves a mixture toward the density of least variance. */
#pragma once

#include "sampler/mixture.h"

/* A point that a histogram took. */
typedef struct {
  double score;   /* its squared weight */
  double density; /* of the mixture that drew it */
  uint8_t intervals[FKS_MAX_DIMENSIONS];
} fks_scored_point;

/* Room for the points of a pass. Those beyond it are not learnt from. */
typedef struct {
  int count, capacity;
  fks_scored_point *items;
} fks_scored_points;

/* Of an even mixture: lays its lobes over the seeds, all of which count alike. These two are false without
 * memory, and take their choices from `random`, for fks_next_uniform. */
bool fks_mixture_seed(fks_mixture *mixture, const fks_location *seeds, int n_seeds, uint64_t random);

/* `settled` goes from 0 to 1 over the passes: the lobes' shares start as nearly equal, so that each can find
 * its own peak before they compete. The points are used up. */
bool fks_mixture_fit(fks_mixture *mixture, fks_scored_points *points, double settled, uint64_t random);
