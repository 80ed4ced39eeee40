/* Soft and collinear limits, which lead from eight legs down to the six that have reference values.
 * The factorisation formulas are those of Catani and Seymour, hep-ph/9605323, section 4. */
#include "amplitude/recursion/harness.h"

/* The limits hold up to terms of this order, times the ratios of invariants at a random point. */
#define SMALL 1e-8
#define TOLERANCE 1e-4

static const fks_flavours BORNS[] = {
    {{21, 21, 21, 21, 21, 21}},     {{21, 21, 21, 21, 21, 21, 21}}, {{2, 21, 2, 21, 21, 21}},
    {{21, -2, 21, 21, -2, 21, 21}}, {{2, 2, 2, 2, 21, 21}},         {{2, 21, 21, 2, 1, -1, 21}},
    {{2, -2, 2, -2, 2, -2}},        {{2, 21, 2, 2, -2, -2, 2}},     {{2, 1, 21, 2, 1, 3, -3}},
    {{22, 21, 2, -2, 21, 21}},      {{2, 22, 21, 2, 2, -2, 21}},    {{22, 22, 2, -2, 21}},
    {{22, 22, 21, 2, -2, 1, -1}},   {{-11, 11, 21, 2, -2, 21, 21}}, {{11, -11, 2, -2, 1, -1, 21}},
    {{11, 2, 2, 21, 21, 21}},       {{21, -11, 21, 1, -1, 2, -2}},  {{-13, 2, 2, 2, -2, 1, -1}},
};
enum { N_BORNS = sizeof BORNS / sizeof *BORNS };

/* A Born and its momenta, and the same with one more parton, which is leg `emitted`. */
typedef struct {
  fks_kinematics born_momenta, real_momenta;
  fks_flavours born, real;
  int emitted;
} emission;

static emission prepare(harness *h, const fks_flavours *born) {
  emission e = {
      .born_momenta = random_event(h, born), .born = *born, .real = *born, .emitted = count_legs(born)};
  e.real_momenta = e.born_momenta;
  e.real_momenta.p[e.real_momenta.n_momenta++] =
      e.born_momenta.p[e.emitted]; /* the lepton of DIS stays last */
  return e;
}

static vreal real_tree(harness *h, emission *e, int recoiler) {
  balance(&e->real_momenta, recoiler);
  ready_list list = make_list(h, &WITH_Z, FKS_NEED_TREE, 1, &e->real);
  return tree_of(&list, &e->real_momenta);
}

static correlated_trees born_trees(harness *h, const emission *e, const pair_weights *weights, int spin_leg,
                                   vmomentum polarisation) {
  ready_list list = make_list(h, &WITH_Z, FKS_NEED_CORRELATED, 1, &e->born);
  return correlated_of(&list, &e->born_momenta, weights, spin_leg, polarisation);
}

static void a_soft_gluon_gives_the_eikonal_factor(void **state) {
  harness *h = *state;
  for (int n = 0; n < N_BORNS; n++) {
    emission e = prepare(h, &BORNS[n]);
    e.real.pdg[e.emitted] = FKS_GLUON;
    e.real_momenta.p[e.emitted] = p_scale(v_splat(SMALL), random_event(h, &e.born).p[3]);
    vreal real = real_tree(h, &e, 2);
    pair_weights eikonal = {0};
    const vreal *soft = e.real_momenta.s[e.emitted];
    for (int j = 0; j < e.emitted; j++)
      for (int i = 0; i < j; i++)
        eikonal.of[i][j] = -4 * e.born_momenta.s[i][j] / (soft[i] * soft[j]);
    assert_lanes_relative(real, born_trees(h, &e, &eikonal, -1, (vmomentum){0}).colour, TOLERANCE);
  }
}

/* `leg` becomes `kept` with the fraction z, and `emitted`. */
static void check_final_splitting(harness *h, const fks_flavours *born, int leg, int kept, int emitted) {
  emission e = prepare(h, born);
  double z = 0.1 + 0.8 * test_uniform(&h->random);
  vmomentum across = random_polarisation(h, &e.born_momenta, leg), *p = e.real_momenta.p;
  p[e.emitted] = p_scale((1 - z) * p[leg].e, tilted(&e.born_momenta, leg, across, z * SMALL));
  p[leg] = p_scale(z * p[leg].e, tilted(&e.born_momenta, leg, across, (z - 1) * SMALL));
  e.real.pdg[leg] = kept;
  e.real.pdg[e.emitted] = emitted;
  vreal real = real_tree(h, &e, leg == 2 ? 3 : 2);
  correlated_trees trees = born_trees(h, &e, NULL, leg, across);
  vreal expected =
      emitted != FKS_GLUON ? FKS_TF * (trees.tree - 4 * z * (1 - z) * trees.spin)
      : kept != FKS_GLUON
          ? FKS_CF * (1 + z * z) / (1 - z) * trees.tree
          : 2 * FKS_CA * ((z / (1 - z) + (1 - z) / z) * trees.tree + 2 * z * (1 - z) * trees.spin);
  assert_lanes_relative(real, 2 * expected / e.real_momenta.s[leg][e.emitted], TOLERANCE);
}

