/* Trees for 2 -> 2 with partons and photons, and their correlations. */
#include "amplitude/closed/born.h"

#include "amplitude/closed/formula_sets.h"

static const double N = FKS_NC, V = FKS_ADJOINT;

/* In each of these, w is the mean weight of a channel's two pairs. */
FKS_INLINE void four_gluons(const fks_channels *x, const vreal *w, vreal *tree, vreal *colour) {
  vreal hard = {0}, rings = {0}, linked = {0};
  FKS_UNROLL
  for (int s = 0; s < 3; s++) {
    int t = (s + 1) % 3, u = (s + 2) % 3;
    vreal ring = v_square(x->inverse[t] * x->inverse[u]);
    hard += x->sign[s] * v_square(v_square(x->s[s]));
    rings += ring;
    linked += ring * (w[t] + w[u]);
  }
  hard *= 4 * N * N * V;
  tree[FKS_BORN_GLUONS] = hard * rings;
  colour[FKS_BORN_GLUONS] = -N * hard * linked;
}

/* Of a quark pair with two photons. */
FKS_INLINE vreal two_bosons(const fks_channels *x, int t, int u) {
  return x->sign[t] * x->s[t] * x->inverse[u] + x->sign[u] * x->s[u] * x->inverse[t];
}

/* The quarks are one pair of channel s and the gluons the other. Colour conservation fixes the
 * difference between the two pairs' correlations. */
FKS_INLINE void quark_pair(const fks_channels *x, const vreal *w, const vreal *w_of_s, int s, vreal *tree,
                           vreal *colour) {
  int t = (s + 1) % 3, u = (s + 2) % 3;
  vreal abelian = V * two_bosons(x, t, u);
  vreal t2 = v_square(x->s[t] * x->inverse[s]), u2 = v_square(x->s[u] * x->inverse[s]);
  vreal value = abelian * (2 * N * (t2 + u2) - 2 / N);
  vreal linked = abelian * (w[s] * (-1 - 1 / (N * N) + (1 - N * N) * (t2 + u2)) +
                            w[t] * (2 - 2 * N * N * u2) + w[u] * (2 - 2 * N * N * t2));
  vreal difference = (FKS_CA - FKS_CF) / 2 * value * (w_of_s[0] - w_of_s[1]);
  FKS_UNROLL
  for (int second = 0; second < 2; second++) {
    tree[FKS_BORN_QUARK_PAIR + fks_born_pair(s, second)] = value;
    colour[FKS_BORN_QUARK_PAIR + fks_born_pair(s, second)] =
        second ? linked - difference : linked + difference;
  }
}

FKS_INLINE void four_quarks(const fks_channels *x, const vreal *w, int s, vreal *tree, vreal *colour) {
  int t = (s + 1) % 3, u = (s + 2) % 3;
  int first = fks_distinct_value(s, t), second = fks_distinct_value(s, u), exchange = fks_identical_value(s);
  tree[first] = tree[second] =
      2 * V *
      (x->sign[t] * v_square(x->s[t] * x->inverse[s]) + x->sign[u] * v_square(x->s[u] * x->inverse[s]));
  colour[first] = tree[first] * (1 / N * w[s] - 2 / N * w[t] + (2 / N - N) * w[u]);
  colour[second] = tree[second] * (1 / N * w[s] - 2 / N * w[u] + (2 / N - N) * w[t]);
  tree[exchange] = -4 * V / N * x->sign[s] * (x->s[s] * x->inverse[t]) * (x->s[s] * x->inverse[u]);
  colour[exchange] = tree[exchange] * (1 / N * (w[t] + w[u]) - (N + 1 / N) * w[s]);
}

FKS_INLINE void partons(const fks_channels *x, const fks_channel_weights *weights, vreal *tree,
                        vreal *colour) {
  vreal w[3];
  FKS_UNROLL
  for (int s = 0; s < 3; s++)
    w[s] = 0.5 * (weights->of[s][0] + weights->of[s][1]);
  four_gluons(x, w, tree, colour);
  FKS_UNROLL
  for (int s = 0; s < 3; s++) {
    quark_pair(x, w, weights->of[s], s, tree, colour);
    four_quarks(x, w, s, tree + FKS_BORN_FOUR_QUARKS, colour + FKS_BORN_FOUR_QUARKS);
  }
}

void fks_born_colour(const fks_channels *x, const fks_channel_weights *weights, vreal *tree, vreal *colour) {
  partons(x, weights, tree, colour);
}

static void partons_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                         vreal *tree) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  fks_channels x = fks_channels_of(plan, kinematics);
  vreal values[FKS_BORN_VALUES], unused[FKS_BORN_VALUES];
  partons(&x, &(fks_channel_weights){0}, values, unused);
  fks_add_distinct_to_identical(values + FKS_BORN_FOUR_QUARKS);
  fks_plan_sum(plan, kinematics, values, tree);
}

FKS_INLINE void photons_values(const fks_plan *plan, const fks_kinematics *kinematics, vreal values[3]) {
  fks_channels x = fks_channels_of(plan, kinematics);
  double norm = plan->slots.n_photons == 1 ? 4 * V : 8 * N;
  FKS_UNROLL
  for (int s = 0; s < 3; s++)
    values[s] = norm * two_bosons(&x, (s + 1) % 3, (s + 2) % 3);
}

static void photons_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                         vreal *tree) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  vreal values[3];
  photons_values(plan, kinematics, values);
  fks_plan_sum(plan, kinematics, values, tree);
}

