/* From a value to its bin. */
#pragma once

#include "analysis/lanes.h"

/* Stays negative when a histogram's first bin is added to it. */
#define FKS_NO_BIN (-INFINITY)

/* Moves each edge down by the allowance for rounding, and the last one up. */
void fks_allow_for_rounding(int n_edges, const double *edges, double *moved);

/* The number of edges[1 .. n_bins - 1] that are not above the value. */
vreal fks_bisect_edges(int n_bins, const double *edges, vreal value);

/* The bin from 0, or FKS_NO_BIN in lanes that are not wanted, outside the edges or NaN. */
static inline vreal fks_find_bin(int n_bins, const double *edges, vreal value, vmask wanted) {
  enum { MOST_BINS_TO_COUNT = 48 }; /* a gather costs as much as several comparisons */
  vmask inside = wanted & (value >= edges[0]) & (value <= edges[n_bins]);
  if (!v_any(inside))
    return v_splat(FKS_NO_BIN);
  vreal bin = {0};
  if (n_bins > MOST_BINS_TO_COUNT)
    bin = fks_bisect_edges(n_bins, edges, value);
  else
    for (int k = 1; k < n_bins; k++)
      bin += v_where(value >= edges[k], v_splat(1));
  return v_select(inside, bin, v_splat(FKS_NO_BIN));
}
