#include <float.h>

#include "beam/axis_lanes.h"
#include "beam/beam_lanes.h"
#include "beam/flux.h"

/* Frixione, Mangano, Nason, Ridolfi, Phys. Lett. B319 (1993) 339, in units of alpha/2pi. Both of
 * its forms depend on the ratio of the largest virtuality to the least, m^2 y^2 / (1 - y).
 * At that least one the photon has all the lepton's helicity, and the polarised flux equals the other. */
static vreal lepton_flux(const fks_beam *beam, vreal y) {
  const fks_beam_card *card = beam->card;
  double mass = fks_lepton_mass(card->pdg);
  vreal rest = 1 - y, ratio;
  if (card->flux.kind == FKS_FLUX_WW)
    ratio = v_max(card->flux.q2_max / (mass * mass) * rest / (y * y), v_splat(1));
  else
    ratio = 1 + v_square(card->energy * card->flux.theta_max / mass * rest / y);
  if (beam->polarised)
    return y * ((1 + rest) * v_log(ratio) - 2 * rest * (1 - 1 / ratio));
  return (1 + rest * rest) * v_log(ratio) - 2 * rest * (1 - 1 / ratio);
}

/* Drees, Zeppenfeld, Phys. Rev. D39 (1989) 2536, in units of alpha/2pi: the integral over ln Q^2
 * of the squared dipole form factor. Their A is 1 / (1 - w). */
static vreal proton_flux(vreal y) {
  vreal rest = 1 - y, a_less_1 = FKS_DIPOLE_MASS2 / (FKS_PROTON_MASS * FKS_PROTON_MASS) * rest / (y * y);
  vreal w = a_less_1 / (1 + a_less_1);
  return (1 + rest * rest) * (v_log(1 + a_less_1) - w * (1 + w * (0.5 + w * (1.0 / 3))));
}

/* y^(2 - 2 alpha(t)) exp(slope t), integrated over what the range of t has below -m^2 y^2 / (1 - y). */
static vreal regge_integral(const fks_regge *regge, double t_min, double t_max, vreal y) {
  vreal log_y = v_log(y), slope = regge->slope - 2 * regge->alpha_prime * log_y;
  vreal power = 2 * (1 - regge->intercept) * log_y;
  vreal t = v_clamp(-v_square(FKS_PROTON_MASS * y) / v_max(1 - y, v_splat(DBL_EPSILON)), t_min, t_max);
  return v_where(t > t_min, (v_exp(power + slope * t) - v_exp(power + slope * t_min)) / slope);
}

/* In H1's normalisation, hep-ex/0606004. */
static vreal regge_flux(const fks_regge *regge, vreal y) {
  return regge->norm * regge->common_norm * regge_integral(regge, regge->t_min, regge->t_max, y) /
         regge_integral(regge, -1, 0, v_splat(0.003));
}

static vreal tabulated_flux(const fks_flux_table *table, vreal y) {
  const fks_axis *axis = &table->curve.axis;
  vreal log_y = v_log(y), line[4];
  fks_position at;
  fks_axis_locate(axis, log_y, &at);
  vreal flux = v_exp(fks_curve_at(&table->curve, &at));
  if (!table->lines)
    return flux;
  v_load_records(table->lines, at.cell, line);
  return v_where((log_y > axis->low - FKS_KNOT_ROUNDING) & (log_y < axis->high + FKS_KNOT_ROUNDING),
                 flux + y * (line[0] + line[1] * y));
}

vreal fks_beam_flux(const fks_beam *beam, vreal y) {
  if (beam->card->flux.kind == FKS_FLUX_POMERON)
    return regge_flux(&beam->card->flux.regge, y);
  vreal flux = beam->flux_table
                   ? tabulated_flux(beam->flux_table, y)
                   : beam->alpha_em / (2 * M_PI) *
                         (beam->card->flux.kind == FKS_FLUX_PROTON ? proton_flux(y) : lepton_flux(beam, y));
  return v_max(flux, v_splat(0)); /* rounding, where the flux falls to 0 */
}