static void a_collinear_pair_gives_the_splitting_function(void **state) {
  harness *h = *state;
  for (int n = 0; n < N_BORNS; n++) {
    int last = count_legs(&BORNS[n]) - 1;
    for (int leg = 2; leg <= last; leg += last - 2) {
      int pdg = BORNS[n].pdg[leg];
      if (leg == last || pdg != FKS_GLUON)
        check_final_splitting(h, &BORNS[n], leg, pdg, FKS_GLUON);
      if (pdg == FKS_GLUON)
        check_final_splitting(h, &BORNS[n], leg, 2, -2);
    }
  }
}

/* `parent` comes in on `leg` and radiates; the Born's parton keeps the fraction z. */
static void check_initial_splitting(harness *h, const fks_flavours *born, int leg, int parent) {
  emission e = prepare(h, born);
  double z = 0.1 + 0.8 * test_uniform(&h->random);
  vmomentum across = random_polarisation(h, &e.born_momenta, leg);
  e.real_momenta.p[e.emitted] =
      p_scale((1 - z) / z * e.born_momenta.p[leg].e, tilted(&e.born_momenta, leg, across, SMALL / 100));
  e.real.pdg[leg] = parent;
  e.real.pdg[e.emitted] = parent == FKS_PHOTON ? -born->pdg[leg] : parent;
  vreal real = real_tree(h, &e, 2);
  correlated_trees trees = born_trees(h, &e, NULL, leg, across);
  vreal expected = parent == FKS_PHOTON ? FKS_NC * pow(fks_charge(born->pdg[leg]), 2) *
                                              (z * z + (1 - z) * (1 - z)) * trees.tree
                                        : FKS_CF * (z * trees.tree + 4 * (1 - z) / z * trees.spin);
  assert_lanes_relative(real, 2 * expected / (z * e.real_momenta.s[leg][e.emitted]), TOLERANCE);
}

static void so_does_a_parton_along_a_beam(void **state) {
  harness *h = *state;
  check_initial_splitting(h, &(fks_flavours){{21, 21, 2, -2, 21, 21}}, 1, 2);
  check_initial_splitting(h, &(fks_flavours){{21, 21, 21, 21, 21, 21}}, 0, -1);
  check_initial_splitting(h, &(fks_flavours){{11, 21, 2, -2}}, 1, 1);
  check_initial_splitting(h, &(fks_flavours){{11, 21, 2, -2, 1, -1}}, 1, 1);
  check_initial_splitting(h, &(fks_flavours){{22, 2, 2, 1, -1}}, 1, FKS_PHOTON);
  check_initial_splitting(h, &(fks_flavours){{2, 22, 2, 21, 21, 21}}, 0, FKS_PHOTON);
  check_initial_splitting(h, &(fks_flavours){{22, -1, -1, 2, -2, 1, -1}}, 1, FKS_PHOTON);
}

/* Rounding the momenta alone moves the tree by 1e-16 / angle times a modest factor. */
static void accuracy_lasts_into_the_limits(void **state) {
  harness *h = *state;
  static const fks_flavours REALS[] = {{{21, 21, 21, 21, 21, 21}}, {{2, 21, 2, 21, 21, 21}},
                                       {{2, 2, 2, 2, 21, 21}},     {{2, 1, 2, 1, 1, -1}},
                                       {{22, 2, 2, 1, -1, 21}},    {{-11, 11, 2, -2, 21, 21, 21}},
                                       {{11, 21, 2, -2, 1, -1}}};
  for (size_t n = 0; n < sizeof REALS / sizeof *REALS; n++) {
    assert_within(error_near_limits(h, &REALS[n], 1e-6, 1), 0, 1e-11);
    assert_within(error_near_limits(h, &REALS[n], 0.5, 1e-5), 0, 1e-8);
    assert_within(error_near_limits(h, &REALS[n], 1e-6, 1e-5), 0, 1e-8);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_soft_gluon_gives_the_eikonal_factor),
                                     cmocka_unit_test(a_collinear_pair_gives_the_splitting_function),
                                     cmocka_unit_test(so_does_a_parton_along_a_beam),
                                     cmocka_unit_test(accuracy_lasts_into_the_limits)};
  return cmocka_run_group_tests(tests, harness_setup, harness_teardown);
}
