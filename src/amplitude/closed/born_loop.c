/* One-loop terms for 2 -> 2 with partons and photons; Ellis and Sexton, Nucl. Phys. B269 (1986) 445,
 * first gave those of QCD. Each is the sum over pairs of <T_i.T_j> Re ln^2(-s_ij / mu^2), and a remainder. */
#include "amplitude/closed/born.h"

static const double N = FKS_NC, V = FKS_ADJOINT;

/* A channel x, with real parts of logarithms. */
typedef struct {
  vreal x, inverse;
  vreal log, log2; /* ln(-x / mu^2), and its square */
  vreal box;       /* ln^2(y / z) + pi^2, of the two other channels */
  double sign;     /* as in fks_channels */
} channel;

static void find_logarithms(const fks_slots *slots, const fks_channels *x, vreal mu2, channel *channels) {
  vreal inverse_mu2 = 1 / mu2;
  for (int p = 0; p < 3; p++)
    channels[p] = (channel){.x = x->s[p],
                            .inverse = x->inverse[p],
                            .log = v_log(v_abs(x->s[p]) * inverse_mu2),
                            .sign = x->sign[p]};
  for (int p = 0; p < 3; p++) {
    double pi2_if_timelike = slots->sign[0] == slots->sign[p + 1] ? M_PI * M_PI : 0;
    channels[p].log2 = v_square(channels[p].log) - pi2_if_timelike;
    channels[p].box = v_square(channels[(p + 1) % 3].log - channels[(p + 2) % 3].log) + pi2_if_timelike;
  }
}

/* A quark pair in channel s with two photons, over 4 V. This and the next two have equal helicities in the
 * pairs of channel t; with t and u swapped they give the other tree's. */
static vreal abelian(const channel *s, const channel *t, const channel *u) {
  return t->x * u->inverse * (u->box + 3 * u->log - 7) + (s->x * t->inverse) * (s->x * u->inverse) * t->box +
         2 * (u->log - s->log);
}

/* What a gluon in place of one photon adds at leading colour, over 2 V N, with its double logarithms. */
static vreal photon_and_gluon(const channel *s, const channel *t, const channel *u) {
  return t->x * u->inverse * (s->box + 3 * u->log - 7 - t->log2 - u->log2);
}

static vreal two_gluons(const channel *s, const channel *t, const channel *u) {
  vreal a = t->x * s->inverse, b = u->x * s->inverse, ab = a * b, a2 = a * a, b2 = b * b;
  vreal over_a = s->x * t->inverse, over_b = s->x * u->inverse, a_over_b = t->x * u->inverse;
  vreal leading = (a - b) * ((1 - ab) * over_b * t->box - a * u->box) + (5 * ab - a2) * s->log +
                  a_over_b * ((2 * b - 3 * a) * u->log - 7 * a2 - ab - 6 * b2);
  vreal next = (3 * a2 - 5 * ab - 2 * b2) * s->log + (6 * a * a_over_b + 3 * a - 2 * b) * u->log -
               over_a * t->box + a_over_b * (14 * a2 + 13 * ab + 15 * b2 - a * u->box - 2 * s->box);
  return V * (N * N * leading + next + 1 / (N * N) * abelian(s, t, u));
}

/* The lines are in channel s, and the two quarks in channel t. */
static vreal distinct_quarks(const channel *s, const channel *t, const channel *u, double flavours) {
  vreal a = t->x * s->inverse, b = u->x * s->inverse, a2 = a * a, b2 = b * b;
  vreal like_tree = (4 * (flavours - N) / 3 - 6 / N) * s->log + (26 * N / 9 + 16 / N - 20 * flavours / 9);
  vreal equal =
      a2 * (like_tree + 4 / N * u->box) + (N - 2 / N) * ((a2 + b2) * t->box + 2 * a * (s->log - u->log));
  vreal opposite =
      b2 * (like_tree + 2 * (N - 2 / N) * t->box) + 2 / N * ((a2 + b2) * u->box + 2 * b * (s->log - t->log));
  return V * (t->sign * equal + u->sign * opposite);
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
  vreal a4 = t->sign * v_square(a * a), b4 = u->sign * v_square(b * b), helicities = s->sign + a4 + b4;
  vreal bubbles = (s->sign * b - b4) * t->log + (s->sign * a - a4) * u->log;
  vreal scalar = ab * s->box - 1 - (a - b) * (t->log - u->log);
  vreal sum = helicities * (N * s->box + (10 * flavours - 67 * N) / 9) +
              (2 * flavours - 11 * N) / 3 * bubbles +
              s->sign * ab * ((flavours / 2 - 2 * N) * s->box + (N - flavours) * scalar);
  return 4 * N * N * V * v_square(s->x * t->inverse * s->x * u->inverse) * sum;
}

void fks_born_partons_loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                           const fks_loop_call *call, vreal *scratch, vreal *finite) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  const double flavours = plan->model.flavours;
  fks_channels x = fks_channels_of(plan, kinematics);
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
    vreal quark_pair = t->sign * two_gluons(s, t, u) + u->sign * two_gluons(s, u, t);
    values[FKS_BORN_QUARK_PAIR + fks_born_pair(p, 0)] += quark_pair;
    values[FKS_BORN_QUARK_PAIR + fks_born_pair(p, 1)] += quark_pair;
    four_quarks[fks_distinct_value(p, next)] += distinct_quarks(s, t, u, flavours);
    four_quarks[fks_distinct_value(p, last)] += distinct_quarks(s, u, t, flavours);
    four_quarks[fks_identical_value(p)] +=
        s->sign * (exchange_half(t, s, u, flavours) + exchange_half(u, s, t, flavours));
  }
  fks_add_distinct_to_identical(four_quarks);
  fks_plan_sum(plan, kinematics, values, finite);
}

static vreal with_photons(int n_photons, const channel *s, const channel *t, const channel *u) {
  vreal two_photons = abelian(s, t, u) - t->x * u->inverse * s->log2;
  return n_photons == 2 ? 4 * V * two_photons : 2 * V * (N * photon_and_gluon(s, t, u) - 1 / N * two_photons);
}

void fks_born_photons_loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                           const fks_loop_call *call, vreal *scratch, vreal *finite) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  fks_channels x = fks_channels_of(plan, kinematics);
  channel c[3];
  find_logarithms(&plan->slots, &x, call->mu2, c);
  vreal values[3];
  for (int p = 0; p < 3; p++) {
    const channel *s = &c[p], *t = &c[(p + 1) % 3], *u = &c[(p + 2) % 3];
    values[p] = t->sign * with_photons(plan->slots.n_photons, s, t, u) +
                u->sign * with_photons(plan->slots.n_photons, s, u, t);
  }
  fks_plan_sum(plan, kinematics, values, finite);
}
