/* Seven and eight legs against symmetries and sum rules, and their sampled trees. */
#include "amplitude/recursion/harness.h"

#define TOLERANCE 1e-10

static const fks_flavours LARGE[] = {
    {{21, 21, 21, 21, 21, 21, 21}},     {{2, 21, 2, 21, 21, 21, 21}},    {{2, 2, 2, 2, 21, 21, 21}},
    {{21, 2, 2, 2, -2, 1, -1}},         {{22, 22, 2, -2, 21, 21, 21}},   {{22, 21, 2, -2, 21, 21, 21, 21}},
    {{2, -2, 2, -2, 2, -2, 2, -2}},     {{22, 22, 2, -2, 2, -2, 1, -1}}, {{-11, 11, 2, -2, 1, -1, 21, 21}},
    {{11, 2, 2, 2, -2, 1, -1, 21}},     {{2, 2, 2, 2, 21, 21, 21, 21}},  {{2, -2, 21, 21, 21, 21, 21, 21}},
    {{21, 21, 21, 21, 21, 21, 21, 21}},
};

/* The last three take too long for the tests that need correlations or many calls. */
enum { N_LARGE = sizeof LARGE / sizeof *LARGE, N_QUICK = N_LARGE - 3 };

/* Polarisation vectors have no time component in the frame at hand, so a boost also changes the gauge
 * of every gluon and photon. */
static void frame_gauge_and_order_do_not_matter(void **state) {
  harness *h = *state;
  for (int n = 0; n < N_LARGE; n++) {
    fks_kinematics kinematics = random_event(h, &LARGE[n]);
    ready_list list = make_list(h, &WITH_Z, FKS_NEED_TREE, 1, &LARGE[n]);
    vreal tree = tree_of(&list, &kinematics);
    fks_kinematics moved = in_another_frame(h, &kinematics, 1);
    assert_lanes_relative(tree_of(&list, &moved), tree, TOLERANCE);

    fks_flavours turned = {0};
    int n_legs = count_legs(&LARGE[n]);
    for (int leg = 0; leg < n_legs; leg++) {
      int from = leg < 2 ? 1 - leg : leg + 1 < n_legs ? leg + 1 : 2;
      turned.pdg[leg] = LARGE[n].pdg[from];
      kinematics.p[leg] = moved.p[from];
    }
    for (int i = n_legs; i < kinematics.n_momenta; i++)
      kinematics.p[i] = moved.p[i];
    fks_kinematics_complete(&kinematics);
    list = make_list(h, &WITH_Z, FKS_NEED_TREE, 1, &turned);
    assert_lanes_relative(tree_of(&list, &kinematics), tree, TOLERANCE);
  }
}

static void partons_may_lie_on_the_axis(void **state) {
  harness *h = *state;
  fks_flavours flavours = {{-11, 11, 2, -2, 21, 21}};
  ready_list list = make_list(h, &WITH_Z, FKS_NEED_TREE, 1, &flavours);
  for (int leg = 3; leg <= 4; leg++)
    for (int sign = -1; sign <= 1; sign += 2) {
      fks_kinematics kinematics = random_event(h, &flavours);
      kinematics.p[leg] = (vmomentum){.e = v_splat(30), .z = v_splat(30 * sign)};
      balance(&kinematics, 2);
      fks_kinematics moved = in_another_frame(h, &kinematics, 1);
      assert_lanes_relative(tree_of(&list, &kinematics), tree_of(&list, &moved), TOLERANCE);
    }
}

/* `tree` takes the maximally helicity-violating amplitudes from the Parke-Taylor formula and leaves out
 * those that vanish, while `correlated` runs the recursion for every helicity. */
static void the_recursion_meets_parke_and_taylor(void **state) {
  harness *h = *state;
  for (int n = 0; n < N_QUICK; n++) {
    fks_kinematics kinematics = random_event(h, &LARGE[n]);
    ready_list list = make_list(h, &WITH_Z, FKS_NEED_CORRELATED, 1, &LARGE[n]);
    assert_lanes_relative(correlated_of(&list, &kinematics, NULL, -1, (vmomentum){0}).tree,
                          tree_of(&list, &kinematics), TOLERANCE);
  }
}

static vmomentum cross_product(vmomentum a, vmomentum b) {
  return (vmomentum){v_splat(0), a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static void check_sum_rules(harness *h, const fks_flavours *flavours, int leg) {
  fks_kinematics kinematics = random_event(h, flavours);
  ready_list list = make_list(h, &WITH_Z, FKS_NEED_CORRELATED, 1, flavours);
  pair_weights with_leg = {0};
  for (int other = 0; other < count_legs(flavours); other++)
    with_leg.of[other < leg ? other : leg][other < leg ? leg : other] = v_splat(1);
  vmomentum first = random_polarisation(h, &kinematics, leg);
  vmomentum second =
      p_add(cross_product(first, p_direction(kinematics.p[leg])), p_direction(kinematics.p[leg]));
  correlated_trees trees = correlated_of(&list, &kinematics, &with_leg, leg, first);
  vreal both = trees.spin + correlated_of(&list, &kinematics, NULL, leg, second).spin;
  int pdg = flavours->pdg[leg];
  assert_lanes_within(trees.colour / trees.tree, v_splat(-fks_casimir(pdg)), v_splat(TOLERANCE));
  assert_lanes_within(both / trees.tree, v_splat(pdg == FKS_GLUON), v_splat(TOLERANCE));
}

static void colour_is_conserved_and_polarisations_add_up(void **state) {
  for (int n = 0; n < N_QUICK; n++)
    for (int leg = 1; leg < count_legs(&LARGE[n]); leg += 3)
      check_sum_rules(*state, &LARGE[n], leg);
}

/* The lanes share their draws, so the mean over them is one sample. Its standard error must be small
 * enough for a missing helicity to show. */
static void sampled_trees_are_unbiased(void **state) {
  enum { DRAWS = 2000 };
  harness *h = *state;
  for (int n = 0; n < N_QUICK; n++) {
    fks_kinematics kinematics = random_event(h, &LARGE[n]);
    ready_list list = make_list(h, &WITH_Z, FKS_NEED_TREE, 1, &LARGE[n]);
    assert_true(list.amplitudes->sampled_tree_cost < list.amplitudes->tree_cost);
    vreal tree = tree_of(&list, &kinematics), estimate;
    double mean = 0, mean_square = 0;
    for (uint64_t seed = 0; seed < DRAWS; seed++) {
      list.amplitudes->methods.sampled_tree(list.amplitudes, &kinematics, seed, list.scratch, &estimate);
      double ratio = v_sum(estimate / tree) / FKS_LANES;
      mean += ratio / DRAWS;
      mean_square += ratio * ratio / DRAWS;
    }
    double error = sqrt((mean_square - mean * mean) / DRAWS);
    assert_within(error, 0, 0.03);
    assert_within(mean, 1, 5 * error);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(frame_gauge_and_order_do_not_matter),
                                     cmocka_unit_test(partons_may_lie_on_the_axis),
                                     cmocka_unit_test(the_recursion_meets_parke_and_taylor),
                                     cmocka_unit_test(colour_is_conserved_and_polarisations_add_up),
                                     cmocka_unit_test(sampled_trees_are_unbiased)};
  return cmocka_run_group_tests(tests, harness_setup, harness_teardown) +
         cmocka_run_group_tests(tests, harness_setup_with_currents, harness_teardown);
}
