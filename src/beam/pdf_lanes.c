/* LHAPDF's log-cubic interpolation and its continuation beyond the grid (Buckley et al.,
 * Eur. Phys. J. C75 (2015) 132).
 *
 * The weights of the surrounding knots are formed across the lanes;
 * each lane then sums rows in which the flavours lie side by side, and the sums are transposed. */
#include "beam/pdf_lanes.h"

#include "beam/beam_lanes.h"
#include "beam/stencil_lanes.h"

/* An x this far above the last knot, in its logarithm, is a rounding error and not beyond it. */
static const double x_rounding = 1e-12;

/* Not inlined into the loop over blocks, from which GCC would hoist and spill every address. */
static __attribute__((noinline)) void sum_cubics(const fks_axis *axis, const double *cubics, int n_columns,
                                                 vreal log_x, vreal *restrict columns) {
  fks_axis_search search;
  fks_start_search(axis, log_x, &search);
  const double *of_lane[FKS_LANES];
  vreal distance[FKS_LANES];
#pragma GCC unroll 8
  for (int lane = 0; lane < FKS_LANES; lane++) {
    long cell = fks_find_cell(axis, &search, lane, true);
    of_lane[lane] = cubics + cell * 4 * FKS_PDF_ROW;
    distance[lane] = v_splat(search.t[lane] - axis->ends[cell]);
  }
#pragma GCC unroll 4
  for (int first = 0; first < FKS_PDF_ROW; first += FKS_LANES) {
    if (first && first >= n_columns)
      break;
    vreal row[FKS_LANES];
#pragma GCC unroll 8
    for (int lane = 0; lane < FKS_LANES; lane++) {
      vreal c[4];
#pragma GCC unroll 4
      for (int power = 0; power < 4; power++)
        c[power] = fks_load_unaligned(of_lane[lane] + first + power * FKS_PDF_ROW);
      row[lane] = fks_cubic_at(c, distance[lane]);
    }
    v_transpose(row, columns + first);
  }
}

FKS_INLINE void interpolate_slice(const fks_pdf *pdf, const fks_pdf_slice *slice, vreal log_x,
                                  fks_pdf_columns *columns) {
  for (int block = 0, first = 0; first < pdf->n_columns; block++, first += FKS_PDF_ROW)
    sum_cubics(&pdf->log_x, slice->blocks[block], pdf->n_columns - first, log_x, columns->at + first);
}

/* The vectors of one row share their weights. The loop over lanes stays rolled: unrolled, GCC loads every
 * weight first and spills them. */
FKS_INLINE void sum_grid(const fks_pdf *pdf, const fks_knots *x, const fks_knots *q, int first, int n_vectors,
                         fks_pdf_columns *columns) {
  vreal sum[FKS_PDF_ROW / FKS_LANES][FKS_LANES];
#pragma GCC unroll 1
  for (long lane = 0; lane < FKS_LANES; lane++) {
    vreal row[FKS_PDF_ROW / FKS_LANES];
#pragma GCC unroll 4
    for (int k = 0; k < n_vectors; k++)
      row[k] = fks_sum_stencil(pdf->blocks[first / FKS_PDF_ROW] + first % FKS_PDF_ROW + k * FKS_LANES, pdf, x,
                               q, lane);
#pragma GCC unroll 4
    for (int k = 0; k < n_vectors; k++)
      sum[k][lane] = row[k];
  }
#pragma GCC unroll 4
  for (int k = 0; k < n_vectors; k++)
    v_transpose(sum[k], columns->at + first + k * FKS_LANES);
}

static void sum_columns(const fks_pdf *pdf, const fks_knots *x, const fks_knots *q,
                        fks_pdf_columns *columns) {
  int first = 0;
  for (; first + FKS_PDF_ROW - FKS_LANES < pdf->n_columns; first += FKS_PDF_ROW)
    sum_grid(pdf, x, q, first, FKS_PDF_ROW / FKS_LANES, columns);
  for (; FKS_LANES < FKS_PDF_ROW && first < pdf->n_columns; first += FKS_LANES)
    sum_grid(pdf, x, q, first, 1, columns);
}

