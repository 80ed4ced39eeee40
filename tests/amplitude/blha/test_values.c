/* Loops through a provider, at good points and at bad ones. */
#include <pthread.h>

#include "amplitude/blha/harness.h"
#include "amplitude/blha/list.h"
#include "amplitude/closed/closed.h"

static const char *card_for(const reference_process *process) {
  return process->n_momenta > process->n_legs      ? DIS LOOPS
         : fks_is_lepton(process->flavours.pdg[0]) ? EE LOOPS
                                                   : PP LOOPS;
}

static bool has_closed_loop(const reference_process *process) {
  fks_amplitude_request request = {.model = {.flavours = 5},
                                   .n_legs = process->n_legs,
                                   .n_subprocesses = 1,
                                   .subprocesses = &process->flavours,
                                   .need = FKS_NEED_LOOP};
  return process->has_loop && fks_closed_forms_cover(&request);
}

static void compare_with_reference(const reference_process *process) {
  bool current = fks_is_lepton(process->flavours.pdg[0]) || fks_is_lepton(process->flavours.pdg[1]);
  trial *t = trial_new(card_for(process), current ? "process.exchange=photon" : NULL);
  trial_add(t, process->n_legs, 1, &process->flavours);
  trial_start(t);
  for (int first = 0; first < REFERENCE_POINTS; first += FKS_LANES) {
    fks_kinematics kinematics = reference_kinematics(process, first);
    fks_loop_counts counts = {0};
    loops found =
        loops_of(t->list, &kinematics, (fks_loop_call){reference_mu2(process, first), v_true(), 0, &counts});
    for (int lane = 0; lane < FKS_LANES; lane++) {
      const reference_point *point = &process->points[(first + lane) % REFERENCE_POINTS];
      assert_within(found.of[0][lane] / point->tree, point->c0, REFERENCE_LOOP_TOLERANCE);
    }
    assert_int_equal(counts.evaluated, FKS_LANES);
    assert_int_equal(counts.rescued + counts.unstable, 0);
  }
  trial_free(t);
}

static void reproduces_the_reference_in_every_collision(void **state) {
  (void)state;
  fks_arena arena = {0};
  reference_process *processes;
  int compared = 0;
  for (int n = 0, count = reference_read_all(&arena, &processes); n < count; n++)
    if (has_closed_loop(&processes[n])) {
      compare_with_reference(&processes[n]);
      compared++;
    }
  assert_true(compared >= 16);
  fks_arena_release(&arena);
}

static void assert_same_loops(const trial *t, const reference_process *process) {
  fks_kinematics kinematics = reference_kinematics(process, 0);
  fks_loop_call call = {.mu2 = reference_mu2(process, 0), .lanes = v_true()};
  loops own = loops_of(t->own, &kinematics, call), found = loops_of(t->list, &kinematics, call);
  for (int n = 0; n < t->list->n_subprocesses; n++)
    for (int lane = 0; lane < FKS_LANES; lane++)
      assert_relative(found.of[n][lane], own.of[n][lane], 1e-10);
}

