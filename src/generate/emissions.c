#include "generate/emissions.h"

#include "generate/hardness.h"
#include "phasespace/sampling.h"

/* A remnant's least hardness over the Born's, in units of the technical cut. */
static const double REMNANT_CUT_RATIO = 100;

/* A remnant's hardness is drawn evenly in its logarithm above this share of the Born's. */
static const double REMNANT_KNEE = 0.3;

typedef struct {
  vreal value, slope;
} drawn;

/* In (0, 1): evenly in the logarithm above the knee, and in the root below. */
static drawn draw_square(vreal random, vreal knee) {
  fks_draws draws = {&random, v_splat(1)};
  vreal root = fks_draw_above_knee(&draws, v_sqrt(v_min(knee, v_splat(1))), v_splat(1));
  return (drawn){root * root, 2 * root * draws.weight};
}

/* The real emission ends where its hardness is the Born's, and its counter-events are flat in the logarithms
 * from there on. Between beams, the angles about a parton shrink with its pT over its energy. */
void fks_draw_subtracted(const fks_term *term, double technical_cut, vreal hardness, const vreal *random,
                         fks_sample *sample) {
  vmomentum emitter = sample->born.p[term->sector.j];
  drawn fraction, u;
  if (fks_is_beam_sector(term)) {
    vreal range = -sample->born.log_x[term->sector.j], mass = sample->frame.mass;
    fraction = draw_square(random[2], hardness / (2 * emitter.e * range));
    vreal added = 2 * emitter.e * (v_exp(fraction.value * range) - 1);
    u = draw_square(random[0], hardness * hardness * (mass + added) / (mass * added * added));
  } else {
    vreal reach = term->process->metric == FKS_METRIC_PT ? v_sqrt(p_transverse2(emitter)) : emitter.e;
    fraction = draw_square(random[2], hardness / reach);
    u = draw_square(random[0], v_square(v_min(reach, hardness / fraction.value) / emitter.e));
  }
  vreal lowest_fraction = v_splat(technical_cut), lowest_u = FKS_ANGULAR_CUT_RATIO * lowest_fraction;
  fks_sample_radiate(term, v_max(fraction.value, lowest_fraction), v_max(u.value, lowest_u), random[1],
                     sample);
  fks_radiation *radiation = &sample->radiation;
  radiation->d_u = v_where(u.value > lowest_u, u.slope);
  radiation->d_fraction = v_where(fraction.value > lowest_fraction, fraction.slope);
  radiation->d_xi *= radiation->d_fraction;
}

vreal fks_draw_remnant(const fks_term *term, double technical_cut, vreal hardness, const vreal *random,
                       fks_sample *sample) {
  fks_emission_limits limits = fks_limits_of_emission(term, sample);
  fks_draws draws = {random, v_splat(1)};
  vreal kt = fks_draw_above_knee(&draws, REMNANT_KNEE * hardness, v_exp(0.5 * limits.log_highest));
  vreal log_t = 2 * v_log(kt), width = limits.slope * (limits.log_reach - log_t);
  vreal jacobian =
      fks_emit_at_hardness(term, log_t, (random[2] - 0.5) * width, limits.log_reach, random[1], sample);
  return v_where((jacobian > 0) & (kt > REMNANT_CUT_RATIO * technical_cut * hardness),
                 jacobian * width * draws.weight * 2 / kt);
}
