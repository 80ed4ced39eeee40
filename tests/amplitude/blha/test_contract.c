#include "amplitude/blha/contract.h"
#include "amplitude/blha/order.h"
#include "card/cards.h"

static const fks_blha_process wanted = {.legs = {5, {2, 21, 2, 21, 21}}};
#define WANTED "2 21 -> 2 21 21"

static fks_blha_process read_contract(const char *text) {
  fks_blha_process process = wanted;
  fksjet_error error;
  require(fks_blha_read_contract(text, "c.olc", &process, &error) == FKSJET_OK, "%s", error.message);
  return process;
}

static void finds_the_label(void **state) {
  (void)state;
  static const char *const contracts[] = {
      WANTED " | 1 42",
      "# a | comment\n\n\t+2\t21->2  21 21|1\t42 # another\n",
      "some banner\n| framed |\n1 2 3\n" WANTED "\nExtra a->b | ok\n" WANTED " | 1 42\n",
      "irregularization THV | Ok # as asked\n" WANTED " | 1 42\n" WANTED " | 1 43\n",
      "AmplitudeType Tree | OK\n" WANTED " | 1 1\nAmplitudeType LoopInduced | OK\n" WANTED
      " | 1 2\namplitudetype loop | OK\n" WANTED " | 1 42\n",
      "CouplingPower QCD 1 | OK\n" WANTED
      " | 1 1\nCouplingPower QCD 3 | OK\nCouplingPower QED 2 | OK\n" WANTED
      " | 1 2\nCouplingPower QED 0 | OK\n" WANTED " | 1 42\n",
      "CorrectionType EW | OK\n" WANTED " | 1 1\nCorrectionType QCD | OK\n" WANTED " | 1 42\n",
      "IRregularisation DRED | OK\n1 1 -> 1 1 | 1 1\nIRregularisation CDR | OK\n" WANTED " | 1 42\n",
      "21 2 -> 2 21 21 | 1 1\n2 21 -> 2 2 21 | 1 2\n6 -> 5 24 | 1 3\n"
      "2 21 -> 2 21 21 21 21 21 21 21 21 21 | 1 4\n" WANTED " | 1 42\n"};
  for (size_t i = 0; i < sizeof contracts / sizeof *contracts; i++) {
    fks_blha_process process = read_contract(contracts[i]);
    assert_int_equal(process.n_labels, 1);
    assert_int_equal(process.labels[0], 42);
  }
}

static void takes_several_labels_and_the_contracts_order(void **state) {
  (void)state;
  fks_blha_process process = read_contract("2 21 -> 21 2 21 | 3 5 0 9\n");
  assert_int_equal(process.n_labels, 3);
  assert_memory_equal(process.labels, ((int[]){5, 0, 9}), 3 * sizeof(int));
  int order[FKS_BLHA_MAX_LEGS];
  assert_true(fks_blha_match(&wanted.legs, &process.legs, order));
  assert_memory_equal(order, ((int[]){0, 1, 3, 2, 4}), 5 * sizeof(int));
}

static void refuses_with_the_line(void **state) {
  (void)state;
  static const struct {
    const char *text, *message;
  } cases[] = {{"", "c.olc: no line has a provider's answer"},
               {"Model SMdiag\n" WANTED "\n", "no line has a provider's answer"},
               {"Model SMdiag | OK\n", "lacks 1 of the 1 processes, first the QCD loop of " WANTED},
               {"\n  Model X | Error: no #1  \n",
                "line 2: the provider refuses a setting: \"Model X | Error: no #1\""},
               {"Model X | okay, but\n", "refuses a setting"},
               {"Model X |\nOK\n", "refuses a setting"},
               {"IRregularisation FDH | OK\n" WANTED " | 1 1\n", "line 1: the scheme must be CDR or tHV"},
               {WANTED " | Process not found\n", "no usable labels"},
               {WANTED " | 0\n", "no usable labels"},
               {WANTED " | 2 1\n2\n", "no usable labels"},
               {WANTED " | 1 1 2\n", "no usable labels"},
               {WANTED " | 1 99999999999999999999999\n", "no usable labels"},
               {WANTED " | 1000 1\n", "no usable labels"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    fks_blha_process process = wanted;
    fksjet_error error;
    assert_int_equal(fks_blha_read_contract(cases[i].text, "c.olc", &process, &error), FKSJET_BAD_INPUT);
    assert_holds(error.message, cases[i].message);
  }
}

static void the_order_has_the_cards_lines_and_each_coupling_power(void **state) {
  const fks_card *card =
      load(state, PP "loops: {provider: blha, library: a, order_lines: [Extra A 1, model SM]}", NULL);
  fks_blha_process dis = {.legs = {5, {21, -11, 2, -2, -11}}};
  fks_blha_process photon = {.legs = {5, {22, 1, 1, 21, 21}}, .next = &dis};
  fks_arena arena = {0};
  assert_string_equal(fks_blha_order_text(&card->loops, &photon, &arena), FKS_BLHA_ORDER_HEADING
                      "InterfaceVersion BLHA2\nmodel SM\nCorrectionType QCD\nIRregularisation CDR\n"
                      "AmplitudeType Loop\nExtra A 1\n"
                      "\nCouplingPower QCD 2\nCouplingPower QED 1\n22 1 -> 1 21 21\n"
                      "\nCouplingPower QCD 1\nCouplingPower QED 2\n21 -11 -> 2 -2 -11\n");
  fks_arena_release(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(finds_the_label),
                                     cmocka_unit_test(takes_several_labels_and_the_contracts_order),
                                     cmocka_unit_test(refuses_with_the_line),
                                     CARD_TEST(the_order_has_the_cards_lines_and_each_coupling_power)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
