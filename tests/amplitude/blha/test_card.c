/* The card's section `loops`. */
#include "card/cards.h"
#include "card/resolved.h"

#define BLHA "loops: {provider: BLHA, library: olp.so}\n"

static void has_defaults(void **state) {
  assert_false(load(state, PP, NULL)->loops.blha);
  assert_false(load(state, PP BLHA, "loops.provider=builtin")->loops.blha);
  assert_relative(load(state, EE BLHA, NULL)->loops.cost, 0.001, 1e-15);
  assert_relative(load(state, PP BLHA, "process.bosons=[w+]")->loops.cost, 0.02, 1e-15);
  const fks_loops_card *loops = &load(state, PP BLHA, "process.jets=3")->loops;
  assert_true(loops->blha);
  assert_null(loops->contract);
  assert_relative(loops->cost, 0.02, 1e-15);
  assert_exactly(loops->accuracy, 0.001);
}

static void assert_full_section(const fks_loops_card *loops) {
  assert_string_equal(loops->library, "olp.so");
  assert_string_equal(loops->contract, "a.olc");
  assert_string_equal(loops->order, "b.olp");
  assert_int_equal(loops->n_order_lines, 2);
  assert_string_equal(loops->order_lines[1], "Extra b 2");
  assert_int_equal(loops->n_parameters, 2);
  assert_string_equal(loops->parameters[0].name, "mass(6)");
  assert_exactly(loops->parameters[0].real, 1e5);
  assert_exactly(loops->parameters[1].imaginary, -2);
  assert_exactly(loops->accuracy, 1e-4);
  assert_exactly(loops->cost, 0.003);
}

static void reads_every_key_and_stores_it(void **state) {
  const fks_card *card = load(state, PP BLHA,
                              "loops.contract=a.olc ; loops.order=b.olp ; loops.accuracy=1e-4 ; "
                              "loops.cost=3 ms ; loops.order_lines=[Extra a 1, Extra b 2] ; "
                              "loops.parameters={mass(6): 1e5, z: [1, -2]}");
  assert_full_section(&card->loops);
  json_t *root = json_object();
  fks_add_card(&(fks_tree){0}, root, card);
  char *stored = json_dumps(json_object_get(root, "card"), 0);
  assert_full_section(&load(state, stored, NULL)->loops);
  free(stored);
  json_decref(root);
}

static void refuses_faults(void **state) {
  (void)state;
  assert_refused(PP, "loops.library=olp.so", "loops.provider: missing; give blha");
  assert_refused(PP, "loops.provider=blha", "loops.library: missing");
  assert_refused(PP BLHA, "loops.provider=openloops", "'openloops' is not one of builtin, blha");
  assert_refused(PP BLHA, "loops.contract=''", "is empty");
  assert_refused(PP BLHA, "loops.order_lines=[1 1 -> 1 1]", "expected one line");
  assert_refused(PP BLHA, "loops.order_lines=\"a\\nb\"", "expected one line");
  assert_refused(PP BLHA, "loops.order_lines={Extra: 1}", "expected text");
  assert_refused(PP BLHA, "loops.parameters.a=[1, 2, 3]", "[real, imaginary]");
  assert_refused(PP BLHA, "loops.parameters={a: }", "expected a number");
  assert_refused(PP BLHA, "loops.accuracy=0.5", "at most 0.01");
  assert_refused(PP BLHA, "loops.cost=0", "above 0");
}

int main(void) {
  const struct CMUnitTest tests[] = {CARD_TEST(has_defaults), CARD_TEST(reads_every_key_and_stores_it),
                                     cmocka_unit_test(refuses_faults)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
