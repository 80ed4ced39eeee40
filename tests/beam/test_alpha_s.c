#include "beam/fixtures.h"

static const double z_mass = 91.1876;

static fks_beams with_loops(fks_alpha_s_kind kind, double parameter, int loops) {
  fks_card card = photon_card(NULL);
  card.couplings.alpha_s_kind = kind;
  card.couplings.alpha_s_parameter = parameter;
  card.couplings.alpha_s_loops = loops;
  return load(card);
}

static fks_beams of_card(fks_alpha_s_kind kind, double parameter) {
  return with_loops(kind, parameter, 2);
}

static fks_card set_with(const char *info) {
  write_set("S", info, FLAT_MEMBER);
  return hadron_card("S");
}

static double b0(int n) {
  return (33 - 2 * n) / (12 * M_PI);
}

static double b1(int n) {
  return (153 - 19 * n) / (24 * M_PI * M_PI);
}

static double two_loop_formula(int n, double lambda, double q) {
  double big_log = 2 * log(q / lambda);
  return (1 - b1(n) * log(big_log) / (b0(n) * b0(n) * big_log)) / (b0(n) * big_log);
}

static void lambda5_is_the_matched_formula(void **state) {
  (void)state;
  const double lambda = 0.152;
  fks_beams beams = of_card(FKS_ALPHA_S_LAMBDA5, lambda);
  double shift4 = 1 / two_loop_formula(5, lambda, 5) - 1 / two_loop_formula(4, lambda, 5);
  double shift3 = shift4 + 1 / two_loop_formula(4, lambda, 1.5) - 1 / two_loop_formula(3, lambda, 1.5);
  for (int i = 0; i < 3000; i++) {
    double q = 0.5 * exp(0.005 * i);
    int n = 3 + (q >= 1.5) + (q >= 5);
    double shift = n == 3 ? shift3 : n == 4 ? shift4 : 0;
    assert_relative(alpha_s(&beams, q), 1 / (1 / two_loop_formula(n, lambda, q) + shift), 2e-9);
  }
  assert_within(alpha_s(&beams, z_mass), 0.11133, 5e-6);
}

/* ln mu^2, up to a constant, at which the exact two-loop coupling has this value. */
static double log_scale_of(int n, double value) {
  return 1 / (b0(n) * value) + b1(n) / (b0(n) * b0(n)) * log(value / (b0(n) + b1(n) * value));
}

static void assert_runs(const fks_beams *beams, int n, double from, double to) {
  assert_within(log_scale_of(n, alpha_s(beams, to)) - log_scale_of(n, alpha_s(beams, from)),
                2 * log(to / from), 6e-8);
}

static void mz_solves_the_two_loop_equation(void **state) {
  (void)state;
  fks_beams beams = of_card(FKS_ALPHA_S_MZ, 0.118);
  assert_relative(alpha_s(&beams, z_mass), 0.118, 2e-9);
  for (int i = 0; i <= 100; i++) {
    assert_runs(&beams, 5, z_mass, 5 * pow(1.13, i));
    assert_runs(&beams, 4, 5, 1.5 + 0.035 * i);
    assert_runs(&beams, 3, 1.5, 0.6 + 0.009 * i);
  }
}

static void stays_finite_and_falls_with_the_scale(void **state) {
  (void)state;
  const fks_beams all[] = {of_card(FKS_ALPHA_S_MZ, 0.118), of_card(FKS_ALPHA_S_MZ, 0.4),
                           of_card(FKS_ALPHA_S_LAMBDA5, 0.152), of_card(FKS_ALPHA_S_LAMBDA5, 3)};
  for (int k = 0; k < 4; k++) {
    double last = FKS_ALPHA_S_MAX;
    assert_relative(alpha_s(&all[k], 0), last, 1e-12);
    for (int i = 0; i < 3000; i++) {
      double value = alpha_s(&all[k], 0.01 * exp(0.01 * i));
      assert_true(value > 0 && value <= last);
      last = value;
    }
    assert_within(alpha_s(&all[k], INFINITY), last, 0);
    assert_true(isfinite(alpha_s(&all[k], NAN)));
  }
  fks_beams fixed = of_card(FKS_ALPHA_S_FIXED, 0.2);
  assert_within(alpha_s(&fixed, 1e-3), 0.2, 0);
}

