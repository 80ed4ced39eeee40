/* From a value to its bin. */
#pragma once

#include <stddef.h>

#include "analysis/lanes.h"

/* Stays negative when a histogram's first bin is added to it. */
#define FKS_NO_BIN (-INFINITY)

/* Up to this many bins take a fixed run of comparisons, without a branch. */
enum { FKS_FEW_BINS = 8 };

/* The allowance for rounding moves the top edge up, and every other down. */
typedef struct fks_edges {
  double top;
  double lower[]; /* of each bin, then NaN up to FKS_FEW_BINS, or what the search among many needs */
} fks_edges;

size_t fks_edges_size(int n_bins);
void fks_set_edges(int n_bins, const double *given, fks_edges *edges);

/* These give the bin from 0, or FKS_NO_BIN in lanes that are not wanted, outside the edges or NaN. */
vreal fks_find_among_many_bins(int n_bins, const fks_edges *edges, vreal value, vmask wanted);

#if FKS_LANES == 8
/* The edges fit in a register, where a permutation looks them up: three halvings find the bin. */
static inline vreal fks_find_among_few_bins(const fks_edges *edges, vreal value, vmask wanted) {
  __m512d lower = _mm512_loadu_pd(edges->lower);
  __m512i bin = _mm512_maskz_set1_epi64(_mm512_cmp_pd_mask(value, v_splat(edges->lower[4]), _CMP_GE_OQ), 4);
#pragma GCC unroll 2
  for (int half = 2; half > 0; half /= 2) {
    __m512i above = bin + half;
    bin = _mm512_mask_mov_epi64(
        bin, _mm512_cmp_pd_mask(value, _mm512_permutexvar_pd(above, lower), _CMP_GE_OQ), above);
  }
  __mmask8 inside = _mm512_mask_cmp_pd_mask(v_bits(wanted), value, v_splat(edges->lower[0]), _CMP_GE_OQ);
  inside = _mm512_mask_cmp_pd_mask(inside, value, v_splat(edges->top), _CMP_LE_OQ);
  return _mm512_mask_cvtepi64_pd(v_splat(FKS_NO_BIN), inside, bin);
}
#else
static inline vreal fks_find_among_few_bins(const fks_edges *edges, vreal value, vmask wanted) {
  vmask count = (vmask)v_splat(FKS_ROUNDER); /* in its last bits */
#pragma GCC unroll 8
  for (int k = 1; k < FKS_FEW_BINS; k++)
    count -= value >= edges->lower[k];
  vreal bin = (vreal)count - FKS_ROUNDER;
  return v_select(wanted & (value >= edges->lower[0]) & (value <= edges->top), bin, v_splat(FKS_NO_BIN));
}
#endif
