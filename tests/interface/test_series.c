/* The accessors by order, on a run whose bins obey a sum rule. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fksjet/series.h"

static const char card_text[] = "beams: [{particle: p, energy: 820, pdf: MRSAp_evolved},\n"
                                "        {particle: p, energy: 300, pdf: MRSAp_evolved}]\n"
                                "process: {jets: 2}\n"
                                "scale: ht / 2\n"
                                "variations: {scales: 3}\n"
                                "split: initial_state\n"
                                "jets: {j: {algorithm: kt, r: 1}}\n"
                                "histograms:\n"
                                "  fine: {each_jet: pt, edges: [20, 30, 60, 2000]}\n"
                                "  coarse: {each_jet: pt, edges: [20, 2000, 3000]}\n"
                                "  three: {cut: pt3 > 20, process: {jets: 3, order: lo}}\n"
                                "luminosity: 4 /pb\n"
                                "run: {points: 20000, threads: 1}\n";

static fksjet_card *card;
static fksjet_result *result;
static fksjet_error error;

static int integrate(void **state) {
  (void)state;
  fksjet_run *run = NULL;
  bool failed = fksjet_card_parse(card_text, NULL, 0, &card, &error) || fksjet_run_new(card, &run, &error) ||
                fksjet_run_integrate(run, NULL, NULL, &result, &error);
  fksjet_run_free(run);
  if (failed)
    print_error("%s\n", error.message);
  return failed;
}

static int release(void **state) {
  (void)state;
  fksjet_result_free(result);
  fksjet_card_free(card);
  return 0;
}

static void must(fksjet_status status) {
  if (status == FKSJET_OK)
    return;
  fail_msg("%s", error.message);
  abort();
}

static void refused(fksjet_status status, const char *words) {
  assert_int_equal(status, FKSJET_BAD_INPUT);
  if (!strstr(error.message, words))
    fail_msg("%s", error.message);
}

static fksjet_series series_of(const char *name, int order, fksjet_names list, const char *part) {
  fksjet_series series = {.size = sizeof series};
  must(fksjet_result_series(result, name, order, list, part, &series, &error));
  return series;
}

static void a_luminosity_gives_counts(void **state) {
  (void)state;
  fksjet_expected expected = {.size = sizeof expected};
  must(fksjet_result_expected(result, "fine", &expected, &error));
  double value = series_of("fine", FKSJET_NLO, FKSJET_HISTOGRAMS, NULL).values[1];
  assert_true(expected.luminosity == 4 && expected.counts[1] == 4 * value);
  assert_true(expected.count_errors[1] == sqrt(4 * value) && expected.errors[1] == sqrt(value / 4));
}

static void a_histogram_has_its_process(void **state) {
  (void)state;
  fksjet_process_info process = {.size = sizeof process};
  must(fksjet_result_process(result, "fine", &process, &error));
  assert_true(process.n_orders == 2 && process.jets == 2 && process.alpha_s_power == 2);
  assert_true(!process.bosons[0] && !process.bosons[1] && !process.exchange);
  assert_string_equal(process.spin, "none");
  fksjet_process_info older = {.size = offsetof(fksjet_process_info, bosons)};
  must(fksjet_result_process(result, "fine", &older, &error));
  assert_true(older.jets == 2 && !older.spin);
  assert_string_equal(fksjet_order_name(FKSJET_NLO), "nlo");
  assert_string_equal(fksjet_order_name(FKSJET_NNLO), "nnlo");
  assert_true(!fksjet_order_name(-1) && !fksjet_order_name(99));
}

static void a_histogram_at_lo_has_no_nlo_in_a_run_that_does(void **state) {
  (void)state;
  fksjet_process_info process = {.size = sizeof process};
  must(fksjet_result_process(result, "three", &process, &error));
  assert_true(process.n_orders == 1 && process.jets == 3 && process.alpha_s_power == 3);
  fksjet_series series = series_of("three", FKSJET_LO, FKSJET_COMPONENTS, NULL);
  assert_true(*series.values > 0 && series.doubtful);
  refused(fksjet_result_series(result, "three", FKSJET_NLO, 0, NULL, &series, &error),
          "its highest is 0 (LO)");
  fksjet_band_series band = {.size = sizeof band};
  refused(fksjet_result_band(result, "three", FKSJET_NLO, FKSJET_SCALE_BAND, &band, &error), "no order 1");
  double matrix[3];
  refused(fksjet_result_covariance(result, "fine", 1, "three", 1, matrix, 3, &error),
          "'three' has no order 1");

  fksjet_histogram total, varied;
  fksjet_uncertainties bands;
  must(fksjet_result_histogram(result, "three", NULL, &total, &error));
  must(fksjet_result_variation(result, "three", "MUR2_MUF2", &varied, &error));
  must(fksjet_result_uncertainties(result, "three", &bands, &error));
  assert_true(total.lo == series.values && bands.lo_scale.low && bands.doubtful);
  assert_true(!total.nlo && !total.nlo_error && !varied.nlo && !bands.nlo_scale.low);
}

static void a_component_of_another_process_is_refused(void **state) {
  (void)state;
  const char *settings[] = {"beams.1={particle: gamma, energy: 300, pdf: GRVG_HO}", "process.order=lo",
                            "histograms.three.process={jets: 2, components: pointlike}",
                            "histograms.three.cut=pt2 > 20"};
  fksjet_card *photons = NULL;
  fksjet_run *run = NULL;
  fksjet_result *found = NULL;
  must(fksjet_card_parse(card_text, settings, 4, &photons, &error));
  must(fksjet_run_new(photons, &run, &error));
  must(fksjet_run_integrate(run, NULL, NULL, &found, &error));
  fksjet_histogram part;
  must(fksjet_result_histogram(found, "fine", "hadronic", &part, &error));
  must(fksjet_result_histogram(found, "three", "pointlike", &part, &error));
  refused(fksjet_result_histogram(found, "three", "hadronic", &part, &error), "'three' has no component");
  refused(fksjet_result_initial_state(found, "three", "g_g", &part, &error), "'three' has no initial state");
  fksjet_result_free(found);
  fksjet_run_free(run);
  fksjet_card_free(photons);
}

static void parts_and_bands_fit_their_order(void **state) {
  (void)state;
  for (int order = FKSJET_LO; order <= FKSJET_NLO; order++) {
    fksjet_series total = series_of("coarse", order, FKSJET_COMPONENTS, NULL);
    fksjet_series high = series_of("coarse", order, FKSJET_VARIATIONS, "MUR2_MUF2");
    fksjet_series low = series_of("coarse", order, FKSJET_VARIATIONS, "MUR0.5_MUF0.5");
    assert_int_equal(total.doubtful && total.largest_weight, order == FKSJET_NLO);
    assert_null(high.doubtful);
    double sum = 0;
    for (size_t k = 0; fksjet_result_name(result, FKSJET_INITIAL_STATES, k); k++)
      sum += *series_of("coarse", order, FKSJET_INITIAL_STATES,
                        fksjet_result_name(result, FKSJET_INITIAL_STATES, k))
                  .values;
    assert_true(fabs(sum / *total.values - 1) < 1e-10);

    fksjet_band_series band = {.size = sizeof band};
    must(fksjet_result_band(result, "coarse", order, FKSJET_SCALE_BAND, &band, &error));
    assert_true(*band.high == fmax(*total.values, fmax(*low.values, *high.values)));
    assert_true(*band.low_errors + *band.high_errors > 1e-6 * *total.values && band.doubtful);
    must(fksjet_result_band(result, "coarse", order, FKSJET_PDF_BAND, &band, &error));
    assert_true(!band.low && !band.low_errors);
  }
}

static void only_the_callers_size_is_filled(void **state) {
  (void)state;
  fksjet_series older = {.size = offsetof(fksjet_series, errors)};
  must(fksjet_result_series(result, "fine", FKSJET_LO, FKSJET_COMPONENTS, NULL, &older, &error));
  assert_true(older.values && !older.errors && older.size == offsetof(fksjet_series, errors));
  struct {
    fksjet_series known;
    size_t unknown;
  } newer = {{.size = sizeof newer}, 77};
  must(fksjet_result_series(result, "fine", FKSJET_NLO, FKSJET_COMPONENTS, NULL, &newer.known, &error));
  assert_true(newer.known.doubtful && newer.unknown == 77);
}

static void covariances_keep_the_sum_rule(void **state) {
  (void)state;
  double fine[3][3], mixed[3][2], correlation[3][2], coarse[2][2];
  must(fksjet_result_covariance(result, "fine", FKSJET_LO, "fine", FKSJET_LO, *fine, 9, &error));
  must(fksjet_result_covariance(result, "fine", FKSJET_LO, "coarse", FKSJET_LO, *mixed, 6, &error));
  for (int i = 0; i < 3; i++)
    assert_true(fabs(fine[i][0] + fine[i][1] + fine[i][2] - mixed[i][0]) < 1e-6 * fine[0][0]);

  must(fksjet_result_covariance(result, "coarse", FKSJET_NLO, "coarse", FKSJET_NLO, *coarse, 4, &error));
  must(fksjet_result_covariance(result, "fine", FKSJET_LO, "coarse", FKSJET_NLO, *mixed, 6, &error));
  must(fksjet_result_correlation(result, "fine", FKSJET_LO, "coarse", FKSJET_NLO, *correlation, 6, &error));
  assert_true(fabs(sqrt(coarse[0][0]) / *series_of("coarse", FKSJET_NLO, 0, NULL).errors - 1) < 0.4);
  for (int i = 0; i < 3; i++) {
    assert_true(fabs(correlation[i][0] - mixed[i][0] / sqrt(fine[i][i] * coarse[0][0])) < 1e-12);
    assert_true(correlation[i][1] == 0); /* that bin is beyond the energy */
  }
}

