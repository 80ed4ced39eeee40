#include "cards.h"

static void print_node(const fks_node *nodes, int index, FILE *out) {
  static const char *const names[] = {[FKS_OP_NEGATE] = "neg",
                                      "not",
                                      "abs",
                                      "sqrt",
                                      "exp",
                                      "log",
                                      "log10",
                                      "sin",
                                      "cos",
                                      "sinh",
                                      "cosh",
                                      "tanh",
                                      "acos",
                                      "atan",
                                      "sum_jets",
                                      "max_jets",
                                      "min_jets",
                                      "count_jets",
                                      [FKS_OP_ADD] = "+",
                                      "-",
                                      "*",
                                      "/",
                                      "^",
                                      "min",
                                      "max",
                                      "where",
                                      [FKS_OP_LESS] = "<",
                                      "<=",
                                      ">",
                                      ">=",
                                      "==",
                                      "!=",
                                      "and",
                                      "or"};
  const fks_node *node = &nodes[index];
  if (node->operation == FKS_OP_NUMBER) {
    fprintf(out, "%g", node->number);
  } else if (node->operation == FKS_OP_VARIABLE) {
    assert_int_equal(node->variable.kind, FKS_VAR_PT);
    fprintf(out, "pt%d", node->variable.rank);
  } else {
    assert_true(node->left < index && node->right < index);
    fprintf(out, "(%s ", names[node->operation]);
    print_node(nodes, node->left, out);
    if (node->operation >= FKS_OP_ADD) {
      fputc(' ', out);
      print_node(nodes, node->right, out);
    }
    fputc(')', out);
  }
}

static const fks_expression *parse(void **state, const char *card, const char *key, const char *text) {
  char settings[400];
  snprintf(settings, sizeof settings,
           "jets.j={algorithm: kt, r: 1} ; histograms.h={each_jet: pt, edges: [0, 1]} ; histograms.h.%s='%s'",
           key, text);
  const fks_histogram_card *h = load(state, card, settings)->histograms;
  return strcmp(key, "cut") == 0 ? &h->cut : &h->each_jet;
}

static void assert_tree(void **state, const char *key, const char *text, const char *expected) {
  const fks_expression *expression = parse(state, PP, key, text);
  char printed[400];
  FILE *out = fmemopen(printed, sizeof printed, "w");
  require(out, "out of memory");
  print_node(expression->nodes, expression->n_nodes - 1, out);
  fclose(out);
  assert_string_equal(printed, expected);
}

static void has_the_usual_precedence(void **state) {
  assert_tree(state, "each_jet", "pt1 - pt2 - pt3", "(- (- pt1 pt2) pt3)");
  assert_tree(state, "each_jet", "pt1 + pt2 / pt3 * 2", "(+ pt1 (* (/ pt2 pt3) 2))");
  assert_tree(state, "each_jet", "-pt1^2", "(neg (^ pt1 2))");
  assert_tree(state, "each_jet", "pt1 ^ pt2 ** -pt3", "(^ pt1 (^ pt2 (neg pt3)))");
  assert_tree(state, "each_jet", "2 * pt1**2", "(* 2 (^ pt1 2))");
  assert_tree(state, "each_jet", "(1 + 2) * -(pt1 + 3 * 4)", "(* 3 (neg (+ pt1 12)))");
  assert_tree(state, "each_jet", "max(1, 2, pt1, min(pt2, 3))", "(max (max 2 pt1) (min pt2 3))");
  assert_tree(state, "cut", "pt1 > 1 or not pt2 >= 2 and pt3 != 3",
              "(or (> pt1 1) (and (not (>= pt2 2)) (!= pt3 3)))");
  assert_tree(state, "cut", "-1 < pt1 <= 2 == pt2", "(and (and (< -1 pt1) (<= pt1 2)) (== 2 pt2))");
}

static void takes_other_spellings(void **state) {
  assert_tree(state, "cut", "!(pT1=1) && PT2>1.d2 || pt3<.5 TeV",
              "(or (and (not (== pt1 1)) (> pt2 100)) (< pt3 500))");
  assert_tree(state, "cut", "\u22121 \u2264 pt1\u00B2 AND pt2 > 4 GeV^2",
              "(and (<= -1 (^ pt1 2)) (> pt2 4))");
}

