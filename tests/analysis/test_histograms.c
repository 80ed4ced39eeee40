/* Expressions, slots, scales and edges. The variables of DIS carry numbers in, as they are. */
#include "analysis/compiled_card.h"

static void analyse_partons(compiled_card *compiled, particles event) {
  fks_event lanes = {0};
  for (int lane = 0; lane < FKS_LANES; lane++)
    set_partons(&lanes, lane, &event);
  analyse(compiled, &lanes);
}

static void assert_bins(const compiled_card *compiled, int lane, int n_slots, const int *expected) {
  assert_int_equal(compiled->layout.n_slots, n_slots);
  bool entered = false;
  for (int slot = 0; slot < n_slots; slot++) {
    require(compiled->bins[slot][lane] == expected[slot], "slot %d has bin %g, not %d", slot,
            compiled->bins[slot][lane], expected[slot]);
    entered |= expected[slot] >= 0;
  }
  assert_int_equal(compiled->entered[lane] != 0, entered);
}

static void numbers_follow_the_c_library(void **state) {
  (void)state;
  const double a = 2.5, b = 0.3;
  const char *const expressions[] = {"q2 + x_bj",     "q2 - x_bj",
                                     "q2 * x_bj",     "q2 / x_bj",
                                     "q2 / 4",        "q2 / 3",
                                     "q2 ^ x_bj",     "(-q2) ^ 2",
                                     "(-q2) ^ 3",     "min(q2, x_bj)",
                                     "max(q2, x_bj)", "abs(x_bj - q2)",
                                     "sqrt(q2)",      "exp(q2)",
                                     "log(q2)",       "log10(q2)",
                                     "sin(q2)",       "cos(q2)",
                                     "sinh(q2)",      "cosh(q2)",
                                     "tanh(q2)",      "sqrt(2) * log(pi) + 2 ^ -1",
                                     "sqrt_s",        NULL};
  const double expected[] = {a + b,
                             a - b,
                             a * b,
                             a / b,
                             a / 4,
                             a / 3,
                             pow(a, b),
                             a * a,
                             -a * a * a,
                             b,
                             a,
                             a - b,
                             sqrt(a),
                             exp(a),
                             log(a),
                             log10(a),
                             sin(a),
                             cos(a),
                             sinh(a),
                             cosh(a),
                             tanh(a),
                             M_SQRT2 * log(M_PI) + 0.5,
                             2 * sqrt(920 * 27.5)};
  compiled_card probes = compile_probes(DIS, NULL, expressions, 1);
  analyse(&probes, &(fks_event){.q2 = v_splat(a), .x_bj = v_splat(b)});
  for (int k = 0; expressions[k]; k++)
    assert_probed(&probes, k, 0, expected[k], 1e-15);
  free_compiled(&probes);
}

static void conditions_select_lanes(void **state) {
  (void)state;
  compiled_card compiled = compile_card(DIS "histograms:\n"
                                            "  a: {cut: q2 < 2}\n"
                                            "  b: {cut: q2 <= 2}\n"
                                            "  c: {cut: q2 > 2}\n"
                                            "  d: {cut: q2 >= 2}\n"
                                            "  e: {cut: q2 == 2}\n"
                                            "  f: {cut: q2 != 2}\n"
                                            "  g: {cut: 1 < q2 < 2.5}\n"
                                            "  h: {cut: q2 < 1 or not q2 < 2.5}\n"
                                            "  i: {cut: sqrt_s > 1 and q2 > 2}\n"
                                            "  j: {cut: sqrt_s < 1 and q2 > 2}\n",
                                        1);
  analyse(&compiled, &(fks_event){.q2 = {2, 3}});
  assert_bins(&compiled, 0, 10, (int[]){-1, 1, -1, 3, 4, -1, 6, -1, -1, -1});
  assert_bins(&compiled, 1, 10, (int[]){-1, -1, 2, 3, -1, 5, -1, 7, 8, -1});
  free_compiled(&compiled);
}