static void interpolate_grid(const fks_pdf *pdf, vreal log_x, vreal log_mu2, fks_pdf_columns *columns) {
  fks_stencil stencil;
  fks_stencil_at(pdf, log_x, log_mu2, &stencil);
  sum_columns(pdf, &stencil.x, &stencil.q, columns);
}

FKS_INLINE void move_knots(const fks_axis *axis, vreal t, fks_last_knots *last) {
  if (last->axis == axis && fks_same_bits(last->t, t))
    return;
  last->axis = axis;
  last->t = t;
  fks_find_knots(axis, t, (vmask){0}, &last->knots);
}

static void interpolate_next(const fks_pdf *pdf, vreal log_x, vreal log_mu2, fks_last_knots *x,
                             fks_last_knots *q, fks_pdf_columns *columns) {
  move_knots(&pdf->log_q2, log_mu2, q);
  move_knots(&pdf->log_x, log_x, x);
  if (v_any(q->knots.linear & ~x->knots.linear & v_is_finite(log_mu2)))
    interpolate_grid(pdf, log_x, log_mu2, columns);
  else
    sum_columns(pdf, &x->knots, &q->knots, columns);
}

FKS_INLINE const fks_pdf_slice *find_slice(const fks_pdf *pdf, vreal log_mu2) {
  const fks_pdf_slice *slice = pdf->slices;
  while (slice && v_any(v_abs(log_mu2 - slice->log_mu2) > FKS_KNOT_ROUNDING))
    slice = slice->next;
  return slice;
}

/* From the edge's values at w = 0 through the next knot's at w = 1: a power where both are
 * sizeable, and otherwise a straight line. */
static void continue_from(const fks_pdf *pdf, vmask outside, vreal w, const fks_pdf_columns *inner,
                          fks_pdf_columns *edge) {
  for (int i = 0; i < pdf->n_columns; i++) {
    vreal a = edge->at[i], b = inner->at[i];
    vmask sizeable = (a > 1e-3) & (b > 1e-3);
    vreal power = a * v_exp(w * v_log(v_select(sizeable, b / a, v_splat(1))));
    edge->at[i] = v_select(outside, v_select(sizeable, power, a + w * (b - a)), a);
  }
}

static void continue_above_q(const fks_pdf *pdf, vreal log_x, vreal log_mu2, vmask above,
                             fks_pdf_columns *columns) {
  interpolate_grid(pdf, log_x, log_mu2, columns);
  if (!v_any(above))
    return;
  const fks_axis_cell *last = &pdf->log_q2.cells[pdf->log_q2.n_cells - 1];
  fks_pdf_columns inner;
  interpolate_grid(pdf, log_x, v_splat(last->start), &inner);
  continue_from(pdf, above, (pdf->log_q2.high - log_mu2) * last->inverse_width, &inner, columns);
}

/* The lanes that lie beyond each edge of the grid. */
typedef struct {
  vmask below_x, below_q, above_q;
} beyond;

static void continue_below_x(const fks_pdf *pdf, vreal log_x, vreal log_mu2, const beyond *edges,
                             fks_pdf_columns *columns) {
  continue_above_q(pdf, log_x, log_mu2, edges->above_q, columns);
  if (!v_any(edges->below_x))
    return;
  const fks_axis_cell *cells = pdf->log_x.cells;
  fks_pdf_columns inner;
  continue_above_q(pdf, v_splat(cells[1].start), log_mu2, edges->above_q, &inner);
  continue_from(pdf, edges->below_x, (log_x - cells[0].start) * cells[0].inverse_width, &inner, columns);
}