static void folds_constants(void **state) {
  const struct {
    const char *text;
    double value;
  } cases[] = {{"-2^2", -4},          {"2^3^2", 512},       {"2^-1", 0.5},        {"8/4/2 - 3", -2},
               {"abs(-pi)", M_PI},    {"sqrt(2)", M_SQRT2}, {"exp(1)", M_E},      {"log(2)", M_LN2},
               {"log10(1e3)", 3},     {"sin(pi/6)", 0.5},   {"cos(60 deg)", 0.5}, {"sinh(ln(2))", 0.75},
               {"cosh(ln(2))", 1.25}, {"tanh(ln(2))", 0.6}, {"min(3, 1, 2)", 1}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    const fks_expression *expression = parse(state, PP, "each_jet", cases[i].text);
    assert_int_equal(expression->n_nodes, 1);
    assert_relative(expression->nodes[0].number, cases[i].value, 1e-15);
  }
}

static void knows_the_variables(void **state) {
  const struct {
    const char *card, *name;
    fks_variable variable;
  } cases[] = {
      {PP, "pt", {FKS_VAR_PT, FKS_OF_JET, 0, 0, 0}},
      {PP, "e2", {FKS_VAR_E, FKS_OF_JET, 2, 0, 0}},
      {PP, "m1", {FKS_VAR_M, FKS_OF_JET, 1, 0, 0}},
      {PP, "phi6", {FKS_VAR_PHI, FKS_OF_JET, 6, 0, 0}},
      {PP, "m21", {FKS_VAR_MASS_OF, FKS_OF_JET, 0, 3, 0}},
      {PP, "m134", {FKS_VAR_MASS_OF, FKS_OF_JET, 0, 13, 0}},
      {PP, "dphi13", {FKS_VAR_DPHI_OF, FKS_OF_JET, 0, 5, 0}},
      {PP, "H_T", {FKS_VAR_HT, FKS_OF_JET, 0, 0, 0}},
      {PP, "thrust_t", {FKS_VAR_THRUST_T, FKS_OF_JET, 0, 0, 0}},
      {DIS, "eta_lab", {FKS_VAR_ETA_LAB, FKS_OF_JET, 0, 0, 0}},
      {DIS, "eta_lab1", {FKS_VAR_ETA_LAB, FKS_OF_JET, 1, 0, 0}},
      {DIS, "eta1_lab", {FKS_VAR_ETA_LAB, FKS_OF_JET, 1, 0, 0}},
      {DIS, "y2_lab", {FKS_VAR_Y_LAB, FKS_OF_JET, 2, 0, 0}},
      {DIS, "Q2", {FKS_VAR_Q2, FKS_OF_JET, 0, 0, 0}},
      {DIS, "y_bj", {FKS_VAR_Y_BJ, FKS_OF_JET, 0, 0, 0}},
      {GAMMA_P, "x_gamma", {FKS_VAR_X_GAMMA, FKS_OF_JET, 0, 0, 0}},
      {GAMMA_P, "y_photon", {FKS_VAR_Y_PHOTON, FKS_OF_JET, 0, 0, 0}},
      {EE, "y2", {FKS_VAR_Y, FKS_OF_JET, 2, 0, 0}},
      {EE, "y23", {FKS_VAR_DURHAM_Y, FKS_OF_JET, 2, 0, 0}},
      {EE, "y56", {FKS_VAR_DURHAM_Y, FKS_OF_JET, 5, 0, 0}},
      {EE, "d_parameter", {FKS_VAR_D_PARAMETER, FKS_OF_JET, 0, 0, 0}},
      {EE, "light_jet_mass", {FKS_VAR_LIGHT_JET_MASS, FKS_OF_JET, 0, 0, 0}},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    fks_variable found = parse(state, cases[i].card, "each_jet", cases[i].name)->nodes[0].variable;
    require(found.kind == cases[i].variable.kind && found.rank == cases[i].variable.rank &&
                found.ranks == cases[i].variable.ranks,
            "%s is misread", cases[i].name);
  }
}

#define assert_cut_refused(card, cut, message) assert_refused(card, "histograms.h.cut='" cut "'", message)

