/* Sampled helicities, the test of each point, and its rescue. */
#include "amplitude/loop/loops.h"

enum { MOST_SUBPROCESSES = 3, SAMPLES = 400 / FKS_LANES };

/* The loops of one list over the trees of another. */
static fks_loop_counts call_against(const ready_list *list, const ready_list *scale,
                                    const fks_kinematics *kinematics, vmask lanes, uint64_t seed,
                                    vreal *ratios) {
  const fks_amplitudes *amplitudes = list->amplitudes;
  fks_loop_counts counts = {0};
  vreal trees[MOST_SUBPROCESSES];
  fks_compute_loops(amplitudes, kinematics, &(fks_loop_call){v_splat(900), lanes, seed, &counts},
                    list->scratch, ratios);
  scale->amplitudes->methods.tree(scale->amplitudes, kinematics, scale->scratch, trees);
  for (int i = 0; i < amplitudes->n_subprocesses; i++)
    ratios[i] /= trees[i];
  return counts;
}

static fks_loop_counts call_loop(const ready_list *list, const fks_kinematics *kinematics, vmask lanes,
                                 uint64_t seed, vreal *ratios) {
  return call_against(list, list, kinematics, lanes, seed, ratios);
}

static fks_kinematics first_lane_everywhere(fks_kinematics kinematics) {
  for (vmomentum *p = kinematics.p; p < kinematics.p + kinematics.n_momenta; p++)
    *p = (vmomentum){v_splat(p->e[0]), v_splat(p->x[0]), v_splat(p->y[0]), v_splat(p->z[0])};
  fks_kinematics_complete(&kinematics);
  return kinematics;
}

/* The mean lies within five of its errors of the sum, and a single estimate within a few units. */
static void check_sampling(harness *h, const fks_model *model, fks_leg_set polarised, int count,
                           const fks_flavours *processes) {
  ready_list list = make_polarised_loops(h, model, polarised, count, processes),
             plain = make_loops(h, model, count, processes);
  fks_kinematics kinematics = first_lane_everywhere(random_event(h, processes));
  vreal exact[MOST_SUBPROCESSES], estimate[MOST_SUBPROCESSES];
  double sums[MOST_SUBPROCESSES] = {0}, squares[MOST_SUBPROCESSES] = {0}, n = SAMPLES * FKS_LANES;
  call_against(&list, &plain, &kinematics, v_true(), 0, exact);
  for (uint64_t seed = 1; seed <= SAMPLES; seed++) {
    assert_int_equal(call_against(&list, &plain, &kinematics, v_true(), seed, estimate).unstable, 0);
    for (int i = 0; i < count; i++) {
      sums[i] += v_sum(estimate[i] - exact[i]);
      squares[i] += v_sum(v_square(estimate[i] - exact[i]));
    }
  }
  /* A closed loop with two photons does not follow the tree, so that c0 itself has no bound. */
  double most_spread =
      loop_request(model, 0, count, processes).colourless.pdg[1] == FKS_PHOTON ? INFINITY : 15;
  for (int i = 0; i < count; i++) {
    double spread = sqrt(squares[i] / n);
    require(spread > 1e-3 && spread < most_spread, "the spread of subprocess %d is %g", i, spread);
    assert_within(sums[i] / n, 0, 5 * spread / sqrt(n));
  }
}

static void sampled_helicities_are_unbiased(void **state) {
  check_sampling(*state, &PHOTON_ONLY, 0, 1, (fks_flavours[]){{{21, 21, 21, 21, 21}}});
  check_sampling(*state, &PHOTON_ONLY, 0, 2, (fks_flavours[]){{{22, 2, 2, 21, 21}}, {{22, 1, 1, 21, 21}}});
  check_sampling(*state, &PHOTON_ONLY, 0, 3,
                 (fks_flavours[]){{{2, 1, 2, 1, 21}}, {{2, 1, 1, 2, 21}}, {{2, 2, 2, 2, 21}}});
  check_sampling(*state, &WITH_Z, 0, 2,
                 (fks_flavours[]){{{11, -11, 2, -2, 1, -1}}, {{11, -11, 1, -1, 1, -1}}});
}

/* Each member lacks the trees of some helicities that the others have. */
static const fks_flavours FOUR_QUARKS_AND_A_W[] = {
    {{2, 3, 1, 3, 21, 12, -11}}, {{2, 1, 1, 1, 21, 12, -11}}, {{3, 2, 1, 3, 21, 12, -11}}};

