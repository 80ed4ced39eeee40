/* What a run's precision means for derived histograms and for their operands. */
#pragma once

#include "result/jackknife.h"
#include "run/production.h"

typedef enum {
  FKS_AIM_AT_ALL_BINS,
  FKS_AIM_AT_FEASIBLE_BINS, /* an operand: a bin that lags far behind is not waited for */
  FKS_AIM_AT_NO_BIN, /* an operand only of histograms with their own `precision`, which speaks for it */
} fks_histogram_aim;

/* For each filled histogram. NULL without memory. */
fks_histogram_aim *fks_list_histogram_aims(const fks_card *card, fks_arena *arena);

/* False where a generator has only some of the card's calculations. */
bool fks_has_operands(const fks_generator *generator, const fks_histogram_card *histogram);

/* The least size that a bin counts as having, if its sign is not that of a neighbour in its slice. `values`
 * are those of the bin before, the bin and the next; the first and last may be anything at the ends. */
double fks_size_at_crossing(const fks_histogram_card *histogram, int bin, const double values[3]);

/* What the error of a filled histogram's bin is relative to. A polarised one may cross zero. */
double fks_filled_size(const fks_production *production, const fks_histogram_card *histogram, int bin,
                       fks_bin_estimate estimate);

/* What the error of a bin is relative to, given the values and traits of the steps. NaN if it is undefined.
 */
double fks_derived_size(const fks_card *card, const fks_histogram_card *histogram, const fks_by_order *values,
                        const fks_traits *traits, int bin);

/* The largest relative error among its bins, from the settled sums; negative if they are all empty. */
double fks_worst_derived_error(const fks_production *production, const fks_histogram_card *histogram,
                               fks_jackknife *jackknife);

/* Whether the precision is not held against a bin with this relative error. */
bool fks_is_excused(fks_histogram_aim aim, double error, double precision, double worst_derived_error);
