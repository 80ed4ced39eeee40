#include "analysis/binning.h"

/* A value near an edge at 0 is a difference, taken to be of terms of order 1. */
static double allowance(double edge, double neighbour) {
  if (isinf(edge))
    return 0;
  return fmin(FKS_ROUNDING * (edge == 0 ? 1 : fabs(edge)), 1e-3 * fabs(neighbour - edge));
}

static int padded(int n_bins) {
  return n_bins > FKS_FEW_BINS ? n_bins : FKS_FEW_BINS;
}

size_t fks_edges_size(int n_bins) {
  return sizeof(fks_edges) + padded(n_bins) * sizeof(double);
}

void fks_set_edges(int n_bins, const double *given, fks_edges *edges) {
  for (int k = 0; k < padded(n_bins); k++)
    edges->lower[k] = k < n_bins ? given[k] - allowance(given[k], given[k > 0 ? k - 1 : 1]) : NAN;
  edges->top = given[n_bins] + allowance(given[n_bins], given[n_bins - 1]);
}

static vreal count_edges(int n_bins, const double *lower, vreal value) {
  vreal bin = {0};
#pragma GCC unroll 4
  for (int k = 1; k < n_bins; k++)
    bin = v_select(value >= lower[k], bin + 1, bin);
  return bin;
}

static vreal bisect_edges(int n_bins, const double *lower, vreal value) {
  vreal bin = {0};
  for (int span = n_bins; span > 1; span -= span / 2) {
    int half = span / 2;
    bin += v_where(value >= v_gather(lower + half, v_to_index(bin)), v_splat(half));
  }
  return bin;
}

vreal fks_find_among_many_bins(int n_bins, const fks_edges *edges, vreal value, vmask wanted) {
  enum { MOST_BINS_TO_COUNT = 40 }; /* a gather costs as much as several comparisons */
  vmask inside = wanted & (value >= edges->lower[0]) & (value <= edges->top);
  if (!v_any(inside))
    return v_splat(FKS_NO_BIN);
  vreal bin = n_bins > MOST_BINS_TO_COUNT ? bisect_edges(n_bins, edges->lower, value)
                                          : count_edges(n_bins, edges->lower, value);
  return v_select(inside, bin, v_splat(FKS_NO_BIN));
}