static void sampled_helicities_are_unbiased_with_outgoing_bosons(void **state) {
  check_sampling(*state, &WITH_W, 0, 3, FOUR_QUARKS_AND_A_W);
  check_sampling(*state, &WITH_W, 0, 1, (fks_flavours[]){{{21, 11, 1, -2, 21}}});
  check_sampling(*state, &WITH_W, 0, 2,
                 (fks_flavours[]){{{2, 21, 1, 21, 12, -11}}, {{-1, 21, -2, 21, 12, -11}}});
  check_sampling(*state, &PHOTON_ONLY, 0, 2, (fks_flavours[]){{{2, 21, 2, 22, 22}}, {{1, 21, 1, 22, 22}}});
}

static void sampled_helicities_are_unbiased_when_polarised(void **state) {
  check_sampling(*state, &PHOTON_ONLY, 3, 1, (fks_flavours[]){{{21, 2, 21, 2, 21}}});
  check_sampling(*state, &PHOTON_ONLY, 3, 2, (fks_flavours[]){{{2, 1, 2, 1, 21}}, {{2, 2, 2, 2, 21}}});
  check_sampling(*state, &WITH_W, 2, 3, FOUR_QUARKS_AND_A_W);
}

/* Parity forbids it. */
static void a_vanishing_polarised_tree_is_no_trouble(void **state) {
  const fks_flavours flavours = {{21, 2, 21, 2, 21}};
  ready_list list = make_polarised_loops(*state, &PHOTON_ONLY, 1, 1, &flavours),
             plain = make_loops(*state, &PHOTON_ONLY, 1, &flavours);
  fks_kinematics kinematics = random_event(*state, &flavours);
  for (uint64_t seed = 0; seed < 2; seed++) {
    vreal c0;
    assert_int_equal(call_against(&list, &plain, &kinematics, v_true(), seed, &c0).unstable, 0);
    assert_lanes_within(c0, v_splat(0), v_splat(0));
  }
}

/* A family of events, by the rapidity of parton 3 and the distance of parton 4 from the xz plane. */
static fks_kinematics three_partons(vreal rapidity, vreal out_of_plane) {
  fks_kinematics kinematics = {.n_momenta = 5};
  vreal growth = v_exp(rapidity);
  kinematics.p[2].z = v_splat(-25);
  kinematics.p[3] = (vmomentum){.x = v_splat(-40), .z = 20 * (growth - 1 / growth)};
  kinematics.p[4] = (vmomentum){.x = v_splat(17), .y = out_of_plane, .z = v_splat(5)};
  for (int i = 3; i < 5; i++)
    kinematics.p[i].e = v_sqrt(p_dot3(kinematics.p[i], kinematics.p[i]));
  balance(&kinematics, 2);
  return kinematics;
}

/* The root of the Gram determinant of the triangle whose masses are s_03 and s_14. */
static vreal gram_distance(vreal rapidity) {
  fks_kinematics kinematics = three_partons(rapidity, v_splat(22));
  return kinematics.s[0][3] - kinematics.s[1][4];
}

static double singular_rapidity(void) {
  double low = -5, high = 5;
  assert_true(gram_distance(v_splat(low))[0] > 0 && gram_distance(v_splat(high))[0] < 0);
  for (int step = 0; step < 60; step++) {
    double middle = (low + high) / 2;
    *(gram_distance(v_splat(middle))[0] > 0 ? &low : &high) = middle;
  }
  return low;
}

static const fks_flavours GLUONS = {{21, 21, 21, 21, 21}};

/* The amplitude is smooth where a Gram determinant vanishes, so that its neighbours give its value. */
static void check_rescue(const ready_list *list, fks_kinematics (*event_at)(double), double distance,
                         double tolerance) {
  const double step = 0.02, weights[] = {0.75, -0.3, 0.05};
  vreal expected = {0}, c0;
  for (int k = 1; k <= 3; k++)
    for (int side = -1; side <= 1; side += 2) {
      fks_kinematics neighbour = event_at(distance + side * k * step);
      expected += weights[k - 1] * c0_of(list, &neighbour, v_splat(900));
    }
  fks_kinematics kinematics = event_at(distance);
  for (int seed = 1; seed >= 0; seed--) {
    fks_loop_counts counts = call_loop(list, &kinematics, v_true(), (uint64_t)seed, &c0);
    assert_int_equal(counts.rescued, FKS_LANES);
    assert_int_equal(counts.unstable, 0);
  }
  assert_lanes_within(c0, expected, v_splat(tolerance));
}

