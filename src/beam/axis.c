#include "beam/axis.h"

#include <math.h>

/* So many that few hold a knot: a step from a bucket's first cell is a branch that no processor foresees. */
enum { BUCKETS_PER_CELL = 128, MOST_BUCKETS = 32768 };

static fks_axis_cell make_cell(const double *knots, int n_knots, int i, bool cubic) {
  double width = knots[i + 1] - knots[i];
  fks_axis_cell cell = {.start = knots[i], .inverse_width = width > 0 ? 1 / width : 0};
  if (cubic && i > 0 && knots[i] > knots[i - 1])
    cell.before = 0.5 * width / (knots[i] - knots[i - 1]);
  if (cubic && i + 2 < n_knots && knots[i + 2] > knots[i + 1])
    cell.after = 0.5 * width / (knots[i + 2] - knots[i + 1]);
  return cell;
}

static fksjet_status make_buckets(fks_axis *axis, fks_arena *arena, fksjet_error *error) {
  int count = (int)fmin(BUCKETS_PER_CELL * axis->n_cells, MOST_BUCKETS), bucket = 0;
  uint16_t *first_cell = fks_new(arena, uint16_t, count + 1);
  if (!first_cell)
    return fks_out_of_memory(error);
  axis->buckets_per_unit = count / (axis->high - axis->low);
  axis->first_cell = first_cell;
  for (int cell = 0; cell < axis->n_cells; cell++) {
    if (axis->cells[cell].inverse_width == 0)
      continue;
    double reach = (axis->ends[cell] + FKS_KNOT_ROUNDING - axis->low) * axis->buckets_per_unit;
    for (int last = cell + 1 < axis->n_cells ? (int)fmin(reach, count) : count; bucket <= last; bucket++)
      first_cell[bucket] = (uint16_t)cell;
  }
  return FKSJET_OK;
}

fksjet_status fks_axis_make(const double *knots, int n_knots, bool cubic, fks_arena *arena, fks_axis *axis,
                            fksjet_error *error) {
  if (n_knots > UINT16_MAX)
    return fks_fail(error, FKSJET_BAD_INPUT, "a table has %d knots; the limit is %d", n_knots, UINT16_MAX);
  int n_cells = n_knots - 1;
  fks_axis_cell *cells = fks_new(arena, fks_axis_cell, n_cells);
  double *ends = fks_new(arena, double, n_cells);
  if (!cells || !ends)
    return fks_out_of_memory(error);
  for (int i = 0; i < n_cells; i++) {
    cells[i] = make_cell(knots, n_knots, i, cubic);
    ends[i] = i + 1 < n_cells ? knots[i + 1] - FKS_KNOT_ROUNDING : knots[i + 1];
  }
  *axis =
      (fks_axis){.low = knots[0], .high = knots[n_cells], .n_cells = n_cells, .cells = cells, .ends = ends};
  return make_buckets(axis, arena, error);
}

fks_cubic fks_cell_cubic(const fks_axis_cell *cell, const double *y, ptrdiff_t stride) {
  double rise = y[stride] - y[0];
  double first = cell->before > 0 ? rise / 2 + cell->before * (y[0] - y[-stride]) : rise;
  double last = cell->after > 0 ? rise / 2 + cell->after * (y[2 * stride] - y[stride]) : rise;
  return (fks_cubic){{y[0], first, 3 * rise - 2 * first - last, first + last - 2 * rise}};
}

bool fks_axis_equal(const fks_axis *one, const fks_axis *other) {
  bool equal = one->n_cells == other->n_cells && one->high == other->high;
  for (int k = 0; equal && k < one->n_cells; k++) {
    const fks_axis_cell *a = &one->cells[k], *b = &other->cells[k];
    equal = a->start == b->start && a->before == b->before && a->after == b->after;
  }
  return equal;
}
