#include "analysis/binning.h"

/* A value near an edge at 0 is a difference, taken to be of terms of order 1. */
static double allowance(double edge, double neighbour) {
  if (isinf(edge))
    return 0;
  return fmin(FKS_ROUNDING * (edge == 0 ? 1 : fabs(edge)), 1e-3 * fabs(neighbour - edge));
}

/* Many bins are padded to so many equal groups. The edges are followed by the lowest of each group, and then
 * by the middle one of each. */
enum { GROUPS = 16 };

/* A power of two. */
static int group_size(int n_bins) {
  return n_bins <= GROUPS ? 1 : 2 << (31 - __builtin_clz((unsigned)(n_bins - 1) / GROUPS));
}

static int padded(int n_bins) {
  return n_bins > FKS_FEW_BINS ? GROUPS * group_size(n_bins) : FKS_FEW_BINS;
}

size_t fks_edges_size(int n_bins) {
  return sizeof(fks_edges) + (padded(n_bins) + (n_bins > FKS_FEW_BINS ? 2 * GROUPS : 0)) * sizeof(double);
}

void fks_set_edges(int n_bins, const double *given, fks_edges *edges) {
  for (int k = 0; k < padded(n_bins); k++)
    edges->lower[k] = k < n_bins ? given[k] - allowance(given[k], given[k > 0 ? k - 1 : 1]) : NAN;
  edges->top = given[n_bins] + allowance(given[n_bins], given[n_bins - 1]);
  double *lowest = edges->lower + padded(n_bins), *middle = lowest + GROUPS;
  for (int group = 0, size = group_size(n_bins); n_bins > FKS_FEW_BINS && group < GROUPS; group++) {
    lowest[group] = edges->lower[group * size];
    middle[group] = edges->lower[group * size + size / 2];
  }
}

/* The last of GROUPS edges that the value has reached. */
FKS_INLINE vmask find_group(const double *lowest, vreal value) {
  vmask group = {0};
#if FKS_LANES == 8 /* two registers hold them */
  __m512d first = _mm512_loadu_pd(lowest), second = _mm512_loadu_pd(lowest + 8);
#pragma GCC unroll 4
  for (int half = GROUPS / 2; half > 0; half /= 2) {
    __m512i above = (__m512i)(group + half);
    __mmask8 reached = _mm512_cmp_pd_mask(value, _mm512_permutex2var_pd(first, above, second), _CMP_GE_OQ);
    group = (vmask)_mm512_mask_mov_epi64((__m512i)group, reached, above);
  }
#else
#pragma GCC unroll 16
  for (int k = 1; k < GROUPS; k++)
    group -= value >= lowest[k];
#endif
  return group;
}

/* For a number from 0 to 2^51. */
FKS_INLINE vreal to_real(vmask number) {
  return (vreal)(number | (vmask)v_splat(FKS_ROUNDER)) - FKS_ROUNDER;
}

FKS_INLINE vreal of_group(const double *table, vmask group) {
#if FKS_LANES == 8
  return _mm512_permutex2var_pd(_mm512_loadu_pd(table), (__m512i)group, _mm512_loadu_pd(table + 8));
#else
  return v_gather(table, v_to_index(to_real(group)));
#endif
}

vreal fks_find_among_many_bins(int n_bins, const fks_edges *edges, vreal value, vmask wanted) {
  int size = group_size(n_bins);
  const double *lowest = edges->lower + GROUPS * size;
  vmask inside = wanted & (value >= edges->lower[0]) & (value <= edges->top);
  if (size > 2 && !v_any(inside)) /* only gathers are worth a branch */
    return v_splat(FKS_NO_BIN);
  vmask group = find_group(lowest, value);
  vreal bin = to_real(group) * (double)size;
  for (int half = size / 2; half > 0; half /= 2) {
    vreal edge =
        2 * half == size ? of_group(lowest + GROUPS, group) : v_gather(edges->lower + half, v_to_index(bin));
    bin += v_where(value >= edge, v_splat(half));
  }
  return v_select(inside, bin, v_splat(FKS_NO_BIN));
}
