/* Conventions:
 *   E          parton i's energy, which is xi sqrt(S) / 2 in the paper. We cut on E, as in DIS our xi is
 *              another share of it, and draw it as a `fraction` of the largest that it reaches.
 *   u          (1 - y) / 2, with y the cosine of its angle to the emitter.
 * A distribution (1 / x)_cut acts on f as f(x) dx / x - f(0) theta(cut - x) dx / x. The functions here give
 * the second measure, which a counter-event takes. */
#include "fks/distributions.h"

typedef struct {
  vmask inside;  /* the point is below the cut */
  vreal sampled; /* dE / E there */
  vreal beyond;  /* its integral from the reach of the phase space up to the cut, where that is higher */
} soft_measure;

typedef struct {
  vmask inside;
  vreal sampled; /* du / u */
} collinear_measure;

/* Eq. (A.5): (1 / xi)_c. */
static soft_measure soft_distribution(const fks_radiation *radiation, vreal reach, vreal energy_cut) {
  soft_measure measure = {.inside = radiation->fraction * reach < energy_cut};
  measure.sampled = v_where(measure.inside, radiation->d_fraction / radiation->fraction);
  if (v_any(reach < energy_cut))
    measure.beyond = v_where(reach < energy_cut, radiation->flat_fraction * v_log(energy_cut / reach));
  return measure;
}

/* Eqs. (A.6) and (A.12): (1 / (1 - y))_delta, with u_cut = delta / 2. */
static collinear_measure collinear_distribution(const fks_radiation *radiation, double u_cut) {
  vmask inside = radiation->u < u_cut;
  return (collinear_measure){inside, v_where(inside, radiation->d_u / radiation->u)};
}

/* Eqs. (A.3) and (A.11): the product of the two distributions gives f(xi, y) - f(0, y) - f(xi, 1) + f(0, 1).
 * `wide` is the soft one at the point's angle, and `along` at the emitter's. Slicing (the end of section 3)
 * takes an event within the cuts to equal its counter-events, and so keeps none of them. */
static void sector_measures(const fks_radiation *radiation, soft_measure wide, soft_measure along,
                            collinear_measure angle, bool slicing, fks_real_measures *measures) {
  vmask kept = slicing ? ~(wide.inside | angle.inside) : v_true();
  measures->real = v_where(kept, radiation->d_xi * radiation->d_u);
  measures->soft = -(v_where(kept, wide.sampled) + wide.beyond) * radiation->d_u;
  measures->collinear = -v_where(kept, radiation->d_xi * angle.sampled);
  measures->soft_collinear = (v_where(kept, along.sampled) + along.beyond) * angle.sampled;
}

/* Eq. (A.26) at xi > 0. Its ln(S delta_I / 2 mu^2) + 2 ln xi is ln(kT^2 / muF^2), with the largest kT that
 * the collinear counter-event reaches. It has no angle, so the point's is integrated out. */
static void remainder_measures(const fks_radiation *radiation, double u_cut, fks_real_measures *measures) {
  vreal measure = radiation->flat_u * radiation->d_xi;
  measures->kernel = measure * v_log(u_cut * radiation->emission.kt2_per_u);
  measures->kernel_log_mu_f = measures->finite = -measure;
}

/* What the distributions of eq. (A.26) subtract at xi = 0, where kT^2 = 4 E^2 u_cut. Beyond the reach, the
 * mean of that logarithm is its value at the geometric mean of the two energies. */
static void soft_remainder_measures(const fks_radiation *radiation, soft_measure soft, vreal reach,
                                    vreal energy_cut, double u_cut, fks_real_measures *measures) {
  vreal with_logarithm = soft.sampled * v_log(4 * u_cut * v_square(radiation->fraction * reach));
  if (v_any(soft.beyond != 0))
    with_logarithm += v_where(soft.beyond != 0, soft.beyond * v_log(4 * u_cut * reach * energy_cut));
  measures->remainder_soft = -radiation->flat_u * with_logarithm;
  measures->remainder_soft_log_mu_f = radiation->flat_u * (soft.sampled + soft.beyond);
}

/* Eq. (A.2) at xi_cut. A photon's sector has no soft singularity, and nothing to subtract. */
static vreal energy_cut_of(const fks_term *term, const fks_subtraction *subtraction,
                           const fks_sample *sample) {
  return fks_emits_from_photon(term) ? v_splat(0) : 0.5 * subtraction->xi_cut * sample->frame.mass;
}

void fks_real_distributions(const fks_term *term, const fks_subtraction *subtraction,
                            const fks_sample *sample, fks_real_measures *measures) {
  const fks_radiation *radiation = &sample->radiation;
  vreal energy_cut = energy_cut_of(term, subtraction, sample);
  vreal reach = radiation->xi_per_fraction * radiation->emission.emitter_energy;
  soft_measure along = soft_distribution(radiation, reach, energy_cut), wide = along;
  if (fks_recoils_alone(&term->space.legs)) /* only then does the reach depend on the angle */
    wide = soft_distribution(radiation, radiation->xi_per_fraction * radiation->emission.soft_energy,
                             energy_cut);

  double u_cut = 0.5 * (fks_is_beam_sector(term) ? subtraction->delta_i : subtraction->delta_o);
  sector_measures(radiation, wide, along, collinear_distribution(radiation, u_cut),
                  subtraction->slicing && !fks_is_cone_sector(&term->sector), measures);
  if (fks_is_beam_sector(term)) {
    remainder_measures(radiation, u_cut, measures);
    soft_remainder_measures(radiation, along, reach, energy_cut, u_cut, measures);
  }
}
