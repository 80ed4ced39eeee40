/* How weights reach the sheets. A thread queues them by sheet, and spreads a full queue under that sheet's
 * lock. Each term is first rounded to a multiple of the sheet's quantum, a power of two. Sums of such terms
 * are exact, and so the same in any order, up to 2^53 quanta; beyond that they round as other sums do. */
#pragma once

#include <pthread.h>

#include "grids/plan.h"

/* Weights that have the same x1 and x2, and the same nodes. */
typedef struct {
  fks_cell values[FKS_STENCIL]; /* at the nodes of muF */
  fks_cell basis;               /* the shares of the nodes of x1, then of x2 */
  int32_t first[FKS_AXES];
  uint64_t origin; /* tells one x1 and x2 of one event group from all others of the thread */
} fks_deposit;

typedef struct {
  fks_deposit *deposits;
  int count;
  int n_scales, n_x1; /* the nodes that a deposit reaches: FKS_STENCIL, or 1 */
} fks_queue;

/* The deposits of a trial, which sets the quanta. */
typedef struct {
  double sum_of_logarithms; /* of their sizes, to base 2 */
  int count;
} fks_trial;

struct fks_grid_filler;

/* The lane code, as the rest reaches it. */
typedef struct {
  fks_take_pack *fill; /* with a thread's filler */
  void (*spread)(struct fks_grid_filler *filler, int sheet);
  /* A table's sheet of one layer, with the run's own densities and coupling. */
  double (*convolve)(const fks_grid_plan *plan, const fks_grid_component *component,
                     const fks_grid_table *table, fks_order order, int layer, const fks_span *sheet);
} fks_grid_methods;

/* One thread's. */
typedef struct fks_grid_filler {
  _Alignas(64) const fks_grid_plan *plan;
  fks_queue *queues; /* of each sheet; so too the next four */
  fks_span *sheets;
  pthread_mutex_t *locks;
  const double *quanta;
  fks_trial *trials; /* NULL, or where deposits go in place of the sheets */
  uint64_t origins;
  int capacity; /* of a queue */
  bool out_of_memory;
} fks_grid_filler;

/* From the trials of all sheets. */
void fks_choose_quanta(const fks_grid_plan *plan, const fks_trial *trials, double *quanta);
