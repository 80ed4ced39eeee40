#pragma once

#include "sampler/grid.h"
#include "simd/transpose.h"

/* Maps the grid's random numbers in place, notes their intervals, and returns the Jacobian. */
static inline vreal fks_grid_map(const fks_grid *grid, vreal *random, vreal *intervals) {
  vreal jacobian = v_splat(1);
  for (int d = 0; d < grid->dimensions; d++) {
    vreal position = random[d] * (double)FKS_GRID_INTERVALS;
    vindex i = v_to_index(position);
    vreal low, high;
    v_load_neighbours(grid->edges[d], i, &low, &high);
    vreal width = high - low;
    intervals[d] = v_from_index(i);
    random[d] = low + width * (position - intervals[d]);
    jacobian *= width * (double)FKS_GRID_INTERVALS;
  }
  return jacobian;
}

static inline void fks_grid_score(const fks_grid *grid, const vreal *intervals, vreal score,
                                  fks_grid_scores *scores) {
  vreal root = v_sqrt(score), eighth_root = v_sqrt(v_sqrt(root));
  scores->sum_of_squares += v_sum(score * score);
  for (int d = 0; d < grid->dimensions; d++) {
    vindex i = v_to_index(intervals[d]);
    for (int lane = 0; lane < FKS_LANES; lane++) {
      double *sums = scores->sum[d][i[lane]];
      sums[FKS_SCORE] += score[lane];
      sums[FKS_SCORE_ROOT] += root[lane];
      sums[FKS_SCORE_EIGHTH_ROOT] += eighth_root[lane];
    }
  }
}
