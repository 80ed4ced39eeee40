/* What a histogram's `data` says of how its errors are correlated: docs/fits.md. */
#pragma once

#include "card/data.h"
#include "card/reader.h"

enum { FKS_MAX_MATRICES = 32, FKS_MAX_ADDED_ERRORS = 16 };

/* How far one source of error moves the bins together. */
typedef enum {
  FKS_UNCORRELATED,
  FKS_IN_CARD, /* with the sources of the same label in other histograms */
  FKS_IN_HISTOGRAM,
  FKS_IN_SLICE,
  FKS_IN_MATRIX, /* a matrix stands for it */
  FKS_CORRELATIONS
} fks_correlation;

typedef struct {
  fks_data_source tables;
  bool is_correlation;
  double factor;
  fks_labels of;    /* without any: the errors that no other key names */
  const char *with; /* the histogram of its columns; NULL for that of its rows */
  int slices[2];    /* of its rows and its columns, from 1; 0 unless it lies between two slices */
} fks_matrix_card;

/* Whether it is a block off the diagonal, and so stands for no error by itself. */
static inline bool fks_is_between(const fks_matrix_card *matrix) {
  return matrix->with || matrix->slices[0];
}

/* One that the table lacks, such as the luminosity's. */
typedef struct {
  const char *name;
  double share; /* of each value */
} fks_added_error;

typedef struct fks_correlations_card {
  int n_added;
  fks_added_error added[FKS_MAX_ADDED_ERRORS];
  fks_labels correlated[FKS_IN_MATRIX]; /* by fks_correlation */
  int n_matrices;
  fks_matrix_card matrices[FKS_MAX_MATRICES];
} fks_correlations_card;

/* From a histogram's `data`. *correlations stays NULL if that has none of the keys. */
fksjet_status fks_read_correlations(fks_reader *reader, const fks_yaml *data,
                                    const fks_histogram_card *histogram,
                                    const fks_correlations_card **correlations);

/* A label or a list of them, or {without: ...}. `node` may be NULL. */
fksjet_status fks_read_labels(fks_reader *reader, const fks_yaml *node, fks_labels *labels);

/* In card/data.c: the tables that `node` names, with the coarser keys from the histogram's `data`. */
fksjet_status fks_read_further_tables(fks_reader *reader, const fks_yaml *node, const fks_yaml *data,
                                      const fks_histogram_card *histogram, fks_data_source *source);
