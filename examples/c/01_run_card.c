/* Runs a card, and prints a histogram at LO and NLO.
 *   01_run_card CARD HISTOGRAM [KEY.PATH=VALUE]... */
#include <stdio.h>

#include "fksjet/fksjet.h"

int main(int argc, char **argv) {
  if (argc < 3) {
    fputs("usage: 01_run_card CARD HISTOGRAM [KEY.PATH=VALUE]...\n", stderr);
    return FKSJET_BAD_INPUT;
  }
  fksjet_card *card = NULL;
  fksjet_run *run = NULL;
  fksjet_result *result = NULL;
  fksjet_histogram histogram;
  fksjet_error error = {FKSJET_OK, ""};
  if (fksjet_card_read(argv[1], (const char *const *)argv + 3, argc - 3, &card, &error) ||
      fksjet_run_new(card, &run, &error) || fksjet_run_integrate(run, NULL, NULL, &result, &error) ||
      fksjet_result_histogram(result, argv[2], NULL, &histogram, &error))
    fprintf(stderr, "%s\n", error.message);
  else
    for (size_t bin = 0; bin < histogram.n_bins; bin++)
      printf("%.17g %.17g\n", histogram.lo[bin], histogram.nlo ? histogram.nlo[bin] : histogram.lo[bin]);
  fksjet_result_free(result);
  fksjet_run_free(run);
  fksjet_card_free(card);
  return (int)error.status;
}