static void follows_the_card_and_the_providers_conventions(void **state) {
  (void)state;
  static const struct {
    const char *process, *settings;
  } cases[] = {{"loop_ep_em_to_u_ub_g", "couplings.sin2_theta_w=0.3 ; couplings.z_mass=80"},
               {"loop_em_u_to_em_u_g", FAULT("own_alpha")},
               {"loop_g_g_to_g_g", FAULT("stripped")},
               {"loop_g_g_to_g_g", FAULT("other_names") " ; loops.parameters.aS=1/4/pi"},
               {"loop_u_g_to_u_g", "couplings.flavours=3"},
               {"loop_u_g_to_u_g", "couplings.flavours=6"},
               {"loop_u_g_to_u_g", "loops.order_lines=IRregularisation tHV"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    reference_process process = reference_read(cases[i].process);
    trial *t = trial_new(card_for(&process), cases[i].settings);
    trial_add(t, process.n_legs, 1, &process.flavours);
    trial_start(t);
    assert_same_loops(t, &process);
    trial_free(t);
  }
}

static void lists_share_a_process_in_any_order_of_legs(void **state) {
  (void)state;
  reference_process process = reference_read("loop_u_g_to_u_g");
  trial *t = dijet_trial("loops.cost=2 ms");
  assert_relative(t->list->loop_cost, 3 * 2e6, 1e-15);
  trial_add(t, 4, 3, (fks_flavours[]){{{2, 21, 2, 21}}, {{21, 2, 2, 21}}, {{2, 1, 1, 2}}});
  trial_start(t);
  assert_same_loops(t, &process);
  trial_free(t);
}

static double triple_product(const vmomentum *p) {
  return (p[0].x * (p[1].y * p[2].z - p[1].z * p[2].y) + p[0].y * (p[1].z * p[2].x - p[1].x * p[2].z) +
          p[0].z * (p[1].x * p[2].y - p[1].y * p[2].x))[0];
}

/* Loops with a Z have terms that a reflection would turn over. */
static void the_frame_keeps_the_invariants_and_the_handedness(void **state) {
  (void)state;
  reference_process process = reference_read("loop_u_g_to_u_g_g");
  fks_kinematics kinematics = reference_kinematics(&process, 0);
  double handedness = triple_product(kinematics.p + 1);
  for (int turn = 0; turn < 6; turn++) {
    for (int i = 0; i < kinematics.n_momenta; i++) {
      vmomentum p = kinematics.p[i]; /* the axes change places, and a boost follows */
      kinematics.p[i] = (vmomentum){1.25 * p.e + 0.75 * p.x, p.y, p.z, 1.25 * p.x + 0.75 * p.e};
    }
    fks_kinematics_complete(&kinematics);
    fks_blha_frame frame;
    fks_blha_find_frame(&kinematics, v_splat(1), &frame);
    for (int i = 0; i < kinematics.n_momenta; i++)
      for (int j = 0; j <= i; j++)
        assert_within(2 * p_dot(frame.p[i], frame.p[j])[0], kinematics.s[i][j][0],
                      1e-12 * kinematics.s[0][1][0]);
    assert_relative(triple_product(frame.p + 1), handedness, 1e-10);
  }
}

static fks_kinematics planar_point(void) {
  fks_kinematics k = {.n_momenta = 4};
  static const double p[4][3] = {{50, 0, 50}, {50, 0, -50}, {50, 30, 40}, {50, -30, -40}};
  for (int i = 0; i < 4; i++)
    k.p[i] = (vmomentum){.e = v_splat(p[i][0]), .x = v_splat(p[i][1]), .z = v_splat(p[i][2])};
  fks_kinematics_complete(&k);
  return k;
}

/* `share` of the true value is expected, in lane 1 alone. */
static void assert_treatment(const char *fault, double mu, int unstable, double share) {
  trial *t = dijet_trial(fault);
  trial_start(t);
  fks_kinematics kinematics = planar_point();
  fks_loop_counts counts = {0};
  fks_loop_call call = {.mu2 = v_splat(mu * mu), .lanes = {0, -1}, .counts = &counts};
  loops own = loops_of(t->own, &kinematics, call);
  kinematics.s[0][1][0] = NAN;
  loops found = loops_of(t->list, &kinematics, call);
  for (int n = 0; n < 3; n++)
    for (int lane = 0; lane < FKS_LANES; lane++)
      assert_relative(found.of[n][lane], lane == 1 ? share * own.of[n][lane] : 0, 1e-10);
  assert_int_equal(counts.evaluated, 3);
  assert_int_equal(counts.rescued, 3);
  assert_int_equal(counts.unstable, unstable);
  trial_free(t);
}

static void unstable_points_are_redone_and_counted(void **state) {
  (void)state;
  static const char *const hopeless[] = {FAULT("flagged"), FAULT("unflagged"), FAULT("nan"), FAULT("killed")};
  for (size_t i = 0; i < sizeof hopeless / sizeof *hopeless; i++) {
    assert_treatment(hopeless[i], 30, 0, 1);
    assert_treatment(hopeless[i], 0.5, 3, 0);
  }
  assert_treatment(FAULT("rough"), 30, 0, 1);
  assert_treatment(FAULT("rough"), 0.5, 3, 1.01);
}

static void *evaluate_often(void *list) {
  fks_kinematics kinematics = planar_point();
  for (int i = 0; i < 4; i++)
    loops_of(list, &kinematics, (fks_loop_call){.mu2 = v_splat(100), .lanes = {-1}});
  return list;
}

/* The provider sleeps in the midst of each call, and aborts if one comes in. */
static void threads_take_turns(void **state) {
  (void)state;
  enum { THREADS = 8 };
  trial *t = dijet_trial(FAULT("slow"));
  trial_start(t);
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; i++)
    assert_int_equal(pthread_create(&threads[i], NULL, evaluate_often, (void *)t->list), 0);
  for (int i = 0; i < THREADS; i++)
    assert_int_equal(pthread_join(threads[i], NULL), 0);
  trial_free(t);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(reproduces_the_reference_in_every_collision),
                                     cmocka_unit_test(follows_the_card_and_the_providers_conventions),
                                     cmocka_unit_test(lists_share_a_process_in_any_order_of_legs),
                                     cmocka_unit_test(the_frame_keeps_the_invariants_and_the_handedness),
                                     cmocka_unit_test(unstable_points_are_redone_and_counted),
                                     cmocka_unit_test(threads_take_turns)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