static void table_has_seams_and_ends(void **state) {
  (void)state;
  fks_beams beams = load(set_with("AlphaS_Type: ipol\nAlphaS_Qs: [1, 1, 4, 4, 16, 64, 64]\n"
                                  "AlphaS_Vals: [0.4, 0.4, 0.2, 0.25, 0.15, 0.1, 0.09]"));
  assert_relative(alpha_s(&beams, 2), 0.3, 1e-14);
  assert_relative(alpha_s(&beams, 4 - 1e-9), 0.2, 1e-9);
  assert_relative(alpha_s(&beams, 4), 0.25, 1e-14);
  assert_relative(alpha_s(&beams, 8), 0.2 + (-0.1 + 0.075) / 8, 1e-14);
  assert_relative(alpha_s(&beams, 1000), 0.09, 1e-14);
  assert_relative(alpha_s(&beams, 0.25), 0.8, 1e-14);
  assert_relative(alpha_s(&beams, 1e-3), FKS_ALPHA_S_MAX, 0);
}

/* The coefficients for five flavours as numbers, in powers of alpha_s / pi (Baikov, Chetyrkin, Kuehn,
 * Phys. Rev. Lett. 118 (2017) 082002). */
static double beta(int loops, double value) {
  static const double coefficient[] = {23.0 / 12, 29.0 / 12, 2.82668, 18.8522};
  double sum = 0;
  for (int i = 0; i < loops; i++)
    sum -= value * coefficient[i] * pow(value / M_PI, i + 1);
  return sum;
}

static double slope(const fks_beams *beams, double q) {
  const double h = 0.1;
  double near = alpha_s(beams, q * exp(h / 2)) - alpha_s(beams, q * exp(-h / 2));
  return (8 * near - alpha_s(beams, q * exp(h)) + alpha_s(beams, q * exp(-h))) / (12 * h);
}

static void formulas_obey_the_beta_function_at_each_order(void **state) {
  (void)state;
  for (int loops = 1; loops <= 4; loops++) {
    const char *common = text_of("AlphaS_OrderQCD: %d\nFlavorScheme: fixed\nNumFlavors: 5\n", loops);
    fks_beams ode = load(set_with(text_of("%sAlphaS_Type: ode\nAlphaS_MZ: 0.118", common)));
    assert_relative(alpha_s(&ode, z_mass), 0.118, 2e-9);
    assert_relative(slope(&ode, 10), beta(loops, alpha_s(&ode, 10)), 2e-6);
    fks_beams card = with_loops(FKS_ALPHA_S_MZ, 0.118, loops);
    assert_relative(alpha_s(&card, 10), alpha_s(&ode, 10), 1e-8);
    double step = alpha_s(&card, 5 - 1e-9) / alpha_s(&card, 5 + 1e-9) - 1;
    assert_within(step, loops > 2 ? 11.0 / 72 * pow(alpha_s(&card, 5) / M_PI, 2) : 0,
                  loops > 3 ? 3e-4 : 2e-6);
    fks_beams series = load(set_with(text_of("%sAlphaS_Lambda5: 0.2", common)));
    double value = alpha_s(&series, 1e5), log_log = log(2 * log(1e5 / 0.2));
    double next_order = pow(b1(5) / b0(5) * value * log_log, loops);
    assert_relative(slope(&series, 1e5), beta(loops, value), 3 * next_order);
  }
}

#define LAMBDAS "AlphaS_Lambda4: 0.326\nAlphaS_Lambda5: 0.226\n"
#define ODE "AlphaS_Type: ode\nAlphaS_MZ: 0.118\nAlphaS_Reference: 0.118\nAlphaS_MassReference: 91.1876\n"
#define SIX(key, charm, bottom, top)                                                                         \
  key "Down: 0.002\n" key "Up: 0.005\n" key "Strange: 0.1\n" key "Charm: " #charm "\n" key                   \
      "Bottom: " #bottom "\n" key "Top: " #top "\n"

/* The values are LHAPDF 6.5.6's. Its four-loop coefficient is off by 1e-6 of alpha_s, and its solver, which
 * steps across thresholds, by a few 1e-4. */