/* Comparisons with constants are joined into ranges, which guard one another. */
static void conjunctions_keep_every_term(void **state) {
  (void)state;
  compiled_card compiled = compile_card(DIS "histograms:\n"
                                            "  a: {cut: q2 > 0 and x_bj > 0 and q2 < 2 and x_bj <= 1}\n"
                                            "  b: {cut: (q2 > 0 and x_bj > 0) and (y_bj > 0 and x_bj < 2)}\n"
                                            "  c: {cut: q2 > 1 and q2 < 1}\n"
                                            "  d: {cut: q2 >= 1 and x_bj < q2 and not y_bj == 0}\n"
                                            "  e: {cut: (q2 < 0 or x_bj >= y_bj) and 0 >= y_bj}\n"
                                            "  f: {cut: q2 > x_bj and x_bj <= y_bj and q2 != y_bj}\n",
                                        1);
  const double values[] = {-1, 0, 1, 2};
  for (int k = 0; k < 64; k++) {
    double q2 = values[k % 4], x = values[k / 4 % 4], y = values[k / 16];
    const bool passes[] = {
        q2 == 1 && x == 1,           q2 > 0 && y > 0 && x == 1,    false,
        q2 >= 1 && x < q2 && y != 0, (q2 < 0 || x >= y) && y <= 0, q2 > x && x <= y && q2 != y};
    analyse(&compiled, &(fks_event){.q2 = v_splat(q2), .x_bj = v_splat(x), .y_bj = v_splat(y)});
    for (int h = 0; h < 6; h++)
      assert_within(compiled.bins[h][0], passes[h] ? h : -1, 0);
  }
  free_compiled(&compiled);
}

static void a_nan_makes_no_entry(void **state) {
  (void)state;
  compiled_card compiled = compile_card(DIS "histograms:\n"
                                            "  a: {value: sqrt(q2), edges: [0, 9]}\n"
                                            "  b: {value: 'min(sqrt(q2), 3)', edges: [0, 9]}\n"
                                            "  c: {value: 'max(3, sqrt(q2))', edges: [0, 9]}\n"
                                            "  d: {cut: sqrt(q2) < 9}\n",
                                        1);
  analyse(&compiled, &(fks_event){.q2 = {-1, 4}});
  assert_bins(&compiled, 0, 4, (int[]){-1, -1, -1, -1});
  assert_bins(&compiled, 1, 4, (int[]){0, 1, 2, 3});
  free_compiled(&compiled);
}

static void a_named_jet_must_be_there(void **state) {
  (void)state;
  const char *card = PP "jets: {j: {algorithm: kt, r: 0.4, keep: abs(y) < 2}}\n"
                        "histograms:\n"
                        "  value: {jets: j, value: 0 * pt3, edges: [0, 1]}\n"
                        "  cut: {jets: j, cut: pt1 > 0 or pt3 > 0}\n"
                        "  negated: {jets: j, cut: not m13 < 0}\n"
                        "  scale: {jets: j, scale: {mu_r: 5, mu_f: pt3}}\n"
                        "  count: {jets: j, value: njets, edges: [0, 1, 2, 3, 4]}\n"
                        "  where: {jets: j, each_jet: pt, where: pt >= pt3, edges: [0, 99]}\n"
                        "  each: {jets: j, each_jet: pt / pt3, edges: [0, 99]}\n";
  particles event = {3, {massless(30, 0, 0), massless(20, 1, 2), massless(10, 0, 4)}};
  compiled_card three = compile_card(card, 3), two = compile_card(card, 2);
  analyse_partons(&three, event);
  assert_bins(&three, 0, 11, (int[]){0, 1, 2, 3, 7, 8, 8, 8, 9, 9, 9});
  event.p[1] = massless(20, 3, 2);
  analyse_partons(&three, event);
  assert_bins(&three, 0, 11, (int[]){-1, -1, -1, -1, 6, -1, -1, -1, -1, -1, -1});
  analyse_partons(&two, event);
  assert_bins(&two, 0, 9, (int[]){-1, -1, -1, -1, 5, -1, -1, -1, -1});
  free_compiled(&three);
  free_compiled(&two);
}

