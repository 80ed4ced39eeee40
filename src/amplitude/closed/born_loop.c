/* One-loop terms for 2 -> 2 with partons and photons; Ellis and Sexton, Nucl. Phys. B269 (1986) 445,
 * first gave those of QCD. Each is the sum over pairs of <T_i.T_j> Re ln^2(-s_ij / mu^2), and a remainder. */
#include "amplitude/closed/born.h"

static const double N = FKS_NC, V = FKS_ADJOINT;

/* A channel x, with real parts of logarithms. */
typedef struct {
  vreal x, inverse;
  vreal log, log2; /* ln(-x / mu^2), and its square */
  vreal box;       /* ln^2(y / z) + pi^2, of the two other channels */
} channel;

static void find_logarithms(const fks_slots *slots, const fks_channels *x, vreal mu2, channel *channels) {
  vreal inverse_mu2 = 1 / mu2;
  for (int p = 0; p < 3; p++)
    channels[p] =
        (channel){.x = x->s[p], .inverse = x->inverse[p], .log = v_log(v_abs(x->s[p]) * inverse_mu2)};
  for (int p = 0; p < 3; p++) {
    double pi2_if_timelike = slots->sign[0] == slots->sign[p + 1] ? M_PI * M_PI : 0;
    channels[p].log2 = v_square(channels[p].log) - pi2_if_timelike;
    channels[p].box = v_square(channels[(p + 1) % 3].log - channels[(p + 2) % 3].log) + pi2_if_timelike;
  }
}

/* Of a quark pair in channel s with two photons, over 4 V: half of it, with t and u swapped for the rest. */
static vreal abelian_half(const channel *s, const channel *t, const channel *u) {
  vreal t_over_u = t->x * u->inverse, u_over_t = u->x * t->inverse;
  return (2 + 3 * u_over_t) * t->log + (2 + 2 * t_over_u + u_over_t) * u->box - 2 * s->log - 7 * t_over_u;
}

/* The same for what a gluon in place of one photon adds at leading colour, over 2 V N, with
 * its double logarithms. */
static vreal photon_gluon_half(const channel *s, const channel *t, const channel *u) {
  vreal t_over_u = t->x * u->inverse, u_over_t = u->x * t->inverse;
  return u_over_t * (3 * t->log + s->box - 7) - (t_over_u + u_over_t) * t->log2;
}

static vreal two_gluons_half(const channel *s, const channel *t, const channel *u) {
  vreal a = t->x * s->inverse, b = u->x * s->inverse, ab = a * b;
  vreal t_over_u = t->x * u->inverse, u_over_t = u->x * t->inverse, s_over_t = s->x * t->inverse;
  vreal s_channel = (0.5 - 6 * ab) * s->log;
  vreal leading = (b - a) * (2 * a * a + ab + b * b) * s_over_t * u->box +
                  u_over_t * (2 * a - 3 * b) * t->log - s_channel - 7 * t_over_u + 6.5 - 12 * ab;
  vreal next = -(1 + a * a) * s->x * u->inverse * u->box - (2 * a - 3 * b - 6 * b * u_over_t) * t->log +
               s_channel + t_over_u * (14 - 2 * s->box) - 7.5 + 16 * ab;
  return V * (N * N * leading + next + 1 / (N * N) * abelian_half(s, t, u));
}

/* The lines are in channel s, and the two quarks in channel t. */
static vreal distinct_quarks(const channel *s, const channel *t, const channel *u, double flavours) {
  vreal a = t->x * s->inverse, b = u->x * s->inverse, a2 = a * a, b2 = b * b;
  vreal u_boxes = (a2 + 3 * b2) * t->box - 2 * a * u->log, t_boxes = (3 * a2 + b2) * u->box - 2 * b * t->log;
  vreal bubbles =
      -2 * N / 3 * (5 * a2 + 3 * a * b + 2 * b2) - 2 / N * (a2 + 5 * b2) + 4 * flavours / 3 * (a2 + b2);
  return V * ((N - 2 / N) * u_boxes + 2 / N * t_boxes + bubbles * s->log +
              (26 * N / 9 + 16 / N - 20 * flavours / 9) * (a2 + b2));
}

/* The interference of lines in channel s with lines in channel u: half of it, with the two
 * swapped for the rest. */