static fks_kinematics near_singular_triangle(double distance) {
  return three_partons(v_splat(singular_rapidity() + distance), v_splat(22));
}

/* Partons 2 and 3 are back to back, and the sum of the others has a transverse momentum against them in
 * proportion to `distance`. The Gram determinant of their box is its square. */
static fks_kinematics near_singular_box(double distance) {
  const double spatial[4][3] = {{0, 0, 30}, {0, 0, -12}, {20, 9, -14}, {-20 + 20 * distance, -9, -4}};
  fks_kinematics kinematics = {.n_momenta = 6};
  vmomentum *p = kinematics.p, total = {0};
  for (int i = 2; i < 6; i++) {
    p[i] =
        (vmomentum){.x = v_splat(spatial[i - 2][0]), v_splat(spatial[i - 2][1]), v_splat(spatial[i - 2][2])};
    p[i].e = v_sqrt(p_dot3(p[i], p[i]));
    total = p_add(total, p[i]);
  }
  vmomentum beam = {v_splat(1), v_splat(0.48), v_splat(0.64), v_splat(0.6)};
  p[0] = p_scale(0.5 * p_dot(total, total) / p_dot(total, beam), beam);
  p[1] = p_subtract(total, p[0]);
  fks_kinematics_complete(&kinematics);
  return kinematics;
}

static void vanishing_gram_determinants_are_rescued(void **state) {
  ready_list gluons = make_loops(*state, &PHOTON_ONLY, 1, &GLUONS);
  ready_list current = make_loops(*state, &PHOTON_ONLY, 1, &(fks_flavours){{11, -11, 2, 21, 21, -2}});
  check_rescue(&gluons, near_singular_triangle, 3e-4, 1e-6);
  check_rescue(&gluons, near_singular_triangle, 0, 1e-4);
  check_rescue(&current, near_singular_box, 1e-4, 1e-6);
  check_rescue(&current, near_singular_box, 0, 1e-4);
}

static void a_nearly_planar_event_keeps_its_digits(void **state) {
  ready_list list = make_loops(*state, &PHOTON_ONLY, 1, &GLUONS);
  fks_kinematics flat = three_partons(v_splat(0.3), v_splat(1e-9)),
                 bent = three_partons(v_splat(0.3), v_splat(1e-3));
  assert_lanes_within(c0_of(&list, &flat, v_splat(900)), c0_of(&list, &bent, v_splat(900)), v_splat(1e-6));
}

/* A gluon so soft that the cancellation between diagrams takes all digits. */
static void a_hopeless_point_is_counted(void **state) {
  ready_list list = make_loops(*state, &PHOTON_ONLY, 1, &GLUONS);
  fks_kinematics kinematics = three_partons(v_splat(0.3), v_splat(22));
  kinematics.p[4] = p_scale(v_splat(1e-14), kinematics.p[4]);
  balance(&kinematics, 2);
  vreal c0;
  fks_loop_counts counts = call_loop(&list, &kinematics, v_true(), 1, &c0);
  assert_int_equal(counts.rescued, FKS_LANES);
  assert_int_equal(counts.unstable, FKS_LANES);
}

static void idle_lanes_are_ignored(void **state) {
  ready_list list = make_loops(*state, &PHOTON_ONLY, 1, &GLUONS);
  vmask first = {-1};
  fks_kinematics full = three_partons(v_splat(0.3), v_splat(22));
  fks_kinematics idle = three_partons(v_select(first, v_splat(0.3), v_splat(NAN)), v_splat(22));
  for (uint64_t seed = 0; seed < 2; seed++) {
    vreal expected, c0;
    call_loop(&list, &full, v_true(), seed, &expected);
    fks_loop_counts counts = call_loop(&list, &idle, first, seed, &c0);
    assert_int_equal(counts.evaluated, 1);
    assert_int_equal(counts.rescued, 0);
    assert_within(c0[0], expected[0], 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(sampled_helicities_are_unbiased),
      cmocka_unit_test(sampled_helicities_are_unbiased_with_outgoing_bosons),
      cmocka_unit_test(sampled_helicities_are_unbiased_when_polarised),
      cmocka_unit_test(a_vanishing_polarised_tree_is_no_trouble),
      cmocka_unit_test(vanishing_gram_determinants_are_rescued),
      cmocka_unit_test(a_nearly_planar_event_keeps_its_digits),
      cmocka_unit_test(a_hopeless_point_is_counted),
      cmocka_unit_test(idle_lanes_are_ignored),
  };
  return cmocka_run_group_tests(tests, loops_setup, harness_teardown);
}
