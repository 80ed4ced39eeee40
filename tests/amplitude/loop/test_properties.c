/* The loops against the closed forms, and their symmetries, on random points. */
#include "amplitude/closed/closed.h"
#include "amplitude/loop/loops.h"

#define TOLERANCE v_splat(1e-7)

static vreal random_mu2(harness *h) {
  return 100 * v_exp(6 * random_lanes(h));
}

static void compare_with_closed_form(harness *h, const fks_model *model, fks_leg_set polarised,
                                     const fks_flavours *flavours) {
  fks_amplitude_request request = loop_request(model, polarised, 1, flavours);
  const fks_amplitudes *amplitudes;
  fksjet_error error;
  require(fks_closed_forms_new(&request, &h->arena, &amplitudes, &error) == FKSJET_OK, "%s", error.message);
  ready_list closed = with_scratch(h, amplitudes), plain = make_loops(h, model, 1, flavours);
  ready_list numerical = make_polarised_loops(h, model, polarised, 1, flavours);
  for (int repeat = 0; repeat < (polarised ? 1 : 4); repeat++) {
    fks_kinematics kinematics = random_event(h, flavours);
    vreal mu2 = random_mu2(h);
    assert_lanes_within(even_parts_of(&numerical, &kinematics, mu2).loop,
                        even_parts_of(&closed, &kinematics, mu2).loop,
                        TOLERANCE * 2 * tree_of(&plain, &kinematics));
  }
}

static void equal_the_closed_forms(void **state) {
  static const fks_flavours processes[] = {
      {{21, 21, 21, 21}},     {{21, -3, -3, 21}},      {{21, 21, -1, 1}},      {{2, -2, 21, 21}},
      {{1, 1, 1, 1}},         {{-2, 2, 2, -2}},        {{2, -1, -1, 2}},       {{4, -4, -5, 5}},
      {{22, 21, 1, -1}},      {{-2, 22, 21, -2}},      {{22, 22, 2, -2}},      {{11, -11, 1, -1}},
      {{-11, 11, 21, 2, -2}}, {{11, -11, -1, 21, 1}},  {{11, 2, 2}},           {{-1, -11, -1}},
      {{11, 1, 21, 1}},       {{-11, 2, 2, 21}},       {{-2, 11, -2, 21}},     {{21, -11, -2, 2}},
      {{2, -2, 11, -11}},     {{21, -1, -1, 11, -11}}, {{-2, 2, 21, 11, -11}}, {{1, 21, 1, 22}},
      {{-2, 2, 21, 22}},      {{2, -2, 22, 22}},       {{22, -1, -1, 22}}};
  static const fks_flavours charged[] = {
      {{2, -1, 12, -11}}, {{21, 2, 1, 12, -11}}, {{-2, 1, 21, 11, -12}}, {{-2, 21, -1, 11, -12}},
      {{11, 2, 1}},       {{-2, -11, -1, 21}},   {{21, 11, 1, -2}}};
  for (fks_leg_set polarised = 0; polarised < 4; polarised++) {
    for (size_t i = 0; i < sizeof processes / sizeof *processes; i++) {
      compare_with_closed_form(*state, &(fks_model){.flavours = 3}, polarised, &processes[i]);
      compare_with_closed_form(*state, &WITH_Z, polarised, &processes[i]);
    }
    for (size_t i = 0; i < sizeof charged / sizeof *charged; i++)
      compare_with_closed_form(*state, &WITH_W, polarised, &charged[i]);
  }
}

static const fks_flavours FIVE_LEGS[] = {
    {{21, 21, 21, 21, 21}},    {{-1, 21, 21, -1, 21}},  {{2, -2, 21, -2, 2}},  {{22, 22, 21, 2, -2}},
    {{21, 22, -1, 21, 1}},     {{-11, 1, 21, 21, 1}},   {{-2, 11, -2, 2, -2}}, {{11, -11, 21, 1, 21, -1}},
    {{-11, 11, 2, 1, -1, -2}}, {{2, 2, 2, 2, 11, -11}}, {{21, 1, 21, 1, 22}},  {{2, 21, 2, 22, 22}},
    {{22, 21, 1, -1, 22}}};

