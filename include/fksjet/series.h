/* A result's numbers at any order, and how their errors are correlated. docs/interface.md is the manual.
 *
 * A struct here starts with its size, which the caller sets: `fksjet_series series = {.size = sizeof
 * series}`. The library fills no more than that, and leaves alone any member that is newer than itself.
 * Arrays have an element for each bin, and belong to the result. */
#ifndef FKSJET_SERIES_H
#define FKSJET_SERIES_H

#include "fksjet/fksjet.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An order counts the powers of alpha_s beyond the histogram's Born, and includes the lower ones. */
enum { FKSJET_LO, FKSJET_NLO, FKSJET_NNLO };

/* "lo", "nlo", "nnlo", as in cards and results; NULL for an order that this library does not have. */
const char *fksjet_order_name(int order);

typedef struct {
  size_t size;
  int n_orders;      /* the histogram has those from FKSJET_LO up to n_orders - 1 */
  int jets;          /* the partons of the Born */
  int alpha_s_power; /* at LO; the highest among its components */
  /* These have the words of the card, and are static. */
  const char *bosons[2]; /* "z", "w+", "w-" or "photon"; NULL for each that is not there */
  const char *exchange;  /* with a lepton beam "photon", "photon+z" or "w"; else NULL */
  const char *spin;      /* "none", "first", "second" or "double" */
} fksjet_process_info;

/* Each histogram has its own process. A derived one has only its orders, and zeros for the rest. */
fksjet_status fksjet_result_process(const fksjet_result *result, const char *name,
                                    fksjet_process_info *process, fksjet_error *error);

typedef struct {
  size_t size;
  size_t n_bins;
  const double *values, *errors; /* integrated over the bin; one standard deviation */
  /* As in fksjet_uncertainties. NULL but for the total at its highest order, and if it was stored without. */
  const double *largest_weight;
  const bool *doubtful;
} fksjet_series;

/* `part` is one of the names in `list`, or NULL for the nominal total, with any `list`. An order or a part
 * that the histogram's process lacks is FKSJET_BAD_INPUT. */
fksjet_status fksjet_result_series(const fksjet_result *result, const char *name, int order,
                                   fksjet_names list, const char *part, fksjet_series *series,
                                   fksjet_error *error);

/* The envelope of the scale variations, and the 68% interval of the PDF members. */
typedef enum { FKSJET_SCALE_BAND, FKSJET_PDF_BAND } fksjet_band_kind;

typedef struct {
  size_t size;
  const double *low, *high; /* NULL where the run has no such band */
  /* These three are also NULL in a result that was stored without them. */
  const double *low_errors, *high_errors; /* of the distances from the value */
  const bool *doubtful;                   /* the band has not converged */
} fksjet_band_series;

fksjet_status fksjet_result_band(const fksjet_result *result, const char *name, int order,
                                 fksjet_band_kind kind, fksjet_band_series *band, fksjet_error *error);

/* What a measurement with the card's luminosity would find, from the histogram's highest order. */
typedef struct {
  size_t size;
  double luminosity;                   /* in 1/pb; 0 if the card has none */
  const double *counts, *count_errors; /* NULL unless the histogram counts entries */
  const double *errors; /* statistical, in the unit of the values; NULL where they are not known */
} fksjet_expected;

fksjet_status fksjet_result_expected(const fksjet_result *result, const char *name, fksjet_expected *expected,
                                     fksjet_error *error);

/* Of the integration's errors of two nominal totals, which may be the same. Bin i of the first and bin j of
 * the other are at matrix[i * other's n_bins + j], and `count` is the number of elements there. A result that
 * was stored without replicas, or a merger with such a run, is FKSJET_BAD_INPUT. */
fksjet_status fksjet_result_covariance(const fksjet_result *result, const char *name, int order,
                                       const char *other_name, int other_order, double *matrix, size_t count,
                                       fksjet_error *error);

/* The same, divided by both standard deviations. It is 0 for a bin without an error. */
fksjet_status fksjet_result_correlation(const fksjet_result *result, const char *name, int order,
                                        const char *other_name, int other_order, double *matrix, size_t count,
                                        fksjet_error *error);

#ifdef __cplusplus
}
#endif

#endif
