#include "generate/hardness.h"

static bool recoils_on_hadron(const fks_term *term) {
  return !fks_is_beam_sector(term) && fks_side_of_emission(term) >= 0;
}

vreal fks_hardness2(const fks_term *term, const fks_sample *sample) {
  vmomentum i = sample->real.p[term->sector.i], j = sample->real.p[term->sector.j];
  if (fks_side_of_emission(term) >= 0)
    return p_transverse2(i);
  return 4 * sample->radiation.u * v_square(i.e * j.e / (i.e + j.e));
}

fks_emission_limits fks_limits_of_emission(const fks_term *term, const fks_sample *sample) {
  int side = fks_side_of_emission(term);
  vreal mass = sample->frame.mass, energy = sample->born.p[term->sector.j].e;
  vreal reach = side < 0 ? 4 * energy * energy : 2 * energy * mass * (v_exp(-sample->born.log_x[side]) - 1);
  vreal highest = 0.25 * reach;
  if (fks_is_beam_sector(term) && !fks_recoils_alone(&term->space.legs))
    highest *= reach / (reach + mass * mass);
  return (fks_emission_limits){v_log(highest), v_log(reach), recoils_on_hadron(term) ? 2 : 1};
}

typedef struct {
  vreal fraction, u, jacobian;
} variables;

/* In the names of fks_emit_from_beam. The offset is in the logarithm of parton i's larger component. */
static variables from_beam(const fks_term *term, const fks_sample *sample, vreal log_t, vreal offset,
                           vreal log_reach) {
  int side = term->sector.j;
  vreal mass = sample->frame.mass, beam = 2 * sample->born.p[side].e, t = v_exp(log_t);
  vreal plus = v_exp(0.5 * (log_reach + log_t) + offset) / mass, minus = t / plus, rest = minus / mass;
  bool alone = fks_recoils_alone(&term->space.legs);
  vreal added = (alone ? plus : plus + minus) / (1 - rest), share = added / (mass + added);
  variables v = {.fraction = v_log(1 + added / beam) / -sample->born.log_x[side]};
  if (alone) {
    vreal norm = 1 / (rest + share * (1 - rest));
    v.u = rest * norm;
    v.jacobian = t * share * norm * norm / (mass * (1 - rest));
  } else {
    v.u = (minus + rest * plus) / (plus + minus);
    v.jacobian = t / (mass * share * (1 - share * v.u));
  }
  v.jacobian = v_where(rest < 1, v.jacobian * beam / v_square(beam + added));
  return v;
}

/* The offset is ln(z / (1 - z)). */
static variables from_parton(const fks_term *term, const fks_sample *sample, vreal log_t, vreal offset) {
  vreal z = 1 / (1 + v_exp(-offset)), product = z * (1 - z), mass = sample->frame.mass;
  vreal pair_mass2 = v_exp(log_t) / product;
  if (recoils_on_hadron(term)) {
    vreal u = pair_mass2 / (pair_mass2 + product * mass * mass);
    return (variables){z, u, product * u * (1 - u)};
  }
  vreal energy = sample->born.p[term->sector.j].e, pair = energy + 0.5 * pair_mass2 / mass;
  vreal xi = z * pair / energy, u = pair_mass2 / (4 * product * pair * pair);
  return (variables){xi, u, z * u * (1 - xi)};
}

vreal fks_emit_at_hardness(const fks_term *term, vreal log_t, vreal offset, vreal log_reach, vreal azimuth,
                           fks_sample *sample) {
  variables v = fks_is_beam_sector(term) ? from_beam(term, sample, log_t, offset, log_reach)
                                         : from_parton(term, sample, log_t, offset);
  vmask inside = (v.jacobian > 0) & (v.fraction < 1) & (v.u < 1);
  vreal harmless = v_splat(0.25);
  fks_sample_radiate(term, v_select(inside, v.fraction, harmless), v_select(inside, v.u, harmless), azimuth,
                     sample);
  return v_where(inside, v.jacobian);
}

/* With the soft gluon's correction of Catani, Marchesini and Webber, which arXiv:0709.2092 takes too. */
vreal fks_emission_coupling(const fks_process *process, vreal alpha_s, bool running) {
  double k = FKS_CA * (67.0 / 18 - M_PI * M_PI / 6) - 10.0 / 9 * FKS_TF * process->model.flavours;
  vreal coupling = alpha_s * (0.5 * M_1_PI);
  return running ? coupling * (1 + k * coupling) : coupling;
}