/* The anomalous dimension at the lowest Q gives way to x f ~ Q^2 as Q goes to 0. */
static __attribute__((noinline)) void extrapolate(const fks_pdf *pdf, vreal log_x, vreal log_mu2,
                                                  const beyond *edges, fks_pdf_columns *columns) {
  continue_below_x(pdf, log_x, log_mu2, edges, columns);
  if (!v_any(edges->below_q))
    return;
  const double step = 0.01;
  fks_pdf_columns inner;
  continue_below_x(pdf, log_x, v_splat(pdf->log_q2.low + log1p(step)), edges, &inner);
  vreal log_r = v_where(edges->below_q, log_mu2 - pdf->log_q2.low), r = v_exp(log_r);
  for (int i = 0; i < pdf->n_columns; i++) {
    vreal edge = columns->at[i];
    vreal gamma =
        v_select(v_abs(edge) >= 1e-5, v_max((inner.at[i] - edge) / (step * edge), v_splat(-2.5)), v_splat(1));
    columns->at[i] = v_select(edges->below_q, edge * v_exp(log_r * (gamma * r + 1 - r)), edge);
  }
}

/* Before ForcePositive. Returns the lanes that have a value. */
FKS_INLINE vmask evaluate(const fks_pdf *pdf, vreal log_x, vreal log_mu2, fks_last_knots *of_x,
                          fks_last_knots *of_scale, fks_pdf_columns *columns) {
  vmask live = (log_x <= pdf->log_x.high + x_rounding) & v_is_finite(log_x + log_mu2);
  const fks_pdf_slice *slice = find_slice(pdf, log_mu2);
  beyond edges = {.below_x = live & (log_x < pdf->log_x.low - FKS_KNOT_ROUNDING)};
  if (!slice) {
    edges.below_q = live & (log_mu2 < pdf->log_q2.low - FKS_KNOT_ROUNDING);
    edges.above_q = live & (log_mu2 > pdf->log_q2.high + FKS_KNOT_ROUNDING);
  }
  if (pdf->extrapolate && v_any(edges.below_x | edges.below_q | edges.above_q))
    extrapolate(pdf, log_x, log_mu2, &(beyond){edges.below_x, edges.below_q, edges.above_q}, columns);
  else if (slice)
    interpolate_slice(pdf, slice, log_x, columns);
  else
    interpolate_next(pdf, log_x, log_mu2, of_x, of_scale, columns);
  columns->at[FKS_PDF_ABSENT] = v_splat(0);
  return live;
}

void fks_pdf_evaluate(const fks_pdf *pdf, vreal log_x, vreal log_mu2, fks_pdf_columns *columns) {
  fks_last_knots of_x, of_scale;
  of_x.axis = of_scale.axis = NULL;
  vmask live = evaluate(pdf, log_x, log_mu2, &of_x, &of_scale, columns);
  for (int i = 0; i < pdf->n_columns; i++)
    columns->at[i] = v_where(live, v_max(v_splat(pdf->floor), columns->at[i]));
}

void fks_next_densities(const fks_beam *beam, vreal log_x, vreal log_mu2, fks_last_knots *of_x,
                        fks_last_knots *of_scale, vreal xf[FKS_DENSITIES]) {
  const fks_pdf *pdf = beam->pdf;
  fks_pdf_columns columns;
  vmask live = evaluate(pdf, log_x, log_mu2, of_x, of_scale, &columns);
  vreal least = v_splat(pdf->floor);
#pragma GCC unroll 13
  for (int k = 0; k < FKS_DENSITIES; k++)
    xf[k] = v_where(live, v_max(least, columns.at[pdf->column[k]]));
  /* A floor above 0 must spare the absent partons. */
  for (int k = 0; pdf->floor > 0 && k < FKS_DENSITIES; k++)
    if (pdf->column[k] == FKS_PDF_ABSENT)
      xf[k] = v_splat(0);
  for (int k = 0; beam->conjugate && k < FKS_MAX_FLAVOURS; k++) {
    vreal antiquark = xf[k];
    xf[k] = xf[FKS_DENSITIES - 1 - k];
    xf[FKS_DENSITIES - 1 - k] = antiquark;
  }
  if (beam->exchanged_share != 0)
    fks_exchange_isospin(beam->exchanged_share, xf);
}

void fks_beam_densities(const fks_beam *beam, vreal log_x, vreal log_mu2, vreal xf[FKS_DENSITIES]) {
  fks_last_knots of_x, of_scale;
  of_x.axis = of_scale.axis = NULL;
  fks_next_densities(beam, log_x, log_mu2, &of_x, &of_scale, xf);
}
