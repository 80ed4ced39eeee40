/* LHAPDF's log-cubic rule is linear in the 4 x 4 knots around a point. These are their weights. */
#pragma once

#include <string.h>

#include "beam/axis_lanes.h"
#include "beam/beam_lanes.h"
#include "beam/pdf.h"

/* The straight line between the cell's knots, plus a bend for each slope that differs from it. */
FKS_INLINE void fks_find_knots(const fks_axis *axis, vreal t, vmask linear, fks_knots *knots) {
  fks_position at;
  fks_axis_locate(axis, t, &at);
  at.before = v_where(~linear, at.before);
  at.after = v_where(~linear, at.after);
  vreal z = at.z, rest = 1 - z, first_bend = z * rest * rest, last_bend = z * z * rest;
  vreal across = 0.5 * (v_where(at.after > 0, last_bend) - v_where(at.before > 0, first_bend));
  vreal before = first_bend * at.before, after = last_bend * at.after;
  knots->weights[0] = -before;
  knots->weights[1] = rest - across + before;
  knots->weights[2] = z + across + after;
  knots->weights[3] = -after;
  knots->linear = at.before + at.after == 0;
#pragma GCC unroll 8
  for (int lane = 0; lane < FKS_LANES; lane++)
    knots->cell[lane] = at.cell[lane];
}

typedef struct {
  fks_knots x, q;
} fks_stencil;

/* At the nearest point of the grid. Where the rule is linear in Q, it is so in x. */
FKS_INLINE void fks_stencil_at(const fks_pdf *pdf, vreal log_x, vreal log_mu2, fks_stencil *s) {
  fks_find_knots(&pdf->log_q2, log_mu2, (vmask){0}, &s->q);
  fks_find_knots(&pdf->log_x, log_x, s->q.linear, &s->x);
}

FKS_INLINE vreal fks_load_unaligned(const double *values) {
  vreal row;
  memcpy(&row, values, sizeof row);
  return row;
}

FKS_INLINE double fks_knot_weight(const fks_knots *knots, int knot, long lane) {
  return ((const double *)&knots->weights[knot])[lane];
}

/* These two are for one lane, and give as many of a block's columns as there are lanes. */
FKS_INLINE vreal fks_sum_in_x(const double *row, const fks_knots *x, long lane) {
  const long stride = FKS_PDF_ROW;
  return fks_knot_weight(x, 0, lane) * fks_load_unaligned(row - stride) +
         fks_knot_weight(x, 1, lane) * fks_load_unaligned(row) +
         fks_knot_weight(x, 2, lane) * fks_load_unaligned(row + stride) +
         fks_knot_weight(x, 3, lane) * fks_load_unaligned(row + 2 * stride);
}

FKS_INLINE vreal fks_sum_stencil(const double *values, const fks_pdf *pdf, const fks_knots *x,
                                 const fks_knots *q, long lane) {
  long q_stride = (pdf->log_x.n_cells + 1L) * FKS_PDF_ROW;
  const double *row = values + (q->cell[lane] - 1) * q_stride + (long)x->cell[lane] * FKS_PDF_ROW;
  vreal total = fks_knot_weight(q, 0, lane) * fks_sum_in_x(row, x, lane);
#pragma GCC unroll 3
  for (int k = 1; k < 4; k++) {
    row += q_stride;
    total += fks_knot_weight(q, k, lane) * fks_sum_in_x(row, x, lane);
  }
  return total;
}
