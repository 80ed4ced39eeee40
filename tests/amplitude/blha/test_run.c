/* Whole runs with the test provider's loops, against runs with the same loops built in. */
#include <string.h>
#include <unistd.h>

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
static const char w_jet[] = "beams:\n  - {particle: p, energy: 6500, pdf: LHtoy}\n"
                            "  - {particle: p, energy: 6500, pdf: LHtoy}\nprocess: {bosons: [w+], jets: 1}\n"
                            "jets: {j: {algorithm: antikt, r: 0.7, keep: pt > 50}}\n"
                            "histograms: {h: {cut: pt1 > 50}}\n" REST;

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

static void a_w_and_a_jet_agree(void **state) {
  (void)state;
  assert_same_cross_section(w_jet);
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

typedef struct {
  fksjet_card *card;
  fksjet_run *run;
  fksjet_status status;
  fksjet_error error;
} attempt;

static attempt set_up(const char *text, const char *setting) {
  attempt a = {0};
  const char *settings[] = {"run.points=1", setting};
  require(fksjet_card_parse(text, settings, 2, &a.card, &a.error) == FKSJET_OK, "%s", a.error.message);
  a.status = fksjet_run_new(a.card, &a.run, &a.error);
  return a;
}

static double integrate(attempt *a) {
  fksjet_result *result;
  fksjet_histogram histogram;
  require(a->status == FKSJET_OK &&
              fksjet_run_integrate(a->run, NULL, NULL, &result, &a->error) == FKSJET_OK &&
              fksjet_result_histogram(result, "h", NULL, &histogram, &a->error) == FKSJET_OK,
          "%s", a->error.message);
  double value = histogram.nlo[0];
  fksjet_result_free(result);
  return value;
}

static void release(attempt a) {
  fksjet_run_free(a.run);
  fksjet_card_free(a.card);
}

static void a_provider_serves_one_card_at_a_time(void **state) {
  (void)state;
  attempt first = set_up(dijets, "run.seed=1"), other = set_up(thrust, "run.seed=1"),
          twin = set_up(dijets, "run.seed=1");
  assert_int_equal(other.status, FKSJET_BAD_INPUT);
  assert_non_null(strstr(other.error.message, "serves another run"));
  assert_true(integrate(&first) == integrate(&twin));
  attempt later = set_up(thrust, "run.seed=1");
  assert_int_equal(later.status, FKSJET_OK);
  for (attempt *a = (attempt[]){first, other, twin, later, {0}}; a->card; a++)
    release(*a);
}

/* The loader knows a library by the name that it was given, and keeps its state. */
static void the_next_run_gets_its_own_library(void **state) {
  (void)state;
  char folder[] = "provider-XXXXXX";
  require(mkdtemp(folder) && chdir(folder) == 0 && symlink(PROVIDER, "olp.so") == 0, "no folder");
  attempt first = set_up(dijets, "loops.library=./olp.so");
  assert_int_equal(first.status, FKSJET_OK);
  release(first);
  require(unlink("olp.so") == 0, "no link");
  attempt second = set_up(dijets, "loops.library=./olp.so");
  require(chdir("..") == 0 && rmdir(folder) == 0, "the folder is left");
  assert_int_equal(second.status, FKSJET_BAD_INPUT);
  assert_non_null(strstr(second.error.message, "cannot load"));
  release(second);
}

/* The provider's fault outlasts OLP_Start, and so would anything else that the first run has set. */
static void the_next_run_gets_a_fresh_provider(void **state) {
  (void)state;
  attempt first = set_up(dijets, "loops.order_lines=Extra Fault once");
  assert_int_equal(first.status, FKSJET_OK);
  release(first);
  attempt second = set_up(dijets, "run.seed=1");
  require(second.status == FKSJET_OK, "%s", second.error.message);
  release(second);
}

int main(void) {
  setenv("LHAPDF_DATA_PATH", SOURCE_DIR "/data/pdfs", 1);
  const struct CMUnitTest tests[] = {cmocka_unit_test(dijets_agree),
                                     cmocka_unit_test(a_w_and_a_jet_agree),
                                     cmocka_unit_test(a_normalised_event_shape_agrees),
                                     cmocka_unit_test(a_faulty_provider_stops_the_run),
                                     cmocka_unit_test(a_provider_serves_one_card_at_a_time),
                                     cmocka_unit_test(the_next_run_gets_its_own_library),
                                     cmocka_unit_test(the_next_run_gets_a_fresh_provider)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
