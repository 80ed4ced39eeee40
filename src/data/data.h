/* The measurements that a card's histograms name, brought to the histograms' bins. docs/data.md is the
 * manual. */
#pragma once

#include "output/json_tree.h"
#include "output/result.h"

typedef struct {
  const char *source;      /* the tables, in words; NULL for a histogram without data */
  const char *corrections; /* likewise; NULL for none */
} fks_data_origin;

typedef struct fks_data_path {
  const char *path;
  const struct fks_data_path *next;
} fks_data_path;

/* The numbers run over the card's row of bins and, like a result's, are integrated over the bin. */
typedef struct fks_data {
  const fks_data_path *files; /* that were read, which no output may replace; none in a stored result */
  fks_data_origin *origins;   /* of each histogram */
  double *value;              /* NaN where nothing was measured */
  double *down, *up;          /* all the table's errors in quadrature; neither is negative */
  double *correction;         /* the product of the factors that multiply the theory; NaN if one is missing */
} fks_data;

/* Opens the files. *data is NULL if no histogram names any. */
fksjet_status fks_data_load(const fks_card *card, fks_arena *arena, const fks_data **data,
                            fksjet_error *error);

/* Room for the card's data, with nothing measured. NULL when memory runs out. */
fks_data *fks_data_new(const fks_card *card, fks_arena *arena);

/* False when memory runs out. */
bool fks_data_list_file(fks_data *data, const char *path, fks_arena *arena);

/* Sets result->data to a copy in the result's arena; `data` may be NULL. False when memory runs out. */
bool fks_data_copy(const fks_data *data, fks_result *result);

/* Sets the key "data" of result.json's root, with the chi2 of this result, if it has any data. */
void fks_add_data(fks_tree *tree, json_t *root, const fks_result *result);

/* Sets result->data from result.json's root, given result->card. `file` is for messages. */
fksjet_status fks_data_from_json(const json_t *root, const char *file, fks_result *result,
                                 fksjet_error *error);

/* The sum of (data - theory)^2 / (data's error^2 + theory's statistical error^2), with the theory at the
 * run's highest order and corrected, and the data's error on the theory's side. Bins count as independent. */
typedef struct {
  double chi2;
  int n_bins; /* that have data, a correction and an error */
} fks_chi2;

/* Of a histogram or a slice. */
fks_chi2 fks_data_chi2(const fks_result *result, const fks_histogram_card *histogram);
