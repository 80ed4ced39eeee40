/* What a run found: the input of every output format. */
#pragma once

#include <math.h>
#include <string.h>

#include "amplitude/loop_counts.h"
#include "result/bands.h"

enum { FKS_SERIES_REPLICAS = 64 };

/* Over the card's row of bins. Values are integrated over the bin, in pb or, for a normalised
 * histogram, as a fraction; errors are one standard deviation. */
typedef struct {
  double *value, *error;
  /* [bin][FKS_SERIES_REPLICAS]: independent estimates, whose mean is the value. Only the nominal total has
   * them, and not if a run was stored without. result/covariance.h says what follows from them. */
  double *replicas;
} fks_series;

/* Each order includes the lower ones, and the arrays of those beyond the card's are NULL. In the bins of a
 * histogram whose own order is lower, the higher series repeat its highest, so that work on whole rows needs
 * to know of no processes. Such a copy must not be shown, nor the zeros of a part that result/parts.h denies
 * to a histogram. */
typedef struct {
  const char *name;
  fks_series at[FKS_ORDERS];
} fks_prediction;

/* The lowest and the highest value of each bin; NULL where the run has no such band. */
typedef struct {
  double *low, *high;
  /* The errors of their distances from the value. These three are NULL if a run was stored without them. */
  double *low_error, *high_error;
  bool *doubtful; /* the band has not converged */
} fks_band;

/* A band whose error is a larger share of it has not converged. */
#define FKS_BAND_TOLERANCE 0.1

/* Of the wider side. */
static inline double fks_band_width(const fks_band *band, double value, int bin) {
  return fmax(band->high[bin] - value, value - band->low[bin]);
}

/* The larger of the two. */
static inline double fks_band_error(const fks_band *band, int bin) {
  return fmax(band->low_error[bin], band->high_error[bin]);
}

typedef struct {
  fks_band scale; /* the envelope of the nominal value and the scale variations */
  fks_band pdf;   /* 68%, about the nominal value; the errors of two sets add in quadrature */
} fks_bands;

/* Of a measurement with the card's luminosity; NULL without one, and NaN in bins where it has no meaning. */
typedef struct {
  double *counts, *count_errors;
  double *errors; /* its statistical ones, in the unit of the values */
} fks_expected;

typedef struct fksjet_result {
  fks_arena arena;      /* owns all of this but the card */
  const fks_card *card; /* must outlive the result */
  fks_prediction total;
  int n_components; /* the photons' components by name; 0 for beams without a photon */
  fks_prediction *components;
  int n_initial_states; /* 0 unless the card asks for the split */
  fks_prediction *initial_states;
  int n_parts; /* 2 in a run that went on from another sampler's checkpoint: its points and the new ones */
  fks_prediction *parts;
  fks_variations variations;
  fks_prediction *varied;      /* of each variation, with its name */
  double *largest;             /* in each bin, the size of the largest part that one point has in the value */
  bool *suspect;               /* the bins that other evidence than `largest` puts in doubt; NULL for none */
  fks_bands bands[FKS_ORDERS]; /* these two come from fks_result_derive, but for the bands' errors */
  /* The ends of the scale bands that no list of variations gives: result/derived.h. NULL if none is derived.
   */
  fks_band uncorrelated_bands[FKS_ORDERS];
  fks_expected expected;
  bool *doubtful;                  /* the bins whose error cannot be trusted */
  const struct fks_data *data;     /* data/data.h; NULL if no histogram names any */
  struct fks_grids *grids;         /* grids/grids.h; NULL for none */
  struct fks_matched *matched;     /* result/matched.h; NULL but for `generate` */
  const struct fks_merger *merger; /* NULL unless this is a merger of runs */
  fks_card *own_card;              /* `card` again if it is to be freed with the result, else NULL */
  uint64_t points;                 /* warm-up included */
  uint64_t production_points;      /* those that are in the values */
  uint64_t non_finite_points;      /* whose weight was not a number, and which count as 0 */
  fks_loop_counts loops;
  double cpu_seconds, wall_seconds;
  double loop_seconds; /* the CPU time of the loop terms */
  int threads;
  const char *version; /* of the program that made a stored result; NULL for this one */
  const char *instruction_set;
  const char *stopped_by;   /* "precision", "doubt", "time", "points" or "request" */
  const char *pdf_files[2]; /* NULL for a beam without a PDF */
  const char *polarised_pdf_files[2];
  uint64_t pdf_checksums[2];   /* 0 for the same, or if unknown */
  const char *pdf_settings[2]; /* what lhapdf.conf changes of each set, in words; NULL if unknown */
  uint64_t ticket;             /* of its run in that one's folder (folder/lock.h), or 0 */
  unsigned renewed_formats;    /* the exports that its run found there */
  fks_aim aim;                 /* of the warm-up that was used, if that is known better than from the card */
  bool shared_warm_up;
  fks_generation_card generation; /* the cuts that were used; 0 for one that the process does not need */
  int n_warnings;                 /* the card's and the run's */
  const char **warnings;
  int n_notes, n_citations;
  const char **notes;             /* sentences on what the numbers mean, which every output shows */
  struct fks_citation *citations; /* result/citations.h */
} fks_result;

/* Each histogram's highest order. `largest` and `doubtful` are of the total's. */
static inline const fks_series *fks_best_order(const fks_prediction *prediction) {
  const fks_series *best = &prediction->at[FKS_ORDERS - 1];
  while (best > prediction->at && !best->value)
    best--;
  return best;
}

static inline const fks_bands *fks_highest_bands(const fks_result *result) {
  return &result->bands[result->card->order];
}

static inline fks_band *fks_band_in(fks_result *result, fks_order order, fks_band_kind kind) {
  return kind == FKS_SCALE_BAND ? &result->bands[order].scale : &result->bands[order].pdf;
}

static inline bool fks_pdf_settings_differ(const char *one, const char *other) {
  return one && other && strcmp(one, other) != 0;
}

/* Whether one point, whose part in the value has the size `largest`, makes the error untrustworthy. */
bool fks_is_doubtful(double largest, double value, double error);

/* `doubtful`, or NULL for a stored result that has nothing to tell it by. */
static inline const bool *fks_known_doubts(const fks_result *result) {
  return result->largest || result->suspect ? result->doubtful : NULL;
}

/* Gives it zeroed series for the card's orders. These seven are false without memory. */
bool fks_prediction_init(fks_result *result, const char *name, fks_prediction *prediction);

/* Gives the total zeroed replicas at each order. */
bool fks_result_reserve_replicas(fks_result *result);

/* Adds one of a few late warnings. NULL stands for a text that found no memory. */
bool fks_result_warn(fks_result *result, const char *warning);

/* Adds a copy, unless the result has that note. */
bool fks_result_note(fks_result *result, const char *note);

bool fks_result_reserve_uncorrelated_bands(fks_result *result);

/* Gives it errors of 0. */
bool fks_band_reserve_errors(fks_result *result, fks_band *band);

/* Repeats each histogram's highest order in the series above it, and finds the bands, the doubtful bins and
 * the expected counts.
 */
bool fks_result_derive(fks_result *result);

/* With its own card, if it has one. Takes NULL. */
void fks_result_free(fks_result *result);
