/* The on-shell formulas against the currents, for all subprocesses of a collision in every order. */
#include "amplitude/closed/evaluate.h"
#include "amplitude/recursion/harness.h"

/* A beam of 0 is any parton. */
static const struct beams_and_legs {
  int beams[2], n_legs, n_flavours;
} COLLISIONS[] = {{{0, 0}, 5, 2},  {{0, 0}, 6, 2},   {{-1, 2}, 6, 3},   {{21, 21}, 7, 2},  {{2, -2}, 7, 2},
                  {{-1, 2}, 7, 3}, {{22, 0}, 5, 2},  {{0, 22}, 6, 2},   {{22, 2}, 7, 3},   {{11, 0}, 4, 2},
                  {{11, 0}, 5, 2}, {{0, -13}, 6, 2}, {{11, -11}, 5, 2}, {{-11, 11}, 6, 2}, {{13, -13}, 7, 2}};

typedef struct {
  int count;
  fks_flavours subprocesses[MAX_LIST];
  ready_list by_method[2];
} both_lists;

static void make_both(harness *h, const struct beams_and_legs *c, const fks_model *model,
                      fks_amplitude_need need, both_lists *lists) {
  lists->count = all_subprocesses(c->beams[0], c->beams[1], c->n_legs, c->n_flavours, lists->subprocesses);
  lists->by_method[0] = make_list(h, model, need, lists->count, lists->subprocesses);
  fks_recursion_cache *usual = h->cache;
  h->cache = fks_recursion_cache_new(&h->arena);
  require(h->cache, "out of memory");
  fks_recursion_use_currents(h->cache);
  lists->by_method[1] = make_list(h, model, need, lists->count, lists->subprocesses);
  h->cache = usual;
  assert_true(lists->by_method[0].amplitudes->tree_cost < lists->by_method[1].amplitudes->tree_cost);
}

static vreal trees[2][MAX_LIST], colours[2][MAX_LIST], spins[2][MAX_LIST];

static void find_trees(const both_lists *lists, const fks_kinematics *kinematics) {
  for (int method = 0; method < 2; method++) {
    const ready_list *list = &lists->by_method[method];
    list->amplitudes->methods.tree(list->amplitudes, kinematics, list->scratch, trees[method]);
  }
}

static void trees_agree(void **state) {
  static both_lists lists;
  for (const struct beams_and_legs *c = COLLISIONS; c < COLLISIONS + sizeof COLLISIONS / sizeof *c; c++)
    for (int with_z = 0; with_z <= fks_is_lepton(c->beams[0]) + fks_is_lepton(c->beams[1]) && with_z < 2;
         with_z++) {
      make_both(*state, c, with_z ? &WITH_Z : &PHOTON_ONLY, FKS_NEED_TREE, &lists);
      fks_kinematics kinematics = random_event(*state, lists.subprocesses);
      kinematics = in_another_frame(*state, &kinematics, 0.5);
      find_trees(&lists, &kinematics);
      for (int i = 0; i < lists.count; i++)
        assert_lanes_relative(trees[0][i], trees[1][i], 1e-10);
    }
}

static void check_correlations(harness *h, const both_lists *lists, fks_kinematics kinematics, int spin_leg) {
  vmomentum polarisation = random_polarisation(h, &kinematics, spin_leg);
  pair_weights weights;
  for (int i = 0; i < FKS_MAX_LEGS * FKS_MAX_LEGS; i++)
    weights.of[i / FKS_MAX_LEGS][i % FKS_MAX_LEGS] = random_lanes(h);
  for (int method = 0; method < 2; method++) {
    const ready_list *list = &lists->by_method[method];
    list->amplitudes->methods.correlated(list->amplitudes, &kinematics, ((const pair_weights *)&weights)->of,
                                         spin_leg, &polarisation, list->scratch, trees[method],
                                         colours[method], spins[method]);
  }
  for (int i = 0; i < lists->count; i++) {
    vreal error = (1e-10 + kinematics.tolerance) * trees[1][i];
    assert_lanes_within(trees[0][i], trees[1][i], error);
    assert_lanes_within(colours[0][i], colours[1][i], error);
    assert_lanes_within(spins[0][i], spins[1][i], error);
  }
}

static void colour_and_spin_correlations_agree(void **state) {
  static both_lists lists;
  for (const struct beams_and_legs *c = COLLISIONS; c < COLLISIONS + sizeof COLLISIONS / sizeof *c; c++) {
    make_both(*state, c, &WITH_Z, FKS_NEED_CORRELATED, &lists);
    for (int leg = 0; leg < c->n_legs; leg += c->n_legs < 7 ? 1 : 6)
      check_correlations(*state, &lists, random_event(*state, lists.subprocesses), leg);
  }
}

/* Against the currents' trees, which are there. One that is small beside the others may be so by
 * cancellation. Returns how many have the errors of single precision. */
