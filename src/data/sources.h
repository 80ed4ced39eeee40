/* A histogram's errors as named sources. Private to data/. */
#pragma once

#include <math.h>

#include "data/data.h"
#include "data/table.h"

enum {
  FKS_MAX_ERROR_SOURCES = 2000, /* of a histogram */
  FKS_MAX_SHIFTS = 2000000,     /* its sources times its bins */
};

/* `room` starts as 0. The sources go into the origin, and live in the arena. */
typedef struct {
  fks_arena *arena;
  fks_data_origin *origin;
  int n_bins;
  int room;
} fks_source_list;

/* Adds the row's errors, times `factor`, for a bin of the histogram. */
fksjet_status fks_add_shifts(fks_source_list *list, int bin, const fks_table *table, const fks_row *row,
                             double factor, fksjet_error *error);

typedef struct {
  double down, up; /* neither is negative */
} fks_error_sum;

static inline bool fks_has_shift(const fks_error_source *source, int bin) {
  return !isnan(source->down[bin]);
}

/* In quadrature. Two shifts of one sign make a one-sided error. */
void fks_add_source(fks_error_sum *sum, const fks_error_source *source, int bin);

/* The bin's total, if it has one, and otherwise its parts in quadrature. */
fks_error_sum fks_sum_sources(const fks_data_origin *origin, int bin);
