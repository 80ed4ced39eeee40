/* Jet cross sections at next-to-leading order in QCD: read a card, run it, use the result.
 *
 * Handles are opaque and independent of each other, so different threads may use different ones.
 * A function that fails fills `error`, which may be NULL, and leaves its outputs unset. Every `free`
 * takes NULL. Units are GeV and pb. */
#ifndef FKSJET_FKSJET_H
#define FKSJET_FKSJET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "fksjet/status.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct fksjet_card fksjet_card;
typedef struct fksjet_run fksjet_run;
typedef struct fksjet_result fksjet_result;

const char *fksjet_version(void);

/* Each of the `n_settings` settings is "KEY.PATH=VALUE", and changes the card before it is checked. */
fksjet_status fksjet_card_read(const char *path, const char *const *settings, int n_settings,
                               fksjet_card **card, fksjet_error *error);
fksjet_status fksjet_card_parse(const char *yaml, const char *const *settings, int n_settings,
                                fksjet_card **card, fksjet_error *error);
void fksjet_card_free(fksjet_card *card);

/* Reads the PDFs and examines the analysis, so that bad input fails here. The card must outlive the
 * run and its result. */
fksjet_status fksjet_run_new(const fksjet_card *card, fksjet_run **run, fksjet_error *error);
void fksjet_run_free(fksjet_run *run);

typedef struct {
  bool warming_up;
  uint64_t points;
  double seconds;
  double seconds_left;         /* an estimate; negative while there is none */
  double worst_error;          /* relative; negative while there is none */
  const char *worst_histogram; /* where that is, or NULL */
} fksjet_progress;

/* Called on the caller's thread several times a second. Returning true ends the run early, with a
 * valid result from the points so far. */
typedef bool (*fksjet_observer)(const fksjet_progress *progress, void *user);

/* Integrates until the first of the card's limits; once for each run. `observer` may be NULL. */
fksjet_status fksjet_run_integrate(fksjet_run *run, fksjet_observer observer, void *user,
                                   fksjet_result **result, fksjet_error *error);
void fksjet_result_free(fksjet_result *result);

/* Values are integrated over their bins, and errors are one standard deviation. The arrays belong to
 * the result and its card. */
typedef struct {
  size_t n_bins;
  const double *edges;           /* n_bins + 1 of them; NULL for a plain cross section */
  const double *lo, *lo_error;   /* n_bins each */
  const double *nlo, *nlo_error; /* LO included; NULL in an LO run */
} fksjet_histogram;

/* `component` is NULL for the sum, or a name such as "pointlike". */
fksjet_status fksjet_result_histogram(const fksjet_result *result, const char *name, const char *component,
                                      fksjet_histogram *histogram, fksjet_error *error);

/* Writes result.json and report.html, and makes the folder if need be. */
fksjet_status fksjet_result_write(const fksjet_result *result, const char *folder, fksjet_error *error);

/* What result.json would hold, as UTF-8 that ends with a NUL. The caller frees it. */
fksjet_status fksjet_result_json(const fksjet_result *result, char **text, fksjet_error *error);
void fksjet_text_free(char *text);

#ifdef __cplusplus
}
#endif

#endif
