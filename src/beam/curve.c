#include "beam/curve.h"

#include <math.h>
#include <string.h>

enum { MAX_CELLS = 4096 };

fksjet_status fks_curve_interpolate(const double *knots, const double *values, int n_knots, bool cubic,
                                    fks_arena *arena, fks_curve *curve, fksjet_error *error) {
  FKS_TRY(fks_axis_make(knots, n_knots, cubic, arena, &curve->axis, error));
  fks_cubic *cubics = fks_new(arena, fks_cubic, n_knots - 1);
  if (!cubics)
    return fks_out_of_memory(error);
  for (int i = 0; i < n_knots - 1; i++)
    cubics[i] = fks_cell_cubic(&curve->axis.cells[i], values + i, 1);
  curve->cubics = cubics;
  return FKSJET_OK;
}

typedef struct {
  const fks_piecewise *function;
  double relative, absolute;
  int n_cells;
  double knots[MAX_CELLS + 1];
  fks_cubic cubics[MAX_CELLS];
} fit;

/* The cubic through the Chebyshev-Lobatto points z = 0, 1/4, 3/4, 1, tried where its error peaks. */
static bool fit_cell(const fit *f, int piece, double start, double width, fks_cubic *cubic) {
  static const double z[] = {0, 0.25, 0.75, 1, 0.5, 0.1};
  double y[6];
  for (int i = 0; i < 6; i++)
    y[i] = f->function->value(f->function->context, piece, start + z[i] * width);
  double a = y[1] - y[0], b = y[2] - y[0], c = y[3] - y[0];
  *cubic = (fks_cubic){
      {y[0], (24 * a - 8 * b + 3 * c) / 3, (-56 * a + 40 * b - 16 * c) / 3, (32 * a - 32 * b + 16 * c) / 3}};
  for (int i = 4; i < 6; i++)
    if (!(fabs(fks_cubic_at(cubic->c, z[i]) - y[i]) <= f->relative * fabs(y[i]) + f->absolute))
      return false;
  return true;
}

static bool fit_piece(fit *f, int piece) {
  double t = f->function->breaks[piece], end = f->function->breaks[piece + 1];
  double width = end - t, narrowest = 1e-9 * width;
  while (t < end) {
    if (f->n_cells == MAX_CELLS || width < narrowest)
      return false;
    double next = t + 1.01 * width < end ? t + width : end;
    if (fit_cell(f, piece, t, next - t, &f->cubics[f->n_cells])) {
      f->knots[f->n_cells++] = t;
      t = next;
      width *= 1.03;
    } else {
      width = 0.8 * (next - t);
    }
  }
  f->knots[f->n_cells] = end;
  return true;
}

static fksjet_status fit_curve(fit *f, fks_arena *arena, fks_curve *curve, fksjet_error *error) {
  for (int piece = 0; piece < f->function->n_pieces; piece++)
    if (!fit_piece(f, piece))
      return fks_fail(error, FKSJET_BAD_INPUT, "%s is not a smooth function with these parameters",
                      f->function->name);
  fks_cubic *cubics = fks_new(arena, fks_cubic, f->n_cells);
  if (!cubics)
    return fks_out_of_memory(error);
  curve->cubics = memcpy(cubics, f->cubics, (size_t)f->n_cells * sizeof *cubics);
  return fks_axis_make(f->knots, f->n_cells + 1, false, arena, &curve->axis, error);
}

fksjet_status fks_curve_fit(const fks_piecewise *function, double relative, double absolute, fks_arena *arena,
                            fks_curve *curve, fksjet_error *error) {
  fks_arena scratch = {0};
  fit *f = fks_new(&scratch, fit, 1);
  if (!f)
    return fks_out_of_memory(error);
  f->function = function;
  f->relative = relative;
  f->absolute = absolute;
  fksjet_status status = fit_curve(f, arena, curve, error);
  fks_arena_release(&scratch);
  return status;
}

double fks_curve_value(const fks_curve *curve, double t) {
  const fks_axis *axis = &curve->axis;
  t = fmin(fmax(t, axis->low), axis->high);
  int i = axis->first_cell[(int)((t - axis->low) * axis->buckets_per_unit)];
  while (t > axis->ends[i])
    i++;
  double z = (t - axis->cells[i].start) * axis->cells[i].inverse_width;
  return fks_cubic_at(curve->cubics[i].c, z);
}
