/* From a table's rows to values in the bins, in pb. Private to data/. */
#pragma once

#include "data/match.h"

/* A table, with the bins that it is for: a histogram's, or those of one slice as if it had no second axis. */
typedef struct {
  fks_table table;
  fks_match match;
  fks_histogram_card bins;
} fks_placed_table;

/* Sets factors[i], which turns the row of the table's bin i into the value in that bin. What a user should
 * check is added to `doubts`. */
fksjet_status fks_find_factors(const fks_placed_table *t, const fks_histogram_card *h, double *factors,
                               fks_phrase *doubts, fksjet_error *error);
