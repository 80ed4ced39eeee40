#include "beam/flux.h"

#include <float.h>
#include <math.h>

#include "beam/bessel.h"
#include "beam/nuclear_flux.h"

static const double smallest_y = 1e-20;

typedef struct {
  double xi_per_y, log_norm;
} point_charge;

/* ln(y f) of a point charge, summed over impact parameters beyond b_min (Jackson, Classical
 * Electrodynamics, section 15.4):
 *   y f = (2 Z^2 alpha / pi) [xi K0 K1 - xi^2 (K1^2 - K0^2) / 2],  xi = y m b_min. */
static double log_nuclear_flux(const void *context, int piece, double log_y) {
  (void)piece;
  const point_charge *nucleus = context;
  double xi = nucleus->xi_per_y * exp(log_y);
  fks_scaled_bessel k = fks_bessel_k(xi);
  double k1 = k.k0 + k.k1_less_k0;
  return nucleus->log_norm - 2 * xi + log(xi * (k.k0 * k1 - xi / 2 * k.k1_less_k0 * (k.k0 + k1)));
}

static fksjet_status tabulate_nucleus(const fks_flux *flux, double alpha_em, fks_arena *arena,
                                      fks_flux_table *table, fksjet_error *error) {
  point_charge nucleus = {.xi_per_y = FKS_ATOMIC_MASS_UNIT * flux->b_min / FKS_HBAR_C,
                          .log_norm = log(2 * flux->charge * flux->charge * alpha_em / M_PI)};
  const double range[] = {log(smallest_y), 0};
  fks_piecewise function = {log_nuclear_flux, &nucleus, 1, range, "the nucleus's flux"};
  return fks_curve_fit(&function, 1e-10, 1e-9, arena, &table->curve, error);
}

static fksjet_status tabulate_points(const fks_flux *flux, fks_arena *arena, fks_flux_table *table,
                                     fksjet_error *error) {
  int n = flux->n_table;
  const double *y = flux->table_y, *f = flux->table_f;
  double *log_y = fks_new(arena, double, n);
  fks_cubic *powers = fks_new(arena, fks_cubic, n - 1), *lines = fks_new(arena, fks_cubic, n - 1);
  if (!log_y || !powers || !lines)
    return fks_out_of_memory(error);
  for (int i = 0; i < n; i++)
    log_y[i] = log(y[i] > 0 ? y[i] : smallest_y * y[1]);
  if (!(log_y[n - 1] > log_y[n - 2]))
    return fks_fail(error, FKSJET_BAD_INPUT, "the last two y of the flux's table are too close");
  for (int i = 0; i + 1 < n; i++) {
    if (y[i] > 0 && f[i] > 0 && f[i + 1] > 0) {
      double start = log_y[i] + log(f[i]);
      powers[i] = (fks_cubic){{start, log_y[i + 1] + log(f[i + 1]) - start}};
    } else {
      double slope = (f[i + 1] - f[i]) / (y[i + 1] - y[i]);
      powers[i] = (fks_cubic){{-DBL_MAX}};
      lines[i] = (fks_cubic){{f[i] - slope * y[i], slope}};
    }
  }
  table->curve.cubics = powers;
  table->lines = lines;
  return fks_axis_make(log_y, n, false, arena, &table->curve.axis, error);
}

fksjet_status fks_flux_tabulate(const fks_card *card, int side, fks_arena *arena,
                                const fks_flux_table **table, fksjet_error *error) {
  const fks_flux *flux = &card->beams[side].flux;
  *table = NULL;
  if (flux->kind != FKS_FLUX_NUCLEUS && flux->kind != FKS_FLUX_TABLE)
    return FKSJET_OK;
  fks_flux_table *made = fks_new(arena, fks_flux_table, 1);
  if (!made)
    return fks_out_of_memory(error);
  *table = made;
  if (fks_needs_quadrature(card, flux))
    return fks_tabulate_nuclear_flux(card, side, arena, &made->curve, error);
  return flux->kind == FKS_FLUX_NUCLEUS ? tabulate_nucleus(flux, card->couplings.alpha_em, arena, made, error)
                                        : tabulate_points(flux, arena, made, error);
}