static void mistakes_are_named(void **state) {
  (void)state;
  fksjet_series series = {0};
  refused(fksjet_result_series(result, "fine", FKSJET_LO, 0, NULL, &series, &error), "`size` is 0");
  series.size = sizeof series;
  refused(fksjet_result_series(result, "fine", 2, 0, NULL, &series, &error),
          "no order 2; its highest is 1 (NLO)");
  refused(fksjet_result_series(result, "fine", -1, 0, NULL, &series, &error), "no order -1");
  refused(fksjet_result_series(result, "fine", 0, FKSJET_HISTOGRAMS, "g_g", &series, &error),
          "no list of parts");
  fksjet_band_series band = {.size = sizeof band};
  refused(fksjet_result_band(result, "fine", 0, 2, &band, &error), "no band of the kind 2");
  double matrix[9];
  refused(fksjet_result_covariance(result, "fine", 0, "coarse", 0, matrix, 9, &error),
          "3 x 2 elements, not 9");
  refused(fksjet_result_correlation(result, "fine", 0, "other", 0, matrix, 9, &error),
          "no histogram 'other'");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_histogram_has_its_process),
                                     cmocka_unit_test(a_luminosity_gives_counts),
                                     cmocka_unit_test(a_histogram_at_lo_has_no_nlo_in_a_run_that_does),
                                     cmocka_unit_test(a_component_of_another_process_is_refused),
                                     cmocka_unit_test(parts_and_bands_fit_their_order),
                                     cmocka_unit_test(only_the_callers_size_is_filled),
                                     cmocka_unit_test(covariances_keep_the_sum_rule),
                                     cmocka_unit_test(mistakes_are_named)};
  return cmocka_run_group_tests(tests, integrate, release);
}
