#include "engine/sums.h"

#include <math.h>

void fks_sums_add(const fks_sums_layout *layout, const double *more, double *total) {
  for (int bin = 0; bin < layout->n_bins; bin++) {
    total[fks_sum_at(bin)] += more[fks_sum_at(bin)];
    total[fks_largest_at(bin)] = fmax(total[fks_largest_at(bin)], more[fks_largest_at(bin)]);
  }
  for (size_t k = fks_pairs_size(layout), end = fks_sums_size(layout); k < end; k++)
    total[k] += more[k];
}