/* A tree with four legs needs two of each helicity. Turning the gluon's alone gives zero, so its two
 * helicities do not interfere and every linear polarisation has half of the tree. `with_gluon` has a bit for
 * each value in which the leg is one. */
static void spin_correlation(const fks_plan *plan, const fks_kinematics *kinematics, unsigned with_gluon,
                             const vreal *tree_values, vreal *spin) {
  vreal values[FKS_BORN_VALUES] = {0};
  for (int n = 0; with_gluon >> n; n++)
    if (with_gluon >> n & 1)
      values[n] = 0.5 * tree_values[n];
  fks_plan_sum(plan, kinematics, values, spin);
}

static unsigned values_with_gluon_on(int slot) {
  unsigned values = 1u << FKS_BORN_GLUONS;
  for (int j = 1; j < 4; j++)
    for (int i = 0; i < j; i++)
      values |= (unsigned)(i != slot && j != slot) << (FKS_BORN_QUARK_PAIR + fks_pair(i, j));
  return values;
}

static void partons_correlated(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                               const vreal (*pair_weights)[FKS_MAX_LEGS], int spin_leg,
                               const vmomentum *polarisation, vreal *scratch, vreal *tree, vreal *colour,
                               vreal *spin) {
  (void)polarisation, (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  fks_channels x = fks_channels_of(plan, kinematics);
  fks_channel_weights weights = {{{pair_weights[0][1], pair_weights[2][3]},
                                  {pair_weights[0][2], pair_weights[1][3]},
                                  {pair_weights[0][3], pair_weights[1][2]}}};
  vreal tree_values[FKS_BORN_VALUES], colour_values[FKS_BORN_VALUES];
  partons(&x, &weights, tree_values, colour_values);
  fks_add_distinct_to_identical(tree_values + FKS_BORN_FOUR_QUARKS);
  fks_add_distinct_to_identical(colour_values + FKS_BORN_FOUR_QUARKS);
  fks_plan_sum_two(plan, kinematics, (const vreal *[]){tree_values, colour_values},
                   (vreal *[]){tree, colour});
  if (spin_leg >= 0)
    spin_correlation(plan, kinematics, values_with_gluon_on(fks_slot_of(&plan->slots, spin_leg)), tree_values,
                     spin);
}

/* Beside one photon, the gluon's slot is 2 less the quarks' channel. */
static void photons_correlated(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                               const vreal (*pair_weights)[FKS_MAX_LEGS], int spin_leg,
                               const vmomentum *polarisation, vreal *scratch, vreal *tree, vreal *colour,
                               vreal *spin) {
  (void)polarisation, (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  vreal tree_values[3], colour_values[3], by_gluon[3];
  photons_values(plan, kinematics, tree_values);
  fks_simple_colour(&plan->slots, pair_weights, by_gluon);
  FKS_UNROLL
  for (int s = 0; s < 3; s++)
    colour_values[s] = by_gluon[2 - s] * tree_values[s];
  fks_plan_sum_two(plan, kinematics, (const vreal *[]){tree_values, colour_values},
                   (vreal *[]){tree, colour});
  if (spin_leg >= 0)
    spin_correlation(plan, kinematics,
                     plan->slots.n_photons == 1 ? 4u >> fks_slot_of(&plan->slots, spin_leg) : 0, tree_values,
                     spin);
}

static double crossing_sign(const fks_slots *slots, const fks_crossed *crossed) {
  double sign = 1;
  for (int line = 0; line < crossed->n_lines; line++)
    sign *= slots->sign[crossed->quark[line]] * slots->sign[crossed->antiquark[line]];
  return sign;
}

static void add_partons(fks_plan *plan, const fks_crossed *crossed) {
  double sign = crossing_sign(&plan->slots, crossed);
  if (crossed->n_lines == 0)
    fks_plan_add(plan, crossed, FKS_BORN_GLUONS, sign);
  else if (crossed->n_lines == 1)
    fks_plan_add(plan, crossed, FKS_BORN_QUARK_PAIR + fks_pair(crossed->quark[0], crossed->antiquark[0]),
                 sign);
  else
    fks_plan_add(plan, crossed, FKS_BORN_FOUR_QUARKS + fks_four_quark_value(crossed), sign);
}

static void add_photons(fks_plan *plan, const fks_crossed *crossed) {
  double charges = pow(fks_charge(crossed->pdg[crossed->quark[0]]), 2 * plan->slots.n_photons);
  fks_plan_add(plan, crossed, fks_pairing_index(crossed->quark[0], crossed->antiquark[0]),
               charges * crossing_sign(&plan->slots, crossed));
}

const fks_formula_set fks_four_partons = {
    .n_partons = 4,
    .methods = {.tree = partons_tree, .correlated = partons_correlated, .loop = fks_born_partons_loop},
    .add_terms = add_partons,
    .isotropic = true,
    .tree_cost = 8,
    .loop_cost = 85};

const fks_formula_set fks_photon_three_partons = {
    .n_partons = 3,
    .n_photons = 1,
    .methods = {.tree = photons_tree, .correlated = photons_correlated, .loop = fks_born_photons_loop},
    .add_terms = add_photons,
    .isotropic = true,
    .tree_cost = 6,
    .loop_cost = 30};

const fks_formula_set fks_photons_two_partons = {
    .n_partons = 2,
    .n_photons = 2,
    .methods = {.tree = photons_tree, .correlated = photons_correlated, .loop = fks_born_photons_loop},
    .add_terms = add_photons,
    .isotropic = true,
    .tree_cost = 6,
    .loop_cost = 30};
