/* The sets of data/pdfs against their formulas and sum rules, and against denser tabulations. */
#include "beam/fixtures.h"

static const double grv_alpha_em = 0.00729927;

static void toy_set_is_the_benchmark_input(void **state) {
  (void)state;
  fks_beams toy = load(hadron_card("LHtoy"));
  uint64_t seed = 1;
  for (int i = 0; i < 10000; i++) {
    double u = test_uniform(&seed), x = i % 2 ? 0.6 * u : 0.6 * pow(1e-7 / 0.6, u);
    double q = pow(1e5, test_uniform(&seed));
    double dbar = 0.1939875 * pow(x, -0.1) * pow(1 - x, 6), ubar = (1 - x) * dbar, s = 0.2 * (ubar + dbar);
    double down = dbar + 3.06432 * pow(x, 0.8) * pow(1 - x, 4),
           up = ubar + 5.1072 * pow(x, 0.8) * pow(1 - x, 3);
    const double xf[] = {0, 0, 0, s, ubar, dbar, 1.7 * pow(x, -0.1) * pow(1 - x, 5), down, up, s, 0, 0, 0};
    for (int pdg = -6; pdg <= 6; pdg++)
      assert_relative(density(&toy, pdg, x, q), xf[fks_density_index(pdg)], 2e-5);
    assert_within(alpha_s(&toy, q), 0.118, 0);
  }
}

typedef struct {
  const fks_beams *beams;
  double q;
  int quark; /* whose number is counted, or 0 for the momentum of all partons */
} sum_rule;

/* In t = ln(x / (1 - x)), which opens up both ends. */
static double sum_rule_density(double t, const void *context) {
  const sum_rule *rule = context;
  double x = 1 / (1 + exp(-t)), sum = 0;
  if (rule->quark)
    return (1 - x) *
           (density(rule->beams, rule->quark, x, rule->q) - density(rule->beams, -rule->quark, x, rule->q));
  for (int pdg = -5; pdg <= 5; pdg++)
    sum += density(rule->beams, pdg, x, rule->q);
  return x * (1 - x) * sum;
}

static double sum_above(double x_min, sum_rule rule) {
  return integral(sum_rule_density, &rule, log(x_min), 16, 500);
}

/* x f / alpha_em and its momentum, from the parametrisation of Phys. Rev. D46 (1992) 1973. */
static void photon_set_is_the_parametrisation(void **state) {
  (void)state;
  static const int partons[] = {2, 1, 3, 4, 5, FKS_GLUON};
  static const double rows[][8] = {
      {0.01, 10, 0.3298203, 0.3077347, 0.2837023, 0.1802028, 0.07091456, 6.005051},
      {0.3, 10, 0.3955244, 0.176985, 0.09045745, 0.1778478, 0.01964414, 0.6548027},
      {0.9, 10, 0.487115, 0.1294582, 0.1208978, 0.4372345, 0.05793359, 0.03049739},
      {0.3, 100, 0.5893377, 0.2201745, 0.1481991, 0.3869346, 0.07686064, 0.9471691}};
  static const double momenta[][2] = {{1, 1.11457},  {2, 1.56303},   {5, 2.27327},
                                      {20, 3.40662}, {100, 4.69767}, {1000, 6.50923}};
  fks_beams grv = load(photon_card("GRVG_HO"));
  assert_int_equal(grv.beam[0].scheme, FKS_SCHEME_DIS_GAMMA);
  for (int row = 0; row < 4; row++)
    for (int i = 0; i < 6; i++) {
      double x = rows[row][0], q = rows[row][1], xf = density(&grv, partons[i], x, q);
      assert_relative(xf / grv_alpha_em, rows[row][2 + i], 5e-4);
      assert_within(density(&grv, fks_antiparticle(partons[i]), x, q), xf, 0);
    }
  for (int i = 0; i < 6; i++)
    assert_relative(sum_above(1e-5, (sum_rule){&grv, momenta[i][0], 0}) / grv_alpha_em, momenta[i][1], 2e-4);
}

/* Below the grid's x = 1e-6 lie about 0.01 of the down quark and 0.001 of the momentum at the top scale. */
static void proton_set_keeps_the_sum_rules(void **state) {
  (void)state;
  fks_beams mrs = load(hadron_card("MRSAp_evolved"));
  for (int i = 0; i < 6; i++) {
    double q = 2 * pow(4, i);
    assert_within(sum_above(1e-10, (sum_rule){&mrs, q, 0}), 1, 2e-4);
    assert_within(sum_above(1e-6, (sum_rule){&mrs, q, 2}), 2, 0.01);
    assert_within(sum_above(1e-6, (sum_rule){&mrs, q, 1}), 0.99, 0.01);
  }
  double x = 0.2, gluon = 1.9291 * pow(x, -0.17) * pow(1 - x, 5.33) * (1 - 1.9 * sqrt(x) + 4.07 * x);
  assert_relative(density(&mrs, FKS_GLUON, x, 2), gluon, 2e-4);
  assert_within(density(&mrs, 5, 0.01, 5.4), 0, 0);
}