static void keys_count_as_in_lhapdf(void **state) {
  (void)state;
  static const double scales[] = {3.5, 7, 1000};
  static const struct {
    const char *keys;
    double values[3];
  } cases[] = {
      {LAMBDAS, {0.2506455, 0.19894671, 0.087576373}},
      {LAMBDAS "AlphaS_OrderQCD: 0", {0.118, 0.118, 0.118}},
      {LAMBDAS "AlphaS_OrderQCD: 2\nNumFlavors: 5\nAlphaS_FlavorScheme: fixed\nAlphaS_NumFlavors: 4",
       {0.24061067, 0.19211365, 0.081909814}},
      {LAMBDAS "FlavorScheme: FFNS\nNumFlavors: 4", {0.2506455, 0.19894671, 0.087576373}},
      {"AlphaS_Lambda3: 0.35\nAlphaS_Lambda5: 0.2\nMCharm: 0", {0.25773026, 0.19271157, 0.086406768}},
      {LAMBDAS "ThresholdBottom: 8\nAlphaS_MBottom: 8", {0.2506455, 0.19894671, 0.087576373}},
      {LAMBDAS SIX("AlphaS_M", 1.6, 8, 170), {0.2506455, 0.19859829, 0.087576373}},
      {LAMBDAS SIX("Threshold", 1.6, 8, 170) SIX("AlphaS_Threshold", 1, 2, 170),
       {0.24437305, 0.19894671, 0.087576373}},
      {ODE "AlphaS_OrderQCD: 2", {0.23771162, 0.19401233, 0.08684363}},
      {ODE "NumFlavors: 6\n" SIX("Threshold", 3, 9, 340), {0.24021213, 0.19241776, 0.088406806}},
      {ODE "AlphaS_OrderQCD: 1\n" SIX("Threshold", 3, 9, 340), {0.22326575, 0.18524518, 0.087744493}},
      {ODE "AlphaS_OrderQCD: 3\nAlphaS_Qs: [2, 3, 5, 10, 50]", {0.23874926, 0.19395785, 0.118}},
      {ODE "AlphaS_Qs: [2, 3, 4.19, 4.19, 10, 200, 2000]", {0.23942888, 0.19539825, 0.087165571}},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    fks_beams beams = load(set_with(cases[i].keys));
    for (int k = 0; k < 3; k++)
      assert_relative(alpha_s(&beams, scales[k]), cases[i].values[k],
                      strstr(cases[i].keys, "ode") ? 5e-4 : 5e-6);
  }
}

static void refuses_what_it_cannot_read(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"AlphaS_Type: spline", "S.info:1: AlphaS_Type: 'spline' is not supported"},
      {"AlphaS_Type: ipol", "S.info: AlphaS_Qs is missing"},
      {"AlphaS_Type: ipol\nAlphaS_Qs: 3", "S.info:2: AlphaS_Qs: expected a list"},
      {"AlphaS_Type: ipol\nAlphaS_Qs: [3, 3]", "two different scales"},
      {"AlphaS_Type: ipol\nAlphaS_Qs: [1, 3, 2]", "scale number 3 is below"},
      {"AlphaS_Type: ipol\nAlphaS_Qs: [1, 3]\nAlphaS_Vals: [0.3]", "S.info:3: AlphaS_Vals: 1 values for 2"},
      {"AlphaS_Type: ipol\nAlphaS_Qs: [1, 3]\nAlphaS_Vals: [0.3,\n  -1]", "S.info:4: AlphaS_Vals: expected"},
      {"AlphaS_OrderQCD: 6", "AlphaS_OrderQCD: expected a number from 0 to 5"},
      {"AlphaS_Lambda5: 0.2\nAlphaS_FlavorScheme: fixed\nAlphaS_NumFlavors: 4", "AlphaS_Lambda4 is missing"},
      {"AlphaS_OrderQCD: 2", "AlphaS_Lambda5 is missing"},
      {"AlphaS_Type: ode\nAlphaS_OrderQCD: 2\nMBottom: 1", "S.info:3: MBottom"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    assert_refused(set_with(cases[i][0]), cases[i][1]);
  assert_refused(photon_card(NULL), "card:5: couplings: no beam has a PDF");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(lambda5_is_the_matched_formula),
                                     cmocka_unit_test(mz_solves_the_two_loop_equation),
                                     cmocka_unit_test(stays_finite_and_falls_with_the_scale),
                                     cmocka_unit_test(table_has_seams_and_ends),
                                     cmocka_unit_test(formulas_obey_the_beta_function_at_each_order),
                                     cmocka_unit_test(keys_count_as_in_lhapdf),
                                     cmocka_unit_test(refuses_what_it_cannot_read)};
  return cmocka_run_group_tests(tests, open_folder, close_folder);
}
