/* Runs that share a process. */
#include <ftw.h>
#include <pthread.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "fksjet/long_runs.h"
#include "support/testing.h"

typedef struct {
  fksjet_card *card;
  fksjet_run *run;
  fksjet_result *result;
  fksjet_error error;
} job;

static job set_up(const char *points, const char *seed) {
  job j = {0};
  const char *settings[] = {"run.threads=2", points, seed};
  require(!fksjet_card_read(SOURCE_DIR "/tests/run/format-1/card.yaml", settings, 3, &j.card, &j.error) &&
              !fksjet_run_new(j.card, &j.run, &j.error),
          "%s", j.error.message);
  return j;
}

static void *integrate(void *argument) {
  job *j = argument;
  fksjet_run_integrate(j->run, NULL, NULL, &j->result, &j->error);
  return NULL;
}

static void release(job j) {
  fksjet_result_free(j.result);
  fksjet_run_free(j.run);
  fksjet_card_free(j.card);
}

static double cpu_seconds_of(const job *j) {
  static const char key[] = "\"cpu_seconds\":";
  char *text = NULL;
  require(j->result && !fksjet_result_json(j->result, &text, NULL), "%s", j->error.message);
  double seconds = strtod(strstr(text, key) + strlen(key), NULL);
  fksjet_text_free(text);
  return seconds;
}

/* Each is set up on one thread, integrated on another, and has a helper. */
static void each_counts_its_own_cpu_time(void **state) {
  (void)state;
  clock_t start = clock();
  job jobs[] = {set_up("run.points=1e6", "run.seed=1"), set_up("run.points=1e6", "run.seed=2")};
  pthread_t threads[2];
  for (int k = 0; k < 2; k++)
    require(pthread_create(&threads[k], NULL, integrate, &jobs[k]) == 0, "no thread");
  for (int k = 0; k < 2; k++)
    pthread_join(threads[k], NULL);
  double all = (double)(clock() - start) / CLOCKS_PER_SEC;
  assert_within((cpu_seconds_of(&jobs[0]) + cpu_seconds_of(&jobs[1])) / all, 0.9, 0.1);
  release(jobs[0]);
  release(jobs[1]);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  return remove(path);
}

static bool has(const char *folder, const char *name) {
  char path[64];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  return access(path, F_OK) == 0;
}

static void only_its_own_result_enters_a_runs_folder(void **state) {
  (void)state;
  char folder[] = "run-XXXXXX";
  job own = set_up("run.points=1", "run.seed=1"), other = set_up("run.points=1", "run.seed=2");
  require(mkdtemp(folder) && !fksjet_run_set_folder(own.run, folder, false, &own.error), "no folder");
  integrate(&own);
  integrate(&other);
  assert_int_equal(fksjet_result_write(other.result, folder, NULL), FKSJET_BAD_INPUT);
  assert_int_equal(fksjet_result_export(other.result, "csv", folder, NULL), FKSJET_BAD_INPUT);
  assert_int_equal(fksjet_result_write(own.result, folder, NULL), FKSJET_OK);
  assert_int_equal(fksjet_result_export(own.result, "csv", folder, NULL), FKSJET_OK);
  assert_true(has(folder, "checkpoint"));
  release(own);
  assert_int_equal(fksjet_result_write(other.result, folder, NULL), FKSJET_OK);
  assert_true(!has(folder, "checkpoint") && has(folder, "set-aside-1/checkpoint") &&
              has(folder, "set-aside-1/result.json"));
  release(other);
  assert_int_equal(nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_counts_its_own_cpu_time),
                                     cmocka_unit_test(only_its_own_result_enters_a_runs_folder)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
