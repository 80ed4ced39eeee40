#include "grids/methods_lanes.h"

/* Adding and then subtracting this many quanta rounds a number to whole quanta. */
static const double ROUNDING_QUANTA = 0x1.8p52;

FKS_INLINE void add_to_row(fks_cell *cells, const fks_cell *value, double share, const double *shares,
                           double rounder) {
  for (int v = 0; v < FKS_CELL_VECTORS; v++) {
    vreal part = share * fks_vectors_of(value)[v];
#pragma GCC unroll 4
    for (int j = 0; j < FKS_STENCIL; j++)
      fks_vectors_of(cells + j)[v] += (shares[j] * part + rounder) - rounder;
  }
}

FKS_INLINE bool spread(fks_span *sheet, const fks_deposit *deposit, int n_scales, int n_x1, double rounder) {
  const int32_t *first = deposit->first;
  fks_cell basis = deposit->basis;
  fks_span *planes = fks_span_cover(sheet, FKS_AXIS_MU_R, first[FKS_AXIS_MU_R], 1, NULL);
  planes = planes ? fks_span_cover(planes, FKS_AXIS_MU_F, first[FKS_AXIS_MU_F], n_scales, NULL) : NULL;
  if (!planes)
    return false;
  for (int k = 0; k < n_scales; k++) {
    fks_span *rows = fks_span_cover(planes + k, FKS_AXIS_X1, first[FKS_AXIS_X1], n_x1, NULL);
    if (!rows)
      return false;
#pragma GCC unroll 4
    for (int i = 0; i < n_x1; i++) {
      fks_cell *cells = fks_span_cover(rows + i, FKS_AXIS_X2, first[FKS_AXIS_X2], FKS_STENCIL, NULL);
      if (!cells)
        return false;
      add_to_row(cells, &deposit->values[k], basis.of[i], basis.of + FKS_STENCIL, rounder);
    }
  }
  return true;
}

static double sum_of_sizes(const double *numbers, int count) {
  double sum = 0;
  for (int k = 0; k < count; k++)
    sum += fabs(numbers[k]);
  return sum;
}

static void note_sizes(const fks_queue *queue, fks_trial *trial) {
  for (const fks_deposit *deposit = queue->deposits; deposit < queue->deposits + queue->count; deposit++) {
    double size = 0;
    for (int k = 0; k < queue->n_scales; k++)
      size += sum_of_sizes(deposit->values[k].of, FKS_CELL_SIZE);
    size *= sum_of_sizes(deposit->basis.of, FKS_STENCIL) *
            sum_of_sizes(deposit->basis.of + FKS_STENCIL, FKS_STENCIL);
    if (size > 0) {
      trial->sum_of_logarithms += log2(size);
      trial->count++;
    }
  }
}

static bool spread_all(const fks_queue *queue, fks_span *sheet, double rounder) {
  bool done = true;
  for (const fks_deposit *deposit = queue->deposits; deposit < queue->deposits + queue->count; deposit++)
    done &= queue->n_x1 == 1 ? spread(sheet, deposit, queue->n_scales, 1, rounder)
                             : spread(sheet, deposit, queue->n_scales, FKS_STENCIL, rounder);
  return done;
}

void fks_spread_queue(fks_grid_filler *filler, int sheet) {
  fks_queue *queue = &filler->queues[sheet];
  if (filler->trials) {
    note_sizes(queue, &filler->trials[sheet]);
  } else {
    pthread_mutex_lock(&filler->locks[sheet]);
    filler->out_of_memory |=
        !spread_all(queue, &filler->sheets[sheet], ROUNDING_QUANTA * filler->quanta[sheet]);
    pthread_mutex_unlock(&filler->locks[sheet]);
  }
  queue->count = 0;
}
