/* Soft and collinear limits, which lead from eight legs down to the six that have reference values.
 * The factorisation formulas are those of Catani and Seymour, hep-ph/9605323, section 4. The polarised
 * kernels are the differences of those for each helicity, such as z^2 - (1 - z)^2 for a quark from a gluon.
 */
#include "amplitude/recursion/harness.h"

/* The limits hold up to terms of this order, times the ratios of invariants at a random point. */
#define SMALL 1e-8
#define TOLERANCE 1e-4

enum { FIRST = 1, SECOND = 2, BOTH = 3 }; /* sets of polarised legs */

static const reaction BORNS[] = {
    {{21, 21, 21, 21, 21, 21}, 0},
    {{21, 21, 21, 21, 21, 21, 21}, 0},
    {{2, 21, 2, 21, 21, 21}, 0},
    {{21, -2, 21, 21, -2, 21, 21}, 0},
    {{2, 2, 2, 2, 21, 21}, 0},
    {{2, 21, 21, 2, 1, -1, 21}, 0},
    {{2, -2, 2, -2, 2, -2}, 0},
    {{2, 21, 2, 2, -2, -2, 2}, 0},
    {{2, 1, 21, 2, 1, 3, -3}, 0},
    {{22, 21, 2, -2, 21, 21}, 0},
    {{2, 22, 21, 2, 2, -2, 21}, 0},
    {{22, 22, 2, -2, 21}, 0},
    {{22, 22, 21, 2, -2, 1, -1}, 0},
    {{-11, 11, 21, 2, -2, 21, 21}, 0},
    {{11, -11, 2, -2, 1, -1, 21}, 0},
    {{11, 2, 2, 21, 21, 21, 11}, 0},
    {{21, -11, 21, 1, -1, 2, -2, -11}, 0},
    {{-13, 2, 2, 2, -2, 1, -1, -13}, 0},
    {{2, -2, 21, 11, -11}, 0},
    {{1, 21, 21, 1, 21, 11, -11}, 0},
    {{2, 2, 21, 2, 2, 11, -11}, 0},
    {{2, -1, 21, 21, 12, -11}, 0},
    {{2, 2, 21, 1, 2, 12, -11}, 0},
    {{1, -2, 21, 1, -1, 11, -12}, 0},
    {{2, 21, 21, 2, 22}, 0},
    {{2, 1, 21, 2, 1, 22}, 0},
    {{1, -1, 21, 21, 22, 22}, 0},
    {{22, 2, 21, 2, 21, 22}, 0},
    {{11, 2, 21, 1, 2, -2, 12}, 0},
    {{21, 21, 21, 21}, BOTH},
    {{21, 21, 21, 21, 21}, BOTH},
    {{2, 21, 21, 2, 21}, BOTH},
    {{2, 2, 21, 2, 2}, BOTH},
    {{21, 21, 21, 2, -2, 21}, BOTH},
    {{22, 21, 21, 2, -2}, BOTH},
    {{2, 21, 21, 2, 22, 22}, BOTH},
    {{11, 21, 21, 2, -2, 11}, BOTH},
    {{-11, 1, 21, 1, 1, -1, -11}, FIRST},
    {{21, -11, 21, 2, -1, -12}, FIRST},
    {{11, -11, 21, 2, -2}, SECOND},
    {{21, 2, 21, 1, 12, -11}, FIRST},
    {{2, 1, 21, 2, 1, 11, -11}, SECOND},
};
enum { N_BORNS = sizeof BORNS / sizeof *BORNS };

/* A Born and its momenta, and the same with one more parton, which is leg `emitted`. */
typedef struct {
  fks_kinematics born_momenta, real_momenta;
  reaction born, real;
  int emitted;
} emission;

static emission prepare(harness *h, const reaction *born) {
  emission e = {.born_momenta = random_momenta(h, count_particles(born)),
                .born = *born,
                .real = *born,
                .emitted = legs_of(born)};
  e.real_momenta = e.born_momenta;
  for (int leg = e.real_momenta.n_momenta++; leg > e.emitted; leg--) {
    e.real_momenta.p[leg] = e.born_momenta.p[leg - 1];
    e.real.pdg[leg] = born->pdg[leg - 1];
  }
  return e;
}