static void by_halves_the_jets_on_one_side_count_twice(void **state) {
  (void)state;
  compiled_card compiled = compile_card(PP "jets: {j: {algorithm: antikt, r: 0.4}}\n"
                                           "histograms:\n"
                                           "  each: {each_jet: pt, weight: 3, edges: [0, 99]}\n"
                                           "  lead: {value: pt1, edges: [0, 99]}\n",
                                        3);
  fksjet_error error;
  assert_int_equal(fks_analysis_by_halves(calculations_of(compiled.card, &compiled.arena).items, 3, true,
                                          &compiled.arena, &compiled.analysis, &error),
                   FKSJET_OK);
  compiled.scratch = fks_new(&compiled.arena, vreal, fks_analysis_scratch_size(compiled.analysis));
  const double shares[3][4] = {{0, 6, 6, 1}, {3, 3, 3, 1}, {6, 0, 0, 1}};
  for (int side = -1; side <= 1; side++) {
    fks_event event = {.partons = {{v_splat(50), v_splat(40), v_splat(0), v_splat(30)},
                                   {v_splat(30), v_splat(-24), v_splat(18), v_splat(0)},
                                   {v_splat(20), v_splat(-16), v_splat(-12), v_splat(0)}},
                       .half_x = v_splat(side)};
    analyse(&compiled, &event);
    for (int slot = 0; slot < 4; slot++)
      assert_true((compiled.bins[slot][0] < 0 ? 0 : compiled.shares[slot][0]) == shares[side + 1][slot]);
  }
  free_compiled(&compiled);
}

static void slots_share_equal_scales(void **state) {
  (void)state;
  const char *card = PP "jets:\n"
                        "  all: {algorithm: antikt, r: 0.4}\n"
                        "  central: {algorithm: antikt, r: 0.4, keep: abs(y) < 1}\n"
                        "  wide: {algorithm: antikt, r: 1}\n"
                        "histograms:\n"
                        "  a: {jets: all, each_jet: pt, scale: pt, edges: [5, 25, 99]}\n"
                        "  b: {jets: central, each_jet: y, scale: pt, edges: [-5, 5]}\n"
                        "  c: {jets: wide, each_jet: pt, where: pt > 25, scale: pt, edges: [5, 99]}\n"
                        "  d: {jets: all, each_jet: pt, cut: pt2 > 25, edges: [5, 99]}\n"
                        "  e: {jets: all, scale: ht / 2}\n"
                        "  f: {jets: central, scale: {mu_r: pt1, mu_f: 2 * pt1}}\n";
  const int histograms[] = {0, 0, 1, 1, 2, 2, 3, 3, 4, 5}, scales[] = {1, 2, 1, 2, 3, 4, 0, 0, 0, 5};
  compiled_card compiled = compile_card(card, 2);
  assert_int_equal(compiled.layout.n_scales, 6);
  for (int slot = 0; slot < 10; slot++) {
    assert_int_equal(compiled.layout.slots[slot].histogram, histograms[slot]);
    assert_int_equal(compiled.layout.slots[slot].scale, scales[slot]);
  }
  /* Back to back, and at an azimuth where they could have merged. */
  for (int close = 0; close < 2; close++) {
    analyse_partons(&compiled, (particles){2, {massless(20, 0, 0), massless(30, 2, close ? 0.1 : M_PI)}});
    assert_bins(&compiled, 0, 10, (int[]){1, 0, -1, 2, 3, -1, -1, -1, 5, 6});
    const double mu_r[] = {30, 20, NAN, 20, 30, NAN, NAN, NAN, 25, 20};
    for (int slot = 0; slot < 10; slot++)
      assert_probed(&compiled, slot, 0, mu_r[slot], 1e-15);
    assert_relative(compiled.scales[2 * 5 + 1][0], 40, 1e-15);
  }
  free_compiled(&compiled);
}

