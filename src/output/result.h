/* What a run found: the input of every output format. */
#pragma once

#include "amplitude/loop_counts.h"
#include "card/card.h"

/* Over the card's row of bins. Values are integrated over the bin, in pb or, for a normalised
 * histogram, as a fraction; errors are one standard deviation. */
typedef struct {
  double *value, *error;
} fks_series;

typedef struct {
  const char *name;
  fks_series lo, nlo; /* `nlo` includes LO; its arrays are NULL in an LO run */
} fks_prediction;

typedef struct fksjet_result {
  fks_arena arena;      /* owns all of this but the card */
  const fks_card *card; /* must outlive the result */
  fks_prediction total;
  int n_components; /* the photons' components by name; 0 for beams without a photon */
  fks_prediction *components;
  uint64_t points;            /* warm-up included */
  uint64_t non_finite_points; /* whose weight was not a number, and which count as 0 */
  fks_loop_counts loops;
  double cpu_seconds, wall_seconds;
  double loop_seconds; /* the CPU time of the loop terms */
  int threads;
  const char *instruction_set;
  const char *stopped_by;         /* "precision", "time", "points" or "request" */
  const char *pdf_files[2];       /* NULL for a beam without a PDF */
  fks_generation_card generation; /* the cuts that were used; 0 for one that the process does not need */
  int n_warnings;                 /* the card's and the run's */
  const char **warnings;
} fks_result;
