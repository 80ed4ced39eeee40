/* What the events for a shower give: docs/generate.md. */
#pragma once

#include "result/result.h"

#define FKS_MATCHED_KEY "matched"

/* All but `most_of_one_point` add up. */
typedef struct {
  uint64_t events, negative, remnants, without_emission;
  uint64_t repeats, most_of_one_point; /* events beyond the first of a point that was above its bound */
  uint64_t trials, violations;         /* of emissions, and those above their envelope */
  uint64_t non_finite;
  double missed; /* the emissions that those violations cost */
} fks_event_counts;

typedef struct fks_matched {
  fks_series series; /* without replicas; its values are followed by those of each variation */
  fks_bands bands;   /* without errors */
  fks_event_counts counts;
  double cross_section, cross_section_error; /* the mean weight */
  double unit_error;                         /* the relative error of all weights together */
  double total; /* what normalised histograms are divided by; 0 if there are none */
  bool weighted;
  int folds, n_files;
  fks_generation_card cuts;
} fks_matched;

static inline double fks_share_of_events(const fks_matched *matched, uint64_t count) {
  return (double)count / (double)matched->counts.events;
}

/* With zeroed values for the result's variations. NULL without memory. */
fks_matched *fks_matched_new(fks_result *result);

static inline double *fks_matched_variation(const fks_matched *matched, const fks_card *card, int variation) {
  return matched->series.value + (size_t)(1 + variation) * (size_t)card->n_bins;
}

/* Once the result's `matched` has its values. False without memory. */
bool fks_find_matched_bands(fks_result *result);

void fks_add_event_counts(fks_event_counts *total, const fks_event_counts *more);

/* As if the events of two results of one card were in one file. A derived histogram is the mean of the two.
 * False without memory. */
bool fks_merge_matched(fks_result *sum, const fks_result *more);

/* The whole numbers of fks_event_counts, by their keys in a stored result. The last has none. */
typedef struct {
  const char *key;
  size_t offset;
} fks_named_count;

static inline const fks_named_count *fks_named_counts(void) {
  static const fks_named_count counts[] = {
      {"count", offsetof(fks_event_counts, events)},
      {"negative", offsetof(fks_event_counts, negative)},
      {"remnants", offsetof(fks_event_counts, remnants)},
      {"without_emission", offsetof(fks_event_counts, without_emission)},
      {"repeats", offsetof(fks_event_counts, repeats)},
      {"most_of_one_point", offsetof(fks_event_counts, most_of_one_point)},
      {"emission_trials", offsetof(fks_event_counts, trials)},
      {"emission_violations", offsetof(fks_event_counts, violations)},
      {"non_finite", offsetof(fks_event_counts, non_finite)},
      {0}};
  return counts;
}