static int bin_of(compiled_card *compiled, double q2) {
  analyse(compiled, &(fks_event){.q2 = v_splat(q2)});
  return (int)compiled->bins[0][FKS_LANES - 1];
}

static void edges_allow_for_rounding_and_no_more(void **state) {
  (void)state;
  const struct {
    double value;
    int bin;
  } cases[] = {{-1e-8, -1}, {-1e-16, 0},    {0, 0},         {0.5 - 1e-8, 0}, {0.5 - 1e-15, 1}, {0.5, 1},
               {1, 1},      {1 + 1e-14, 1}, {1 + 1e-8, -1}, {INFINITY, -1},  {-INFINITY, -1}};
  compiled_card compiled = compile_card(DIS "histograms: {h: {value: q2, edges: [0, 0.5, 1]}}", 1);
  for (size_t k = 0; k < sizeof cases / sizeof cases[0]; k++)
    assert_int_equal(bin_of(&compiled, cases[k].value), cases[k].bin);
  free_compiled(&compiled);
  compiled = compile_card(DIS "histograms: {h: {value: q2, edges: [1.0e-14, 1.0e-13, 1]}}", 1);
  assert_int_equal(bin_of(&compiled, 0), -1);
  assert_int_equal(bin_of(&compiled, 9e-14), 0);
  free_compiled(&compiled);
}

/* Closes the stream, and compiles what was written to it. */
static compiled_card compile_stream(FILE *stream, char **text, int n_partons) {
  assert_int_equal(fclose(stream), 0);
  compiled_card compiled = compile_card(*text, n_partons);
  free(*text);
  return compiled;
}

static void finds_every_bin_of_few_or_many(void **state) {
  (void)state;
  const int sizes[] = {1, 2, 3, 7, 8, 9, 16, 17, 40, 41, 64, 65, 10000};
  for (size_t s = 0; s < sizeof sizes / sizeof sizes[0]; s++) {
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    fputs(DIS "histograms: {h: {value: q2, edges: [0", stream);
    for (int k = 1; k <= sizes[s]; k++)
      fprintf(stream, ", %d", k * k);
    fputs("]}}", stream);
    compiled_card compiled = compile_stream(stream, &text, 1);
    for (int k = 0; k < sizes[s]; k++) {
      analyse(&compiled, &(fks_event){.q2 = {k * k, k * k - 0.5}});
      assert_bins(&compiled, 0, 1, &k);
      assert_bins(&compiled, 1, 1, (int[]){k - 1});
    }
    assert_int_equal(bin_of(&compiled, sizes[s] * sizes[s]), sizes[s] - 1);
    assert_int_equal(bin_of(&compiled, sizes[s] * sizes[s] + 1), -1);
    free_compiled(&compiled);
  }
}

static void takes_a_thousand_histograms(void **state) {
  (void)state;
  char *text;
  size_t length;
  FILE *stream = open_memstream(&text, &length);
  fputs(DIS "histograms:\n", stream);
  for (int h = 0; h < 1000; h++)
    fprintf(stream, "  h%d: {value: q2 - %d, scale: q2 + %d, edges: [0, 1, 2]}\n", h, h, h % 10);
  compiled_card compiled = compile_stream(stream, &text, 1);
  assert_int_equal(compiled.layout.n_scales, 11);
  analyse(&compiled, &(fks_event){.q2 = v_splat(700.5)});
  for (int h = 0; h < 1000; h++)
    assert_within(compiled.bins[h][0], h == 700 ? 1400 : h == 699 ? 1399 : -1, 0);
  assert_probed(&compiled, 699, 0, 709.5, 0);
  free_compiled(&compiled);
}

#define MIXED_JETS                                                                                           \
  "jets:\n"                                                                                                  \
  "  a: {algorithm: cone, r: 0.6, recombination: et}\n"                                                      \
  "  b: {algorithm: kt, r: 1, recombination: et, keep: eta < 1}\n"                                           \
  "  c: {algorithm: antikt, r: 0.4}\n"                                                                       \
  "  d: {algorithm: cambridge, r: 1.2}\n"                                                                    \
  "  e: {algorithm: siscone, r: 0.7}\n"                                                                      \
  "histograms:\n"

