/* Importance sampling with one piecewise linear map for each random number (VEGAS: Lepage,
 * J. Comput. Phys. 27 (1978) 192). */
#pragma once

#include <stdbool.h>

#include "sampler/stream.h"

enum { FKS_GRID_INTERVALS = 128 };

/* The intervals between the edges are equally likely. */
typedef struct {
  int dimensions;
  int guarded;      /* the last dimensions, whose large weights are too rare for a warm-up to meet */
  bool soft_slopes; /* keeps points coming just outside the regions that matter; starts as false */
  double edges[FKS_MAX_DIMENSIONS][FKS_GRID_INTERVALS + 1];
} fks_grid;

/* A point's score is its squared weight. Each interval sums these powers of it. */
enum { FKS_SCORE, FKS_SCORE_ROOT, FKS_SCORE_EIGHTH_ROOT, FKS_SCORE_POWERS };

typedef struct {
  double sum[FKS_MAX_DIMENSIONS][FKS_GRID_INTERVALS][FKS_SCORE_POWERS];
  double sum_of_squares;
} fks_grid_scores;

void fks_grid_add_scores(const fks_grid *grid, const fks_grid_scores *more, fks_grid_scores *total);

void fks_grid_init(fks_grid *grid, int dimensions, int guarded);

/* Moves the edges toward those of least variance. */
void fks_grid_refine(fks_grid *grid, const fks_grid_scores *scores);