/* The tolerance is a share of the unpolarised tree. */
static void assert_real_tree(harness *h, const emission *e, vreal expected) {
  reaction unpolarised = e->real;
  unpolarised.polarised = 0;
  ready_list list = reaction_list(h, FKS_NEED_TREE, &e->real),
             of_size = reaction_list(h, FKS_NEED_TREE, &unpolarised);
  vreal size = tree_of(&of_size, &e->real_momenta);
  assert_lanes_within(tree_of(&list, &e->real_momenta) / size, expected / size, v_splat(TOLERANCE));
}

static correlated_trees born_trees(harness *h, const emission *e, const pair_weights *weights, int spin_leg,
                                   vmomentum polarisation) {
  ready_list list = reaction_list(h, FKS_NEED_CORRELATED, &e->born);
  return correlated_of(&list, &e->born_momenta, weights, spin_leg, polarisation);
}

static void a_soft_gluon_gives_the_eikonal_factor(void **state) {
  harness *h = *state;
  for (int n = 0; n < N_BORNS; n++) {
    emission e = prepare(h, &BORNS[n]);
    e.real.pdg[e.emitted] = FKS_GLUON;
    e.real_momenta.p[e.emitted] = p_scale(v_splat(SMALL), random_momenta(h, e.born_momenta.n_momenta).p[3]);
    balance(&e.real_momenta, 2);
    pair_weights eikonal = {0};
    const vreal *soft = e.real_momenta.s[e.emitted];
    for (int j = 0; j < e.emitted; j++)
      for (int i = 0; i < j; i++)
        eikonal.of[i][j] = -4 * e.born_momenta.s[i][j] / (soft[i] * soft[j]);
    assert_real_tree(h, &e, born_trees(h, &e, &eikonal, -1, (vmomentum){0}).colour);
  }
}

/* `leg` becomes `kept` with the fraction z, and `emitted`. */
static void check_final_splitting(harness *h, const reaction *born, int leg, int kept, int emitted) {
  emission e = prepare(h, born);
  double z = 0.1 + 0.8 * test_uniform(&h->random);
  vmomentum across = random_polarisation(h, &e.born_momenta, leg), *p = e.real_momenta.p;
  p[e.emitted] = p_scale((1 - z) * p[leg].e, tilted(&e.born_momenta, leg, across, z * SMALL));
  p[leg] = p_scale(z * p[leg].e, tilted(&e.born_momenta, leg, across, (z - 1) * SMALL));
  e.real.pdg[leg] = kept;
  e.real.pdg[e.emitted] = emitted;
  balance(&e.real_momenta, leg != 2 ? 2 : e.emitted == 3 ? 4 : 3);
  correlated_trees trees = born_trees(h, &e, NULL, leg, across);
  vreal expected =
      emitted != FKS_GLUON ? FKS_TF * (trees.tree - 4 * z * (1 - z) * trees.spin)
      : kept != FKS_GLUON
          ? FKS_CF * (1 + z * z) / (1 - z) * trees.tree
          : 2 * FKS_CA * ((z / (1 - z) + (1 - z) / z) * trees.tree + 2 * z * (1 - z) * trees.spin);
  assert_real_tree(h, &e, 2 * expected / e.real_momenta.s[leg][e.emitted]);
}

static void a_collinear_pair_gives_the_splitting_function(void **state) {
  harness *h = *state;
  for (int n = 0; n < N_BORNS; n++) {
    int last = legs_of(&BORNS[n]) - 1;
    for (int leg = 2; leg <= last; leg += last > 2 ? last - 2 : 1) {
      int pdg = BORNS[n].pdg[leg];
      if (leg == last || pdg != FKS_GLUON)
        check_final_splitting(h, &BORNS[n], leg, pdg, FKS_GLUON);
      if (pdg == FKS_GLUON)
        check_final_splitting(h, &BORNS[n], leg, 2, -2);
    }
  }
}