static const char *const MIXED_HISTOGRAMS[] = {
    "  a: {jets: a, each_jet: eta, scale: pt, edges: [-2, -1, 0, 1, 2]}\n",
    "  b: {jets: b, each_jet: pt, scale: e, edges: [0, 10, 20, 40, 99]}\n",
    "  c: {jets: c, each_jet: y, scale: pt + m, edges: [-2, -1, 0, 1, 2]}\n",
    "  d: {jets: d, each_jet: eta, scale: pt, edges: [-2, -1, 0, 1, 2]}\n",
    "  e: {jets: e, each_jet: phi, scale: pt, edges: [-3, -1, 0, 1, 3]}\n"};

/* The shared work and the early exits depend on both. */
static void other_lanes_and_histograms_do_not_matter(void **state) {
  (void)state;
  const double garbage[] = {NAN, INFINITY, 0, -1e300};
  const char *const *each = MIXED_HISTOGRAMS;
  uint64_t seed = 6;
  char text[2048];
  for (int n = 2; n <= FKS_MAX_PARTONS; n++)
    for (int h = 0; h < 5; h++) {
      snprintf(text, sizeof text, PP MIXED_JETS "%s%s%s%s%s", each[0], each[1], each[2], each[3], each[4]);
      compiled_card together = compile_card(text, n);
      snprintf(text, sizeof text, PP MIXED_JETS "%s", each[h]);
      compiled_card alone = compile_card(text, n);
      for (int trial = 0; trial < 200; trial++) {
        fks_event busy = {0}, spoilt = {0};
        particles event;
        for (int lane = FKS_LANES - 1; lane >= 0; lane--) {
          event = random_clumps(&seed, n);
          set_partons(&busy, lane, &event);
          for (int k = 0; k < n; k++)
            set_lane(&spoilt.partons[k], lane,
                     lane ? scaled(garbage[(trial + k * lane) % 4], event.p[k]) : event.p[k]);
        }
        analyse(&together, &busy);
        analyse(&alone, &spoilt);
        for (int k = 0; k < n; k++) {
          double bin = together.bins[h * n + k][0];
          assert_within(alone.bins[k][0], bin < 0 ? -1 : bin - 4 * h, 0);
          assert_probed(&alone, k, 0, probed(&together, h * n + k, 0), 1e-12);
          assert_true(v_all((alone.bins[k] >= -1) & (alone.bins[k] < 4)));
        }
      }
      free_compiled(&together);
      free_compiled(&alone);
    }
}

static void refuses_too_many_partons(void **state) {
  (void)state;
  compiled_card compiled = compile_card(DIS "histograms: {h: {cut: q2 > 1}}", 1);
  fksjet_error error;
  assert_int_equal(fks_analysis_new(calculations_of(compiled.card, &compiled.arena).items,
                                    FKS_MAX_PARTONS + 1, &compiled.arena, &compiled.analysis, &error),
                   FKSJET_BAD_INPUT);
  free_compiled(&compiled);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_follow_the_c_library),
                                     cmocka_unit_test(conditions_select_lanes),
                                     cmocka_unit_test(conjunctions_keep_every_term),
                                     cmocka_unit_test(a_nan_makes_no_entry),
                                     cmocka_unit_test(a_named_jet_must_be_there),
                                     cmocka_unit_test(by_halves_the_jets_on_one_side_count_twice),
                                     cmocka_unit_test(slots_share_equal_scales),
                                     cmocka_unit_test(edges_allow_for_rounding_and_no_more),
                                     cmocka_unit_test(finds_every_bin_of_few_or_many),
                                     cmocka_unit_test(takes_a_thousand_histograms),
                                     cmocka_unit_test(other_lanes_and_histograms_do_not_matter),
                                     cmocka_unit_test(refuses_too_many_partons)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
