#include "engine/convolve.h"

vreal fks_common_factor(const fks_term *term, const fks_beams *beams, const fks_sample *sample) {
  vreal factor = term->couplings * term->process->weight * sample->weight;
  for (int side = 0; side < 2; side++)
    if (term->process->sources[side].has_flux)
      factor *= fks_beam_flux(fks_beam_of(beams, term->process, side), sample->frame.flux_y[side]);
  FKS_FOR_EACH_LEG (side, term->process->legs.polarised)
    factor *= beams->beam[side].polarisation;
  if (beams->survival)
    factor *= fks_survival_at(beams->survival, sample->frame.flux_y);
  return factor;
}

/* Two beams with one PDF share the knots of their scale, as `scale_side`. */
FKS_INLINE const vreal *densities(const fks_beam *beam, int side, int scale_side, vreal log_x, vreal log_mu2,
                                  fks_density_memory *memory) {
  const int size = sizeof memory->recent[0] / sizeof memory->recent[0][0];
  __auto_type recent = memory->recent[side];
  for (int k = 0; k < size && k < memory->count[side]; k++)
    if (recent[k].pdf == beam->pdf && fks_same_bits(recent[k].log_x, log_x) &&
        fks_same_bits(recent[k].log_mu2, log_mu2))
      return recent[k].xf;
  int k = memory->count[side]++ % size;
  recent[k].pdf = beam->pdf;
  recent[k].log_x = log_x;
  recent[k].log_mu2 = log_mu2;
  fks_next_densities(beam, log_x, log_mu2, &memory->of_x[side], &memory->of_scale[scale_side], recent[k].xf);
  return recent[k].xf;
}

void fks_luminosity_of(const fks_process *process, const fks_beams *beams, const vreal log_x[2],
                       vreal log_mu2, fks_density_memory *memory, fks_by_channel *luminosity) {
  const vreal *xf[2] = {NULL, NULL};
  const fks_beam *first = fks_beam_of(beams, process, 0), *second = fks_beam_of(beams, process, 1);
  if (fks_has_leg(process->legs.coloured, 0))
    xf[0] = densities(first, 0, 0, log_x[0], log_mu2, memory);
  if (fks_has_leg(process->legs.coloured, 1))
    xf[1] = densities(second, 1, first->pdf != second->pdf, log_x[1], log_mu2, memory);
  fks_luminosity_from(process, xf, luminosity);
}

void fks_luminosities_at(const fks_term *term, const fks_beams *beams, const fks_sample *sample, vmask lanes,
                         int event, vreal log_mu_f2, fks_density_memory *memory,
                         fks_luminosities *luminosities) {
  bool real = event == FKS_AT_REAL;
  luminosities->log_mu_f2 = log_mu_f2;
  /* NaN keeps an idle lane from leading the look-up off the grid. */
  vreal log_mu2 = v_select(lanes, log_mu_f2, v_splat(NAN));
  fks_luminosity_of(term->process, beams, (real ? &sample->real : &sample->born)->log_x, log_mu2, memory,
                    &luminosities->own);
  if (!real && fks_has_two_x(term))
    fks_luminosity_of(term->process, beams, fks_collinear_log_x(term, sample), log_mu2, memory,
                      &luminosities->collinear);
}

static vreal to_power(const fks_term *term, vreal alpha_s) {
  vreal coupling = v_splat(1);
  for (int k = 0; k < term->alpha_s_power; k++)
    coupling *= alpha_s;
  return coupling;
}

vreal fks_coupling_at(const fks_term *term, const fks_beams *beams, vreal log_mu_r2) {
  return to_power(term, fks_alpha_s_at(beams->alpha_s, log_mu_r2));
}