static vreal initial_kernel(int parent, int child, double z, bool polarised, correlated_trees trees) {
  double y = 1 - z;
  if (fks_is_quark(child) && parent == child)
    return FKS_CF * (1 + z * z) / y * trees.tree;
  if (fks_is_quark(child))
    return (parent == FKS_PHOTON ? FKS_NC * pow(fks_charge(child), 2) : FKS_TF) *
           (z * z + (polarised ? -y : y) * y) * trees.tree;
  if (fks_is_quark(parent))
    return FKS_CF * (polarised ? (2 - z) * trees.tree : z * trees.tree + 4 * y / z * trees.spin);
  return 2 * FKS_CA *
         (polarised ? (1 / y + y - z) * trees.tree : (z / y + z * y) * trees.tree + 2 * y / z * trees.spin);
}

/* `parent` comes in on `leg` and radiates; the Born's parton keeps the fraction z. */
static void check_initial_splitting(harness *h, const reaction *born, int leg, int parent) {
  emission e = prepare(h, born);
  int child = born->pdg[leg];
  double z = 0.1 + 0.8 * test_uniform(&h->random);
  vmomentum across = random_polarisation(h, &e.born_momenta, leg);
  e.real_momenta.p[e.emitted] =
      p_scale((1 - z) / z * e.born_momenta.p[leg].e, tilted(&e.born_momenta, leg, across, SMALL / 100));
  e.real.pdg[leg] = parent;
  e.real.pdg[e.emitted] = parent == child ? FKS_GLUON : child == FKS_GLUON ? parent : -child;
  balance(&e.real_momenta, 2);
  vreal expected = initial_kernel(parent, child, z, fks_has_leg(born->polarised, leg),
                                  born_trees(h, &e, NULL, leg, across));
  assert_real_tree(h, &e, 2 * expected / (z * e.real_momenta.s[leg][e.emitted]));
}

static void so_does_a_parton_along_a_beam(void **state) {
  harness *h = *state;
  check_initial_splitting(h, &(reaction){{22, 2, 2, 1, -1}, 0}, 1, FKS_PHOTON);
  check_initial_splitting(h, &(reaction){{2, 22, 2, 21, 21, 21}, 0}, 0, FKS_PHOTON);
  check_initial_splitting(h, &(reaction){{22, -1, -1, 2, -2, 1, -1}, 0}, 1, FKS_PHOTON);
  check_initial_splitting(h, &(reaction){{2, 21, 2, 21, 22}, 0}, 0, FKS_PHOTON);
  check_initial_splitting(h, &(reaction){{2, 21, 2, 21, 21}, BOTH}, 0, FKS_PHOTON);
  for (const reaction *born = BORNS; born < BORNS + N_BORNS; born++)
    for (int leg = 0; leg < 2 && legs_of(born) < 7; leg++)
      if (fks_is_parton(born->pdg[leg])) {
        check_initial_splitting(h, born, leg, FKS_GLUON);
        check_initial_splitting(h, born, leg, born->pdg[leg] == FKS_GLUON ? -1 : born->pdg[leg]);
      }
}

/* Rounding the momenta alone moves the tree by 1e-16 / angle times a modest factor. */
static void accuracy_lasts_into_the_limits(void **state) {
  harness *h = *state;
  static const reaction REALS[] = {
      {{21, 21, 21, 21, 21, 21}, 0},   {{2, 21, 2, 21, 21, 21}, 0},      {{2, 2, 2, 2, 21, 21}, 0},
      {{2, 1, 2, 1, 1, -1}, 0},        {{22, 2, 2, 1, -1, 21}, 0},       {{-11, 11, 2, -2, 21, 21, 21}, 0},
      {{11, 21, 2, -2, 1, -1, 11}, 0}, {{2, 21, 2, 21, 21, 11, -11}, 0}, {{2, 21, 1, 21, 21, 21, 12, -11}, 0},
      {{2, 2, 2, 2, 21, 22}, 0}};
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