static vreal exchange_half(const channel *s, const channel *t, const channel *u, double flavours) {
  vreal t_over_s = t->x * s->inverse, shape = t_over_s * t->x * u->inverse;
  vreal with_shape = -2 * (1 + 1 / (N * N)) * s->box + 4.0 / 3 * (1 - flavours / N) * s->log - 26.0 / 9 +
                     20 * flavours / (9 * N) - 16 / (N * N);
  vreal subleading = (shape + s->x * u->inverse) * t->box + 4 * (shape - t_over_s) * s->log;
  return V * (shape * with_shape + 1 / (N * N) * subleading);
}

/* The colour order in which the pairs of channel s are not neighbours. The loops of gluons and quarks are
 * sums of supersymmetric ones and a scalar's (Bern and Kosower, Nucl. Phys. B379 (1992) 451). */
static vreal gluon_ring(const channel *s, const channel *t, const channel *u, double flavours) {
  vreal a = t->x * s->inverse, b = u->x * s->inverse, ab = a * b;
  vreal a4 = v_square(a * a), b4 = v_square(b * b), helicities = 1 + a4 + b4;
  vreal bubbles = (b - b4) * t->log + (a - a4) * u->log;
  vreal scalar = ab * (ab * s->box - 1 - (a - b) * (t->log - u->log));
  vreal sum = helicities * (N * s->box + (10 * flavours - 67 * N) / 9) +
              (2 * flavours - 11 * N) / 3 * bubbles + (flavours / 2 - 2 * N) * ab * s->box +
              (N - flavours) * scalar;
  return 4 * N * N * V * v_square(s->x * t->inverse * s->x * u->inverse) * sum;
}

void fks_born_partons_loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                           const fks_loop_call *call, vreal *scratch, vreal *finite) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  const double flavours = plan->model.flavours;
  fks_channels x = fks_channels_of(&plan->slots, kinematics);
  channel c[3];
  find_logarithms(&plan->slots, &x, call->mu2, c);
  fks_channel_weights double_logs = {
      {{c[0].log2, c[0].log2}, {c[1].log2, c[1].log2}, {c[2].log2, c[2].log2}}};
  vreal tree[FKS_BORN_VALUES], values[FKS_BORN_VALUES], *four_quarks = values + FKS_BORN_FOUR_QUARKS;
  fks_born_colour(&x, &double_logs, tree, values);
  for (int p = 0; p < 3; p++) {
    int next = (p + 1) % 3, last = (p + 2) % 3;
    const channel *s = &c[p], *t = &c[next], *u = &c[last];
    values[FKS_BORN_GLUONS] += gluon_ring(s, t, u, flavours);
    vreal quark_pair = two_gluons_half(s, t, u) + two_gluons_half(s, u, t);
    values[FKS_BORN_QUARK_PAIR + fks_born_pair(p, 0)] += quark_pair;
    values[FKS_BORN_QUARK_PAIR + fks_born_pair(p, 1)] += quark_pair;
    four_quarks[fks_distinct_value(p, next)] += distinct_quarks(s, t, u, flavours);
    four_quarks[fks_distinct_value(p, last)] += distinct_quarks(s, u, t, flavours);
    four_quarks[fks_identical_value(p)] +=
        exchange_half(t, s, u, flavours) + exchange_half(u, s, t, flavours);
  }
  fks_add_distinct_to_identical(four_quarks);
  fks_plan_sum(plan, plan->constants, values, finite);
}

void fks_born_photons_loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                           const fks_loop_call *call, vreal *scratch, vreal *finite) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  fks_channels x = fks_channels_of(&plan->slots, kinematics);
  channel c[3];
  find_logarithms(&plan->slots, &x, call->mu2, c);
  vreal values[3];
  for (int p = 0; p < 3; p++) {
    const channel *s = &c[p], *t = &c[(p + 1) % 3], *u = &c[(p + 2) % 3];
    vreal abelian =
        abelian_half(s, t, u) + abelian_half(s, u, t) - (t->x * u->inverse + u->x * t->inverse) * s->log2;
    if (plan->slots.n_photons == 2)
      values[p] = 4 * V * abelian;
    else
      values[p] = 2 * V * (N * (photon_gluon_half(s, t, u) + photon_gluon_half(s, u, t)) - 1 / N * abelian);
  }
  fks_plan_sum(plan, plan->constants, values, finite);
}
