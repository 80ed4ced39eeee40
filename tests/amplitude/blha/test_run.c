/* Whole runs with the test provider's loops, against runs with the same loops built in. */
#include "fksjet/fksjet.h"
#include "support/testing.h"

#define REST                                                                                                 \
  "couplings: {alpha_s: 0.118}\nrun: {points: 600000, threads: 2}\n"                                         \
  "loops: {provider: blha, library: '" PROVIDER "', cost: 0.01 ms}\n"

static const char dijets[] = "beams:\n  - {particle: p, energy: 6500, pdf: LHtoy}\n"
                             "  - {particle: p, energy: 6500, pdf: LHtoy}\nprocess: {jets: 2}\n"
                             "jets: {j: {algorithm: antikt, r: 0.7, keep: pt > 100 and abs(y) < 2}}\n"
                             "histograms: {h: {cut: pt1 > 150}}\n" REST;
static const char thrust[] = "beams: [{particle: e-, energy: 45.6}, {particle: e+, energy: 45.6}]\n"
                             "process: {jets: 3}\n"
                             "histograms: {h: {value: thrust, edges: [0.8, 0.9], normalise: true}}\n" REST;

typedef struct {
  double value, error;
} measurement;

static measurement run_with(const char *text, const char *setting) {
  fksjet_card *card;
  fksjet_run *run;
  fksjet_result *result;
  fksjet_histogram histogram;
  fksjet_error error;
  require(fksjet_card_parse(text, &setting, setting != NULL, &card, &error) == FKSJET_OK &&
              fksjet_run_new(card, &run, &error) == FKSJET_OK &&
              fksjet_run_integrate(run, NULL, NULL, &result, &error) == FKSJET_OK &&
              fksjet_result_histogram(result, "h", NULL, &histogram, &error) == FKSJET_OK,
          "%s", error.message);
  measurement nlo = {histogram.nlo[0], histogram.nlo_error[0]};
  fksjet_result_free(result);
  fksjet_run_free(run);
  fksjet_card_free(card);
  return nlo;
}

/* The provider's loops are dear, and so are sampled sparsely around their approximation. */
static void assert_same_cross_section(const char *card) {
  measurement own = run_with(card, "loops.provider=builtin"), theirs = run_with(card, NULL);
  double error = hypot(own.error, theirs.error);
  assert_true(error < 0.04 * own.value);
  assert_within(theirs.value, own.value, 4 * error);
}

static void dijets_agree(void **state) {
  (void)state;
  assert_same_cross_section(dijets);
}

static void a_normalised_event_shape_agrees(void **state) {
  (void)state;
  assert_same_cross_section(thrust);
}

static void a_faulty_provider_stops_the_run(void **state) {
  (void)state;
  const char *setting = "loops.order_lines=Extra Fault dred";
  fksjet_card *card;
  fksjet_run *run;
  fksjet_error error;
  assert_int_equal(fksjet_card_parse(dijets, &setting, 1, &card, &error), FKSJET_OK);
  assert_int_equal(fksjet_run_new(card, &run, &error), FKSJET_BAD_INPUT);
  fksjet_card_free(card);
}

int main(void) {
  setenv("LHAPDF_DATA_PATH", SOURCE_DIR "/data/pdfs", 1);
  const struct CMUnitTest tests[] = {cmocka_unit_test(dijets_agree),
                                     cmocka_unit_test(a_normalised_event_shape_agrees),
                                     cmocka_unit_test(a_faulty_provider_stops_the_run)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
