/* Look-up on an axis and evaluation of a curve, in lanes. */
#pragma once

#include "beam/curve.h"
#include "simd/simd.h"

/* Records of four doubles, one for each lane, as four vectors. Gathers are slower. */
FKS_INLINE void v_load_records(const void *records, const int index[FKS_LANES], vreal field[4]) {
  const double *table = records;
#if FKS_LANES == 8
  __m512d pair[4];
#pragma GCC unroll 4
  for (int i = 0; i < 4; i++) {
    int lane = i + (i & 2);
    pair[i] = _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu_pd(table + 4L * index[lane])),
                                 _mm256_loadu_pd(table + 4L * index[lane + 2]), 1);
  }
  __m512d even_low = _mm512_unpacklo_pd(pair[0], pair[1]), even_high = _mm512_unpacklo_pd(pair[2], pair[3]);
  __m512d odd_low = _mm512_unpackhi_pd(pair[0], pair[1]), odd_high = _mm512_unpackhi_pd(pair[2], pair[3]);
  field[0] = _mm512_shuffle_f64x2(even_low, even_high, 0x88);
  field[1] = _mm512_shuffle_f64x2(odd_low, odd_high, 0x88);
  field[2] = _mm512_shuffle_f64x2(even_low, even_high, 0xdd);
  field[3] = _mm512_shuffle_f64x2(odd_low, odd_high, 0xdd);
#elif FKS_LANES == 4
#pragma GCC unroll 2
  for (int i = 0; i < 4; i += 2) {
    __m256d even = _mm256_loadu2_m128d(table + 4L * index[2] + i, table + 4L * index[0] + i);
    __m256d odd = _mm256_loadu2_m128d(table + 4L * index[3] + i, table + 4L * index[1] + i);
    field[i] = _mm256_unpacklo_pd(even, odd);
    field[i + 1] = _mm256_unpackhi_pd(even, odd);
  }
#else
#pragma GCC unroll 4
  for (int i = 0; i < 4; i++)
    field[i] = (vreal){table[4L * index[0] + i], table[4L * index[1] + i]};
#endif
}

/* Where each lane's value lies: its cell, the place z from 0 to 1 in it, and the cell's rule. */
typedef struct {
  int cell[FKS_LANES];
  vreal z, before, after;
} fks_position;

/* A value beyond the axis is taken to its end, and NaN to its start. */
FKS_INLINE void fks_axis_locate(const fks_axis *axis, vreal t, fks_position *at) {
  t = v_clamp(t, axis->low, axis->high);
  struct {
    vreal t;
    vindex bucket;
  } lanes = {t, v_to_index((t - axis->low) * axis->buckets_per_unit)};
  __asm__("" : "+m"(lanes)); /* a lane is cheaper to load than to extract from a register */
#pragma GCC unroll 8
  for (int lane = 0; lane < FKS_LANES; lane++) {
    long cell = axis->first_cell[lanes.bucket[lane]];
    while (__builtin_expect(lanes.t[lane] > axis->ends[cell], 0))
      cell++;
    at->cell[lane] = (int)cell;
  }
  vreal field[4];
  v_load_records(axis->cells, at->cell, field);
  at->z = (t - field[0]) * field[1];
  at->before = field[2];
  at->after = field[3];
}

FKS_INLINE vreal fks_curve_at(const fks_curve *curve, const fks_position *at) {
  vreal c[4];
  v_load_records(curve->cubics, at->cell, c);
  return fks_cubic_at(c, at->z);
}
