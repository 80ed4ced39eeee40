/* The approximation of the loops, and the estimate that corrects it at random. */
#include "amplitude/loop/approximation.h"
#include "amplitude/loop/loops.h"

static vreal approximation_of(const ready_list *list, const fks_kinematics *kinematics, vreal mu2) {
  vreal finite;
  fks_approximate_loops((const fks_loop_list *)list->amplitudes, &FKS_LOOP_FIT, kinematics, mu2,
                        list->scratch, &finite);
  return finite / tree_of(list, kinematics);
}

static const fks_flavours PROCESSES[] = {{{21, 21, 21, 21, 21}}, {{21, -1, 21, -1, 21}},
                                         {{22, 21, 2, -2, 21}},  {{11, 2, 2, 21, 21}},
                                         {{2, 1, 2, 1, 21}},     {{11, -11, 2, -2, 21, 21}}};

/* The errors that the chance of the correction was chosen for. */
static void it_follows_the_loop_at_any_scale(void **state) {
  enum { POINTS = 64 };
  for (const fks_flavours *process = PROCESSES; process < PROCESSES + sizeof PROCESSES / sizeof *process;
       process++) {
    ready_list list = make_loops(*state, &PHOTON_ONLY, 1, process);
    double squares = 0;
    for (int done = 0; done < POINTS; done += FKS_LANES) {
      fks_kinematics kinematics = jet_event(*state, process);
      vreal errors[2];
      for (int i = 0; i < (done ? 1 : 2); i++) {
        vreal mu2 = v_splat(i ? 1 : 900);
        errors[i] = approximation_of(&list, &kinematics, mu2) - c0_of(&list, &kinematics, mu2);
        assert_lanes_within(errors[i], errors[0], v_splat(1e-6));
      }
      squares += v_sum(v_square(errors[0]));
    }
    bool has_two_lines = fks_is_quark(process->pdg[0]) && fks_is_quark(process->pdg[1]);
    assert_within(sqrt(squares / POINTS), 0, has_two_lines ? 12 : 6);
  }
}

/* The error is measured against the unpolarised tree. */
static void it_follows_the_loop_with_outgoing_bosons_or_polarised_beams(void **state) {
  enum { POINTS = 64 };
  static const struct {
    fks_flavours flavours;
    fks_leg_set polarised;
  } cases[] = {{{{2, 21, 2, 21, 11, -11}}, 0}, {{{2, -1, 21, 21, 12, -11}}, 0},
               {{{1, -1, 21, 21, 22}}, 0},     {{{21, 21, 21, 21, 21}}, 3},
               {{{2, 21, 2, 21, 21}}, 3},      {{{2, 21, 1, 21, 12, -11}}, 2}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    const fks_flavours *process = &cases[i].flavours;
    ready_list list = make_polarised_loops(*state, model_for(process), cases[i].polarised, 1, process);
    ready_list plain = make_loops(*state, model_for(process), 1, process);
    double squares = 0;
    for (int done = 0; done < POINTS; done += FKS_LANES) {
      fks_kinematics kinematics = jet_event(*state, process);
      vreal mu2 = v_splat(900),
            error = approximation_of(&list, &kinematics, mu2) - c0_of(&list, &kinematics, mu2);
      squares += v_sum(v_square(error * tree_of(&list, &kinematics) / tree_of(&plain, &kinematics)));
    }
    assert_within(sqrt(squares / POINTS), 0, 7);
  }
}

/* The helicities' own estimate is unbiased, so it is enough that each of its corrections counts in full. */
static void the_correction_makes_up_for_the_seeds_without_one(void **state) {
  enum { SEEDS = 6000 };
  const fks_flavours *process = &PROCESSES[2];
  ready_list list = make_loops(*state, &PHOTON_ONLY, 1, process);
  fks_kinematics kinematics = jet_event(*state, process);
  vreal mu2 = v_splat(900), tree = tree_of(&list, &kinematics), estimate, drawn;
  vreal approximation = approximation_of(&list, &kinematics, mu2);
  double shares = 0, n_corrected = 0;
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    fks_loop_counts counts = {0};
    fks_loop_call call = {mu2, v_true(), seed, &counts};
    list.amplitudes->methods.loop(list.amplitudes, &kinematics, &call, list.scratch, &estimate);
    if (!counts.evaluated) {
      assert_lanes_within(estimate / tree, approximation, v_splat(1e-12));
      continue;
    }
    fks_compute_loops(list.amplitudes, &kinematics, &call, list.scratch, &drawn);
    shares += v_sum((estimate / tree - approximation) / (drawn / tree - approximation)) / FKS_LANES;
    n_corrected++;
  }
  assert_true(n_corrected > 100 && n_corrected < 0.3 * SEEDS);
  assert_within(shares / SEEDS, 1, 4 / sqrt(n_corrected));
}

/* One helicity is drawn for both, whose trees depend on it in different ways. */
static void the_correction_is_unbiased_for_unlike_subprocesses(void **state) {
  enum { CORRECTIONS = 400 };
  const fks_flavours processes[] = {{{2, 1, 2, 1, 21}}, {{2, 2, 2, 2, 21}}};
  ready_list list = make_loops(*state, &PHOTON_ONLY, 2, processes);
  const fks_loop_list *loops = (const fks_loop_list *)list.amplitudes;
  fks_kinematics kinematics = jet_event(*state, processes);
  fks_loop_counts counts = {0};
  fks_loop_call call = {v_splat(900), v_true(), 0, NULL};
  vreal exact[2], approximation[2], estimate[2], sums[2] = {0}, squares[2] = {0};
  fks_compute_loops(list.amplitudes, &kinematics, &call, list.scratch, exact);
  fks_approximate_loops(loops, &FKS_LOOP_FIT, &kinematics, call.mu2, list.scratch, approximation);
  for (call.counts = &counts; counts.evaluated < CORRECTIONS * FKS_LANES;) {
    uint64_t before = counts.evaluated;
    call.seed++;
    list.amplitudes->methods.loop(list.amplitudes, &kinematics, &call, list.scratch, estimate);
    for (int i = 0; counts.evaluated > before && i < 2; i++) {
      vreal error = approximation[i] + loops->exact_chance * (estimate[i] - approximation[i]) - exact[i];
      sums[i] += error;
      squares[i] += error * error;
    }
  }
  for (int i = 0; i < 2; i++)
    assert_lanes_within(sums[i], v_splat(0), 4.5 * v_sqrt(squares[i]));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(it_follows_the_loop_at_any_scale),
      cmocka_unit_test(it_follows_the_loop_with_outgoing_bosons_or_polarised_beams),
      cmocka_unit_test(the_correction_makes_up_for_the_seeds_without_one),
      cmocka_unit_test(the_correction_is_unbiased_for_unlike_subprocesses)};
  return cmocka_run_group_tests(tests, loops_setup, harness_teardown);
}
