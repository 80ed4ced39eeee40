#include "analysis/binning.h"

/* A value near an edge at 0 is a difference, taken to be of terms of order 1. */
static double allowance(double edge, double neighbour) {
  if (isinf(edge))
    return 0;
  return fmin(FKS_ROUNDING * (edge == 0 ? 1 : fabs(edge)), 1e-3 * fabs(neighbour - edge));
}

void fks_allow_for_rounding(int n_edges, const double *edges, double *moved) {
  int last = n_edges - 1;
  for (int k = 0; k < last; k++)
    moved[k] = edges[k] - allowance(edges[k], edges[k > 0 ? k - 1 : 1]);
  moved[last] = edges[last] + allowance(edges[last], edges[last - 1]);
}

vreal fks_bisect_edges(int n_bins, const double *edges, vreal value) {
  vreal low = {0};
  for (int span = n_bins; span > 1; span -= span / 2) {
    int half = span / 2;
    low += v_where(value >= v_gather(edges + half, v_to_index(low)), v_splat(half));
  }
  return low;
}