/* z, Q^2, and z f of the gluon and of one light quark, at knots of H1's own table of fit B. The published
 * parameters have two digits. */
static void pomeron_sets_are_close_to_h1s_table(void **state) {
  (void)state;
  static const double rows[][4] = {
      {0.009967, 12.0416, 1.03680, 0.025256}, {0.099332, 2.9050, 0.39164, 0.004899},
      {0.046157, 71.2200, 0.96394, 0.031056}, {0.302854, 71.2200, 0.37379, 0.027399},
      {0.493226, 12.0416, 0.31077, 0.031041}, {0.099332, 857.603, 0.74971, 0.034188}};
  fks_beams three = load(hadron_card("H1_2006B_3fl")), five = load(hadron_card("H1_2006B_evolved"));
  for (int i = 0; i < 6; i++) {
    double z = rows[i][0], q = sqrt(rows[i][1]);
    assert_relative(density(&three, FKS_GLUON, z, q), rows[i][2], 0.02);
    assert_relative(density(&three, -3, z, q), rows[i][3], 0.02);
    assert_relative(density(&five, 2, z, q), rows[i][3], 0.025);
  }
  fks_beams pion = load(hadron_card("Owens_pion_evolved"));
  for (int i = 0; i < 3; i++) {
    double q = 2 * pow(4, i);
    assert_relative(sum_above(1e-4, (sum_rule){&five, q, 0}), sum_above(1e-4, (sum_rule){&three, 2, 0}),
                    5e-3);
    assert_within(sum_above(1e-4, (sum_rule){&pion, q, 0}), 1, 0.01);
  }
}

static fks_beams load_reference(fks_card card) {
  if (!have_reference_dir())
    skip();
  setenv("LHAPDF_DATA_PATH", REFERENCE_DIR "/pdfs/sets::", 1);
  fks_beams beams = load(card);
  setenv("LHAPDF_DATA_PATH", "::", 1);
  return beams;
}

/* Of the partons that reach 1% of the largest. */
static double largest_difference(const fks_beams *ours, const fks_beams *theirs, double x, double q) {
  double largest = 0, worst = 0;
  for (int pdg = 0; pdg <= 5; pdg++)
    largest = fmax(largest, density(theirs, pdg, x, q));
  for (int pdg = 0; pdg <= 5; pdg++)
    if (density(theirs, pdg, x, q) > 0.01 * largest)
      worst = fmax(worst, fabs(density(ours, pdg, x, q) / density(theirs, pdg, x, q) - 1));
  return worst;
}

static void photon_set_equals_a_dense_tabulation(void **state) {
  (void)state;
  fks_beams dense = load_reference(photon_card("GRVG_HO_tab")), grv = load(photon_card("GRVG_HO"));
  uint64_t seed = 1;
  double worst[2] = {0};
  for (int i = 0; i < 10000; i++) {
    double u = test_uniform(&seed), x = i % 2 ? 0.99 * u : pow(1e-5, u) * 0.99 + 1e-7;
    double q = pow(1000, test_uniform(&seed));
    worst[q < 5] = fmax(worst[q < 5], largest_difference(&grv, &dense, x, q));
    assert_relative(alpha_s(&grv, q), alpha_s(&dense, q), 1e-4);
  }
  printf("GRVG_HO: largest difference %.2g above 5 GeV, %.2g below\n", worst[0], worst[1]);
  assert_true(worst[0] < 3e-3 && worst[1] < 1e-2);
}

static void proton_set_is_close_to_the_authors_table(void **state) {
  (void)state;
  fks_beams table = load_reference(hadron_card("MRSAp_tab")), mrs = load(hadron_card("MRSAp_evolved"));
  static const double xs[] = {0.001, 0.01, 0.1, 0.3}, q2s[] = {5, 320, 20480};
  for (int i = 0; i < 12; i++) {
    double x = xs[i % 4], q = sqrt(q2s[i / 4]);
    for (int quark = 1; quark <= 2; quark++)
      assert_relative(density(&mrs, quark, x, q) - density(&mrs, -quark, x, q),
                      density(&table, quark, x, q) - density(&table, -quark, x, q), 0.005);
    for (int pdg = -5; pdg <= 0; pdg++)
      assert_relative(density(&mrs, pdg, x, q), density(&table, pdg, x, q), pdg == -5 ? 0.06 : 0.03);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(toy_set_is_the_benchmark_input),
                                     cmocka_unit_test(photon_set_is_the_parametrisation),
                                     cmocka_unit_test(proton_set_keeps_the_sum_rules),
                                     cmocka_unit_test(pomeron_sets_are_close_to_h1s_table),
                                     cmocka_unit_test(photon_set_equals_a_dense_tabulation),
                                     cmocka_unit_test(proton_set_is_close_to_the_authors_table)};
  return cmocka_run_group_tests(tests, open_folder, close_folder);
}