static int check_tolerance(const both_lists *lists, fks_kinematics kinematics, double tolerance) {
  const ready_list *list = lists->by_method;
  int n_rough = 0;
  kinematics.tolerance = v_splat(tolerance);
  list->amplitudes->methods.tree(list->amplitudes, &kinematics, list->scratch, trees[0]);
  vreal largest = {0};
  for (int i = 0; i < lists->count; i++)
    largest = v_max(trees[1][i], largest);
  for (int i = 0; i < lists->count; i++) {
    assert_lanes_within(trees[0][i], trees[1][i], tolerance * (trees[1][i] + 0.01 * largest));
    n_rough += v_any(v_abs(trees[0][i] / trees[1][i] - 1) > 1e-9);
  }
  return n_rough;
}

static void single_precision_serves_at_any_energy(void **state) {
  static both_lists lists;
  for (const struct beams_and_legs *c = COLLISIONS; c < COLLISIONS + sizeof COLLISIONS / sizeof *c; c++) {
    make_both(*state, c, &WITH_Z, FKS_NEED_CORRELATED, &lists);
    fks_kinematics kinematics = random_event(*state, lists.subprocesses);
    for (int leg = 0; leg < kinematics.n_momenta; leg++)
      for (int lane = 0; lane < 2; lane++)
        kinematics.p[leg] = p_scale(v_select(v_from_bits(1u << lane), v_splat(lane ? 1e6 : 1e-6), v_splat(1)),
                                    kinematics.p[leg]);
    fks_kinematics_complete(&kinematics);
    find_trees(&lists, &kinematics);
    assert_int_equal(check_tolerance(&lists, kinematics, 5e-7), 0);
    assert_true(check_tolerance(&lists, kinematics, 1e-3) > 0);
    kinematics.tolerance = v_splat(1e-3);
    check_correlations(*state, &lists, kinematics, c->n_legs - 1);
  }
}

/* Both methods lose 1e-16 / angle. */
static void check_limit(harness *h, const both_lists *lists, int emitted, int emitter, double fraction,
                        double angle) {
  fks_kinematics kinematics = near_limit(h, lists->subprocesses, emitted, emitter, fraction, angle);
  find_trees(lists, &kinematics);
  for (int i = 0; i < lists->count; i++)
    assert_lanes_relative(trees[0][i], trees[1][i], 1e-10 + 1e-13 / angle);
  check_tolerance(lists, kinematics, 1e-4);
}

static void trees_agree_deep_in_the_limits(void **state) {
  static both_lists lists;
  for (const struct beams_and_legs *c = COLLISIONS; c < COLLISIONS + sizeof COLLISIONS / sizeof *c; c++) {
    make_both(*state, c, &WITH_Z, FKS_NEED_TREE, &lists);
    int last = c->n_legs - 1, beam = fks_is_lepton(c->beams[0]) ? fks_is_lepton(c->beams[1]) ? 2 : 1 : 0;
    if (c->n_legs == 4)
      continue;
    check_limit(*state, &lists, last, last - 1, 1e-9, 1);
    check_limit(*state, &lists, last, last - 1, 0.5, 1e-7);
    check_limit(*state, &lists, last, beam, 0.3, 1e-7);
    check_limit(*state, &lists, last, beam, 1e-9, 1e-7);
  }
}

/* Partons 2 and 3 all but balance each other, so that <0|2 + 3|1] all but vanishes. */
static void spurious_poles_do_no_harm(void **state) {
  static both_lists lists;
  make_both(*state, &(struct beams_and_legs){{21, 2}, 6, 2}, &PHOTON_ONLY, FKS_NEED_CORRELATED, &lists);
  for (int digits = 2; digits <= 18; digits += 2) {
    fks_kinematics kinematics = random_event(*state, lists.subprocesses);
    vmomentum *p = kinematics.p;
    vreal imbalance = pow(0.1, digits) * random_lanes(*state);
    p[3].x = (imbalance - 1) * p[2].x;
    p[3].y = -p[2].y;
    p[3].e = v_sqrt(p_dot3(p[3], p[3]));
    balance(&kinematics, 4);
    find_trees(&lists, &kinematics);
    for (int i = 0; i < lists.count; i++)
      assert_lanes_relative(trees[0][i], trees[1][i], 1e-10);
    check_tolerance(&lists, kinematics, 1e-3);
    check_correlations(*state, &lists, kinematics, 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(trees_agree), cmocka_unit_test(colour_and_spin_correlations_agree),
      cmocka_unit_test(single_precision_serves_at_any_energy),
      cmocka_unit_test(trees_agree_deep_in_the_limits), cmocka_unit_test(spurious_poles_do_no_harm)};
  return cmocka_run_group_tests(tests, harness_setup, harness_teardown);
}