void fks_set_scales(const fks_beams *beams, vreal mu_r, vreal mu_f, fks_factors *at_scale) {
  if (fks_same_bits(mu_r, at_scale->mu_r) && fks_same_bits(mu_f, at_scale->mu_f) && v_all(mu_r != 0))
    return;
  at_scale->mu_r = mu_r;
  at_scale->mu_f = mu_f;
  at_scale->log_mu_r2 = 2 * v_log(mu_r);
  at_scale->luminosities.log_mu_f2 = fks_same_bits(mu_r, mu_f) ? at_scale->log_mu_r2 : 2 * v_log(mu_f);
  /* A scale that is not a positive number must not pass for one at the edge of a table. */
  at_scale->alpha_s = v_select(v_is_finite(at_scale->log_mu_r2 + at_scale->luminosities.log_mu_f2),
                               fks_alpha_s_at(beams->alpha_s, at_scale->log_mu_r2), v_splat(NAN));
}

void fks_factors_at(const fks_term *term, const fks_beams *beams, const fks_sample *sample, vmask lanes,
                    int event, fks_density_memory *memory, fks_factors *at_scale) {
  fks_luminosities_at(term, beams, sample, lanes, event, at_scale->luminosities.log_mu_f2, memory,
                      &at_scale->luminosities);
  at_scale->coupling = to_power(term, at_scale->alpha_s);
}

static vreal dot(const fks_by_channel *a, const fks_by_channel *b, int first, int end) {
  vreal sum = {0};
  for (long c = first; c < end; c++)
    sum += a->of[c] * b->of[c];
  return sum;
}

/* The weights of the Born momenta at their own x, and those at the other. */
FKS_INLINE vreal at_mu_f(const fks_weights *weights, const fks_luminosities *luminosities, bool two_x,
                         int first, int end) {
  vreal own = {0}, collinear = {0}, log_mu_f2 = luminosities->log_mu_f2;
  for (long c = first; c < end; c++) {
    own += (weights->born.of[c] + log_mu_f2 * weights->born_log_mu_f.of[c]) * luminosities->own.of[c];
    if (two_x)
      collinear += (weights->collinear.of[c] + log_mu_f2 * weights->collinear_log_mu_f.of[c]) *
                   luminosities->collinear.of[c];
  }
  return own + collinear;
}

static void add_second_order(const fks_weights *weights, const fks_luminosities *luminosities, int first,
                             int end, fks_partonic *sum) {
  const fks_by_channel *own = &luminosities->own, *collinear = &luminosities->collinear;
  vreal log_mu_f2 = luminosities->log_mu_f2;
  sum->plain += v_square(log_mu_f2) * (dot(&weights->born_log_mu_f2, own, first, end) +
                                       dot(&weights->collinear_log_mu_f2, collinear, first, end));
  sum->log_mu_r += dot(&weights->collinear_log_mu_r, collinear, first, end) +
                   log_mu_f2 * (dot(&weights->born_log_mu_r_mu_f, own, first, end) +
                                dot(&weights->collinear_log_mu_r_mu_f, collinear, first, end));
}

fks_partonic fks_convolve(const fks_term *term, const fks_weights *weights, int event,
                          const fks_luminosities *luminosities, int first, int end) {
  const fks_by_channel *own = &luminosities->own, *collinear = &luminosities->collinear;
  if (event == FKS_AT_REAL)
    return (fks_partonic){dot(&weights->real, own, first, end), {0}};
  fks_weight_parts has = fks_weight_parts_of(term);
  fks_partonic sum = {has.collinear       ? at_mu_f(weights, luminosities, true, first, end)
                      : has.born_log_mu_f ? at_mu_f(weights, luminosities, false, first, end)
                                          : dot(&weights->born, own, first, end),
                      {0}};
  if (has.born_log_mu_r)
    sum.log_mu_r = dot(&weights->born_log_mu_r, own, first, end);
  if (has.second_order)
    add_second_order(weights, luminosities, first, end, &sum);
  if (event != FKS_AT_PROJECTION)
    return sum;
  if (has.real)
    sum.plain += dot(&weights->real, has.collinear ? collinear : own, first, end);
  return (fks_partonic){-sum.plain, -sum.log_mu_r};
}
