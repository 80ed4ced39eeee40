/* A provider for processes with a Z, a W or outgoing photons. */
#include "amplitude/blha/harness.h"
#include "amplitude/blha/order.h"
#include "amplitude/recursion/harness.h"

#define Z_CARD PP_BEAMS "process: {bosons: [z], jets: 1, mass: [66, 116]}\n" ONE_DEFINITION SPECTRUM LOOPS
#define W_CARD PP_BEAMS "process: {bosons: [w+], jets: 1}\n" ONE_DEFINITION SPECTRUM LOOPS
#define PHOTON_CARD                                                                                          \
  PP_BEAMS "process: {bosons: [photon], jets: 1}\nisolation: {r: 0.4, epsilon: 0.1, n: 1}\n" ONE_DEFINITION  \
      SPECTRUM LOOPS

static const fks_flavours NEUTRAL = {{2, 21, 2}}, CHARGED = {{2, 21, 1}};

static trial *trial_with(const char *text, const char *settings, const fks_flavours *flavours) {
  trial *t = trial_new(text, settings);
  trial_add(t, count_legs(flavours), 1, flavours);
  return t;
}

static void loops_and_parameters_arrive(void **state) {
  static const struct {
    const char *text, *settings;
    fks_flavours flavours;
  } cases[] = {{Z_CARD, NULL, {{2, 21, 2}}},
               {Z_CARD, "couplings.sin2_theta_w=0.3 ; couplings.z_width=5", {{-1, 1, 21}}},
               {W_CARD, "couplings.w_mass=70 ; couplings.w_width=4", {{2, -1, 21}}},
               {W_CARD, "process.bosons=[w-]", {{21, 1, 2}}},
               {W_CARD, "process.jets=0", {{-1, 2}}},
               {PHOTON_CARD, NULL, {{21, -2, -2}}},
               {PHOTON_CARD, "process.bosons=[photon, photon] ; process.jets=0", {{1, -1}}},
               {DIS LOOPS, "process.exchange=w", {{2, 11, 1, 21}}}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    const fks_flavours *flavours = &cases[i].flavours;
    trial *t = trial_with(cases[i].text, cases[i].settings, flavours);
    trial_start(t);
    fks_kinematics kinematics =
        random_momenta(*state, count_legs(flavours) + colourless_of(&t->card->process, flavours).count);
    fks_loop_counts counts = {0};
    fks_loop_call call = {v_splat(900), v_true(), 0, &counts};
    loops found = loops_of(t->list, &kinematics, call);
    assert_int_equal(counts.evaluated, FKS_LANES);
    assert_int_equal(counts.rescued, 0);
    assert_lanes_relative(found.of[0], loops_of(t->own, &kinematics, call).of[0], 1e-9);
    trial_free(t);
  }
}

static void the_order_names_the_leptons_and_the_powers(void **state) {
  harness *h = *state;
  fks_blha_process photons = {.legs = {5, {2, -2, 21, 22, 22}}},
                   leptons = {.legs = {4, {2, -1, 12, -11}}, .next = &photons};
  assert_holds(fks_blha_order_text(&(fks_loops_card){0}, &leptons, &h->arena),
               "QCD 0\nCouplingPower QED 2\n2 -1 -> 12 -11\n\n"
               "CouplingPower QCD 1\nCouplingPower QED 2\n2 -2 -> 21 22 22\n");
}

/* A width shows only on the peak. */
static void faults_are_named(void **state) {
  (void)state;
  assert_start_refused(trial_with(Z_CARD, "loops.parameters={width(23): 2.4}", &NEUTRAL),
                       "its Z as on the card");
  assert_start_refused(trial_with(W_CARD, "loops.parameters={width(24): 2}", &CHARGED),
                       "its W as on the card");
  assert_start_refused(trial_with(Z_CARD, FAULT("dred"), &NEUTRAL), "it works in the scheme DRED");
  assert_start_refused(trial_with(W_CARD, FAULT("finite"), &CHARGED), "no known convention");
  assert_start_refused(trial_with(PHOTON_CARD, FAULT("finite"), &NEUTRAL), "no known convention");
}

static void an_absorptive_part_is_no_fault(void **state) {
  (void)state;
  trial *t = trial_with(W_CARD, FAULT("absorptive"), &CHARGED);
  trial_start(t);
  trial_free(t);
}

static void a_polarised_process_is_refused(void **state) {
  (void)state;
  trial *t = dijet_trial(NULL);
  fks_amplitude_request request = {.model = {.flavours = 5},
                                   .n_legs = 4,
                                   .n_subprocesses = 3,
                                   .subprocesses = dijets,
                                   .need = FKS_NEED_LOOP,
                                   .polarised = 3};
  assert_int_equal(fks_blha_add(t->blha, &request, t->own, &t->list, &t->error), FKSJET_BAD_INPUT);
  assert_holds(t->error.message, "sums over helicities");
  trial_free(t);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(loops_and_parameters_arrive),
      cmocka_unit_test(the_order_names_the_leptons_and_the_powers), cmocka_unit_test(faults_are_named),
      cmocka_unit_test(an_absorptive_part_is_no_fault), cmocka_unit_test(a_polarised_process_is_refused)};
  return cmocka_run_group_tests(tests, harness_setup, harness_teardown);
}
