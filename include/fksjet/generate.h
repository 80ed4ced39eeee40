/* Events for a parton shower, accurate at NLO. docs/generate.md is the manual. The caller sets each `size` to
 * the struct's sizeof. */
#ifndef FKSJET_GENERATE_H
#define FKSJET_GENERATE_H

#include "fksjet/series.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  size_t size;
  uint64_t n_events;
  const char *folder; /* gets events.lhe, pythia.cmnd, result.json and report.html */
  bool weighted;      /* with Born suppression; otherwise all weights have one size */
  bool gzip;
  bool resume; /* go on with the folder's events, until there are n_events */
} fksjet_generate_options;

/* The card must outlive the result. `observer` may be NULL; after the warm-up its `points` are the events so
 * far, and by returning true it ends them early. During the warm-up that is a failure. */
fksjet_status fksjet_generate(const fksjet_card *card, const fksjet_generate_options *options,
                              fksjet_observer observer, void *user, fksjet_result **result,
                              fksjet_error *error);

/* A histogram as the events fill it. These two are FKSJET_BAD_INPUT for a result without such events. */
fksjet_status fksjet_result_matched(const fksjet_result *result, const char *name, fksjet_series *series,
                                    fksjet_error *error);

typedef struct {
  size_t size;
  uint64_t events, negative, remnants;
  uint64_t repeats;                          /* further events of points that were above their bound */
  double missed_emissions;                   /* because a bound of the Sudakov factor was violated */
  double cross_section, cross_section_error; /* the mean weight */
} fksjet_event_summary;

fksjet_status fksjet_result_event_summary(const fksjet_result *result, fksjet_event_summary *summary,
                                          fksjet_error *error);

#ifdef __cplusplus
}
#endif

#endif
