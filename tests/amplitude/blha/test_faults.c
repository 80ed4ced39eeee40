/* Each fault of a provider is found before the run, and named. */
#include "amplitude/blha/harness.h"

static void faults_are_named(void **state) {
  (void)state;
  static const struct {
    const char *settings, *message;
  } cases[] = {
      {"loops.library=/no/such/library.so", "cannot load the library: /no/such/library.so"},
      {"loops.library=libm.so.6", "libm.so.6 has no function OLP_Start"},
      {"loops.order_lines=Extra Wish 3", "refuses a setting: \"Extra Wish 3 | Error: unknown option\""},
      {"loops.order_lines=IRregularisation DRED", "must be CDR or tHV: \"IRregularisation DRED | OK\""},
      {"loops.parameters.colours=4", "the provider does not know the parameter 'colours'"},
      {"loops.parameters.sw2=[0.2, 0.1]", "the provider refuses the parameter 'sw2'"},
      {"loops.parameters={mass(5): 4.75}", "alpha_s runs with 4 flavours, but couplings.flavours is 5"},
      {FAULT("no_gluons"), "\"21 21 -> 21 21 | Error: process not found\"; is that process installed"},
      {FAULT("no_answer"), "name that file as loops.contract"},
      {FAULT("no_start"), "fails on the order, although it refuses no line"},
      {FAULT("inaccurate"), "own error at a well-separated point is 0.05"},
      {FAULT("born_shape"), "for 2 1 -> 2 1, the provider's Born is not ours"},
      {FAULT("born_factor"), "Born has the wrong normalisation: it is 3 times ours"},
      {FAULT("other_names"), "set its own name for that to 1/4/pi"},
      {FAULT("subtracted"), "or a loop with its poles subtracted"},
      {FAULT("single_pole"), "Is its prefactor"},
      {FAULT("bare"), "its loop is not renormalised"},
      {FAULT("scale"), "finite part changes with mu by"},
      {FAULT("top") " ; loops.parameters={mass(6): 173}", "its loops hold a massive particle"},
      {FAULT("dred"), "it works in the scheme DRED"},
      {FAULT("euler"), "its prefactor has exp(-eps gamma_E)"},
      {FAULT("gamma"), "its prefactor has Gamma(1 + eps)"},
      {FAULT("finite"), "no known convention explains that"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    assert_start_refused(dijet_trial(cases[i].settings), cases[i].message);
}

static void gluons_show_the_number_of_flavours(void **state) {
  (void)state;
  trial *t = trial_new(PP LOOPS, "loops.parameters={mass(5): 4.75}");
  trial_add(t, 4, 1, &dijets[2]);
  assert_start_refused(t, "single pole is that of 4 massless flavours, but couplings.flavours is 5");
}

static void a_z_that_the_card_lacks_is_found(void **state) {
  (void)state;
  trial *t = trial_new(EE LOOPS, "process.exchange=photon ; loops.parameters={mass(23): 91, width(23): 2.5}");
  trial_add(t, 5, 1, &(fks_flavours){{11, -11, 2, -2, 21}});
  assert_start_refused(t, "its Z as on the card");
}

static void a_run_without_loops_needs_no_library(void **state) {
  (void)state;
  trial *t = trial_new(PP LOOPS, "loops.library=/no/such/library.so");
  trial_start(t);
  trial_free(t);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(faults_are_named),
                                     cmocka_unit_test(gluons_show_the_number_of_flavours),
                                     cmocka_unit_test(a_z_that_the_card_lacks_is_found),
                                     cmocka_unit_test(a_run_without_loops_needs_no_library)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
