/* Importance sampling with one piecewise linear map for each random number (VEGAS: Lepage,
 * J. Comput. Phys. 27 (1978) 192). */
#pragma once

#include "sampler/stream.h"

enum { FKS_GRID_INTERVALS = 128 };

/* The intervals between the edges are equally likely. */
typedef struct {
  int dimensions;
  double edges[FKS_MAX_DIMENSIONS][FKS_GRID_INTERVALS + 1];
} fks_grid;

/* The sum of the squared weights of the points that fell in each interval. */
typedef struct {
  double sum[FKS_MAX_DIMENSIONS][FKS_GRID_INTERVALS];
} fks_grid_scores;

void fks_grid_init(fks_grid *grid, int dimensions);

/* Moves the edges toward those of least variance. */
void fks_grid_refine(fks_grid *grid, const fks_grid_scores *scores);
