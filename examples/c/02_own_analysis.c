/* An analysis in a function of your own: the spectrum of the partons' scalar sum of pT, with its errors.
 *   02_own_analysis CARD [KEY.PATH=VALUE]...
 * The card's histograms must take every event that this one does, as those of events.yaml do. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "fksjet/events.h"

enum { N_BINS = 4 };
static const double edges[N_BINS + 1] = {250, 300, 400, 600, 1000};

typedef struct {
  const fksjet_event_info *info;
  double (*sums)[N_BINS]; /* by term and replica */
} analysis;

static fksjet_status begin(void **user, const fksjet_event_info *info, fksjet_error *error) {
  analysis *self = *user;
  self->info = info;
  self->sums = calloc((size_t)info->n_terms * info->n_replicas, sizeof *self->sums);
  if (self->sums)
    return FKSJET_OK;
  snprintf(error->message, sizeof error->message, "out of memory");
  return FKSJET_FAILED;
}

static fksjet_status fill(void *user, const fksjet_event_batch *batch, bool *stop, fksjet_error *error) {
  (void)stop;
  (void)error;
  const analysis *self = user;
  const fksjet_event_info *info = self->info;
  for (size_t event = 0; event < batch->n_events; event++) {
    const double *p = batch->partons + event * info->max_partons * 4;
    double ht = 0;
    for (int i = 0; i < batch->n_partons[event]; i++, p += 4)
      ht += hypot(p[1], p[2]);
    double *sums = self->sums[batch->term[event] * info->n_replicas + batch->replica[event]];
    for (int bin = 0; bin < N_BINS; bin++)
      if (edges[bin] <= ht && ht < edges[bin + 1])
        sums[bin] += batch->weights[event * info->n_weights];
  }
  return FKSJET_OK;
}

/* The replicas of a term are independent, so the variance of their sum follows from their scatter. */
static fksjet_status print(void *user, uint64_t points, fksjet_error *error) {
  (void)error;
  const analysis *self = user;
  int n = self->info->n_replicas;
  for (int bin = 0; bin < N_BINS; bin++) {
    double total = 0, variance = 0;
    for (int term = 0; term < self->info->n_terms; term++) {
      double sum = 0;
      for (int replica = 0; replica < n; replica++)
        sum += self->sums[term * n + replica][bin];
      for (int replica = 0; replica < n; replica++)
        variance += pow(self->sums[term * n + replica][bin] - sum / n, 2) * n / (n - 1);
      total += sum;
    }
    printf("%4g to %4g GeV: %.12g +- %.12g pb\n", edges[bin], edges[bin + 1], total / (double)points,
           sqrt(variance) / (double)points);
  }
  return FKSJET_OK;
}

int main(int argc, char **argv) {
  if (argc < 2) {
    fputs("usage: 02_own_analysis CARD [KEY.PATH=VALUE]...\n", stderr);
    return FKSJET_BAD_INPUT;
  }
  analysis state = {0};
  const fksjet_event_handler handler = {
      .version = FKSJET_EVENTS_VERSION, .user = &state, .begin = begin, .batch = fill, .end = print};
  fksjet_card *card = NULL;
  fksjet_run *run = NULL;
  fksjet_result *result = NULL;
  fksjet_error error = {FKSJET_OK, ""};
  if (fksjet_card_read(argv[1], (const char *const *)argv + 2, argc - 2, &card, &error) ||
      fksjet_run_new(card, &run, &error) || fksjet_run_set_event_handler(run, &handler, &error) ||
      fksjet_run_integrate(run, NULL, NULL, &result, &error))
    fprintf(stderr, "%s\n", error.message);
  fksjet_result_free(result);
  fksjet_run_free(run);
  fksjet_card_free(card);
  free(state.sums);
  return (int)error.status;
}
