#include "grids/filler.h"

#include <math.h>

/* A quantum lies this many bits below the typical deposit, less half a bit for each doubling of their
 * number in the trial: a sheet that is filled often needs room for its sums, and has its size measured
 * well. */
enum { BITS_BELOW_TYPICAL = 26 };

static double log_typical(const fks_trial *trial) {
  return trial->sum_of_logarithms / trial->count;
}

/* That of the nearest sheet from `first` to before `end` that the trial reached. */
static double log_typical_near(const fks_trial *trials, int sheet, int first, int end, double fallback) {
  for (int distance = 0; distance < end - first; distance++) {
    if (sheet + distance < end && trials[sheet + distance].count)
      return log_typical(&trials[sheet + distance]);
    if (sheet - distance >= first && trials[sheet - distance].count)
      return log_typical(&trials[sheet - distance]);
  }
  return fallback;
}

static void choose_for_table(const fks_grid_plan *plan, const fks_grid_table *table, const fks_trial *trials,
                             double log_smallest, double *quanta) {
  int first = fks_sheet_index(plan, table, 0, 0),
      end = first + table->histogram->n_bins * fks_sheets_of_bin(plan);
  for (int sheet = first; sheet < end; sheet++)
    quanta[sheet] = exp2(floor(log_typical_near(trials, sheet, first, end, log_smallest) +
                               0.5 * log2(trials[sheet].count + 1) - BITS_BELOW_TYPICAL));
}

void fks_choose_quanta(const fks_grid_plan *plan, const fks_trial *trials, double *quanta) {
  double log_smallest = 0;
  for (int sheet = 0; sheet < plan->n_bins * fks_sheets_of_bin(plan); sheet++)
    if (trials[sheet].count)
      log_smallest = fmin(log_smallest, log_typical(&trials[sheet]));
  for (int c = 0; c < plan->n_components; c++)
    for (int t = 0; t < plan->components[c].n_tables; t++)
      choose_for_table(plan, &plan->components[c].tables[t], trials, log_smallest, quanta);
}