static void do_not_depend_on_the_frame(void **state) {
  harness *h = *state;
  for (size_t i = 0; i < sizeof FIVE_LEGS / sizeof *FIVE_LEGS; i++) {
    ready_list list = make_loops(h, &WITH_Z, 1, &FIVE_LEGS[i]);
    fks_kinematics kinematics = random_event(h, &FIVE_LEGS[i]), moved = in_another_frame(h, &kinematics, 3);
    vreal mu2 = random_mu2(h);
    assert_lanes_within(c0_of(&list, &moved, mu2), c0_of(&list, &kinematics, mu2), TOLERANCE);
  }
}

static void have_the_known_poles_with_a_z_or_two_photons(void **state) {
  harness *h = *state;
  for (size_t i = 3; i < sizeof FIVE_LEGS / sizeof *FIVE_LEGS; i++) {
    fks_kinematics kinematics = random_event(h, &FIVE_LEGS[i]);
    assert_known_poles(h, &WITH_Z, 0, &FIVE_LEGS[i], &kinematics, random_mu2(h));
  }
}

static void have_the_known_poles_when_polarised(void **state) {
  harness *h = *state;
  for (size_t i = 0; i < sizeof FIVE_LEGS / sizeof *FIVE_LEGS; i++) {
    fks_kinematics kinematics = random_event(h, &FIVE_LEGS[i]);
    assert_known_poles(h, &WITH_Z, 3, &FIVE_LEGS[i], &kinematics, random_mu2(h));
  }
  static const fks_flavours charged = {{2, 1, 1, 1, 12, -11}};
  fks_kinematics kinematics = random_event(h, &charged);
  for (fks_leg_set polarised = 1; polarised < 4; polarised++)
    assert_known_poles(h, &WITH_W, polarised, &charged, &kinematics, random_mu2(h));
}

/* With two photons on a closed loop, the one flavour more adds its squared charge times a common term. */
static void weigh_closed_loops_with_their_charges(void **state) {
  harness *h = *state;
  const fks_flavours flavours = {{22, 22, 2, -2, 21}};
  fks_kinematics kinematics = random_event(h, &flavours);
  vreal c0[4];
  for (int n = 0; n < 4; n++) {
    ready_list list = make_loops(h, &(fks_model){.flavours = n}, 1, &flavours);
    c0[n] = c0_of(&list, &kinematics, v_splat(1000));
  }
  assert_lanes_within(c0[3] - c0[2], c0[1] - c0[0], TOLERANCE);
  assert_true(v_all(v_abs((c0[2] - c0[1]) - (c0[1] - c0[0])) > 1e-6));
}

static void are_the_same_in_a_list(void **state) {
  harness *h = *state;
  static const fks_flavours processes[] = {{{11, 2, 2, 1, -1}}, {{11, 2, 1, 2, -1}},   {{11, 21, 2, -2, 21}},
                                           {{11, 1, 1, 1, -1}}, {{11, 21, 1, -1, 21}}, {{11, -2, -2, 4, -4}}};
  enum { COUNT = sizeof processes / sizeof *processes };
  ready_list list = make_loops(h, &WITH_Z, COUNT, processes);
  fks_kinematics kinematics = random_event(h, processes);
  fks_loop_counts counts = {0};
  vreal finite[COUNT], trees[COUNT], mu2 = random_mu2(h);
  list.amplitudes->methods.loop(list.amplitudes, &kinematics, &(fks_loop_call){mu2, v_true(), 0, &counts},
                                list.scratch, finite);
  list.amplitudes->methods.tree(list.amplitudes, &kinematics, list.scratch, trees);
  assert_int_equal(counts.evaluated, FKS_LANES);
  for (int i = 0; i < COUNT; i++) {
    ready_list alone = make_loops(h, &WITH_Z, 1, &processes[i]);
    assert_lanes_within(finite[i] / trees[i], c0_of(&alone, &kinematics, mu2), TOLERANCE);
  }
}

