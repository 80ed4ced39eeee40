/* The knots of one variable, prepared for look-up in lanes (axis_lanes.h). */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/error.h"

/* A logarithm this close below a knot counts as on it, so that the side of a seam or of the
 * grid's edge does not depend on how the caller's logarithm was rounded. */
#define FKS_KNOT_ROUNDING 1e-13

/* The interval from knot i to knot i + 1, under LHAPDF's cubic Hermite rule (Buckley et al.,
 * Eur. Phys. J. C75 (2015) 132). In z = (t - start) / width the slope at knot i is
 *   (y[i+1] - y[i]) / 2 + before (y[i] - y[i-1]),  or y[i+1] - y[i] where `before` is 0,
 * and likewise at knot i + 1 with `after`. With both 0 the rule is linear. */
typedef struct {
  double start, inverse_width, before, after;
} fks_axis_cell;

typedef struct fks_axis {
  double low, high;
  int n_cells;
  const fks_axis_cell *cells;
  const double *ends;         /* where each cell hands over to the next; the last is `high` */
  double buckets_per_unit;    /* of equal width, from `low` */
  const uint16_t *first_cell; /* of each bucket; never a seam */
} fks_axis;

/* The knots ascend, and the last two differ. A repeated knot is a seam: slopes stop there, and
 * the seam itself belongs to the upper side. */
fksjet_status fks_axis_make(const double *knots, int n_knots, bool cubic, fks_arena *arena, fks_axis *axis,
                            fksjet_error *error);

bool fks_axis_equal(const fks_axis *one, const fks_axis *other);

/* c[0] + c[1] z + c[2] z^2 + c[3] z^3 */
typedef struct {
  double c[4];
} fks_cubic;

/* The rule in one cell, for values `stride` apart of which `y` is the one at the cell's start. */
fks_cubic fks_cell_cubic(const fks_axis_cell *cell, const double *y, ptrdiff_t stride);

/* For numbers and vectors alike. */
#define fks_cubic_at(c, z) ((c)[0] + (z) * ((c)[1] + (z) * ((c)[2] + (z) * (c)[3])))