static void refuses_bad_syntax(void **state) {
  (void)state;
  assert_cut_refused(PP, "", "expected a number or a variable at the end");
  assert_cut_refused(PP, "pt1 > 5 and", "at the end");
  assert_cut_refused(PP, "(pt1 > 5", "expected ')'");
  assert_cut_refused(PP, "pt1 > 5)", "expected an operator at ')'");
  assert_cut_refused(PP, "2 pt1 > 5", "expected an operator at 'pt1 > 5'");
  assert_cut_refused(PP, "|y1| < 2", "write abs(y)");
  assert_cut_refused(PP, "pt1 > 5, pt2 > 4", "join conditions with 'and'");
  assert_cut_refused(PP, "pt1 > 5,5", "decimal comma");
  assert_cut_refused(PP, "max(pt1) > 5", "two or more");
  assert_cut_refused(PP, "abs(y1, y2) > 5", "one number");
  assert_cut_refused(PP, "sqrt pt1 > 5", "needs brackets");
  assert_cut_refused(PP, "pt1 > 1/0", "not a finite number");
  assert_cut_refused(PP, "pt1 > sqrt(-1)", "not a finite number");
  assert_cut_refused(DIS, "q2 > 10 GeV ^ 2", "a power of a unit");
}

static void keeps_conditions_and_numbers_apart(void **state) {
  (void)state;
  assert_cut_refused(PP, "pt1", "expected a condition");
  assert_cut_refused(PP, "pt1 and pt2 > 5", "'and' takes conditions");
  assert_cut_refused(PP, "not pt1", "'not' takes conditions");
  assert_cut_refused(PP, "(pt1 > 5) + 1 > 0", "'+' takes numbers");
  assert_cut_refused(PP, "abs(y1 < 2)", "'abs' takes numbers");
  assert_refused(PP, "histograms.h.each_jet=pt > 5", "expected a number");
}

static void refuses_names_that_do_not_exist(void **state) {
  (void)state;
  assert_cut_refused(PP, "njet > 1", "did you mean 'njets'?");
  assert_cut_refused(PP, "etta2 > 1", "did you mean 'eta2'?");
  assert_cut_refused(PP, "rap1 > 1", "did you mean 'y1'?");
  assert_cut_refused(PP, "dph12 > 1", "did you mean 'dphi12'?");
  assert_cut_refused(EE, "trust > 0.5", "did you mean 'thrust'?");
  assert_cut_refused(PP, "sqr(ht) > 1", "unknown function 'sqr'; did you mean 'sqrt'?");
  assert_cut_refused(PP, "pt0 > 1", "one digit from 1");
  assert_cut_refused(PP, "pt7 > 1", "to 6");
  assert_cut_refused(PP, "pt12 > 1", "rank is one digit");
  assert_cut_refused(PP, "m11 > 1", "twice");
  assert_cut_refused(PP, "dphi123 > 1", "two jets");
  assert_cut_refused(EE, "y12 > 1", "the Durham variables are");
}

static void refuses_variables_out_of_place(void **state) {
  (void)state;
  assert_cut_refused(PP, "y23 > 0.1", "only in annihilation");
  assert_cut_refused(DIS, "thrust > 0.1", "only in annihilation");
  assert_cut_refused(GAMMA_P, "q2 > 1", "only in DIS");
  assert_cut_refused(DIS, "x_gamma > 0.1", "only with a photon beam");
  assert_cut_refused(PP, "y_photon > 0.1", "only with a photon beam");
  assert_cut_refused(PP, "pt > 1", "as in pt1");
  assert_cut_refused(DIS, "y > 0.2", "y_bj");
  assert_refused(PP, "jets.j.keep=pt > pt1 / 2", "depends on which jets are kept");
  assert_refused(PP, "scale=pt1", "only variables of the partons and beams");
  assert_refused(PP, "histograms.h={cut: pt1 > 1, scale: pt}", "scale: 'pt' does not say of which jet");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      CARD_TEST(has_the_usual_precedence),
      CARD_TEST(takes_other_spellings),
      CARD_TEST(folds_constants),
      CARD_TEST(knows_the_variables),
      CARD_TEST(refuses_bad_syntax),
      CARD_TEST(keeps_conditions_and_numbers_apart),
      CARD_TEST(refuses_names_that_do_not_exist),
      CARD_TEST(refuses_variables_out_of_place),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