/* A subprocess may share the evaluation of its charge conjugate. */
static void are_the_same_beside_their_conjugates(void **state) {
  enum { COUNT = 2 };
  static const fks_flavours lists[][COUNT] = {{{{2, 21, 2, 21, 11, -11}}, {{-2, 21, -2, 21, 11, -11}}},
                                              {{{2, 1, 2, 1, 11, -11}}, {{-1, -1, -1, -1, 11, -11}}},
                                              {{{2, 21, 1, 21, 12, -11}}, {{-1, 21, -2, 21, 12, -11}}},
                                              {{{1, 2, 2, 2, 11, -12}}, {{-2, -3, -1, -3, 11, -12}}},
                                              {{{11, 2, 1, 21, 21}}, {{11, -1, -2, 21, 21}}}};
  for (size_t n = 0; n < sizeof lists / sizeof *lists; n++)
    for (fks_leg_set polarised = 0; polarised < 4; polarised++) {
      const fks_model *model = n < 2 ? &WITH_Z : &WITH_W;
      ready_list list = make_polarised_loops(*state, model, polarised, COUNT, lists[n]);
      fks_kinematics kinematics = random_event(*state, lists[n]);
      fks_loop_call call = {.mu2 = random_mu2(*state), .lanes = v_true()};
      vreal finite[COUNT], expected;
      fks_compute_loops(list.amplitudes, &kinematics, &call, list.scratch, finite);
      for (int i = 0; i < COUNT; i++) {
        ready_list alone = make_polarised_loops(*state, model, polarised, 1, &lists[n][i]);
        ready_list plain = make_loops(*state, model, 1, &lists[n][i]);
        fks_compute_loops(alone.amplitudes, &kinematics, &call, alone.scratch, &expected);
        assert_lanes_within(finite[i], expected, TOLERANCE * tree_of(&plain, &kinematics));
      }
    }
}

static void refuse_what_they_do_not_cover(void **state) {
  harness *h = *state;
  const fks_amplitudes *amplitudes;
  fksjet_error error;
  fks_amplitude_request request = {.model = PHOTON_ONLY,
                                   .n_legs = 7,
                                   .n_subprocesses = 1,
                                   .subprocesses = &(fks_flavours){{21, 21, 21, 21, 21, 21, 21}},
                                   .need = FKS_NEED_LOOP};
  assert_false(fks_loops_cover(&request));
  assert_int_equal(fks_loops_new(&request, NULL, NULL, &h->arena, &amplitudes, &error), FKSJET_BAD_INPUT);
  request.n_legs = 6;
  request.colourless = (fks_colourless){2, {11, -11}};
  assert_false(fks_loops_cover(&request));
  request.n_legs = 5;
  assert_true(fks_loops_cover(&request));
  request.colourless = (fks_colourless){2, {22, 22}};
  assert_false(fks_loops_cover(&request));
  request.colourless.count = 0;
  request.n_legs = 4;
  assert_int_equal(fks_loops_new(&request, NULL, NULL, &h->arena, &amplitudes, &error), FKSJET_OK);
  request.subprocesses = &(fks_flavours){{22, 21, 21, 21}};
  assert_int_equal(fks_loops_new(&request, NULL, NULL, &h->arena, &amplitudes, &error), FKSJET_BAD_INPUT);
  request.n_subprocesses = 0;
  assert_false(fks_loops_cover(&request));
  assert_int_equal(fks_loops_new(&request, NULL, NULL, &h->arena, &amplitudes, &error), FKSJET_BAD_INPUT);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(equal_the_closed_forms),
      cmocka_unit_test(do_not_depend_on_the_frame),
      cmocka_unit_test(have_the_known_poles_with_a_z_or_two_photons),
      cmocka_unit_test(have_the_known_poles_when_polarised),
      cmocka_unit_test(weigh_closed_loops_with_their_charges),
      cmocka_unit_test(are_the_same_in_a_list),
      cmocka_unit_test(are_the_same_beside_their_conjugates),
      cmocka_unit_test(refuse_what_they_do_not_cover),
  };
  return cmocka_run_group_tests(tests, loops_setup, harness_teardown);
}
