/* Between values that lie together for each lane, and vectors. */
#pragma once

#include "simd/simd.h"

/* table[index] and table[index + 1]: faster than two gathers. */
FKS_INLINE void v_load_neighbours_at(const double *table, const int32_t index[FKS_LANES], vreal *first,
                                     vreal *second) {
#if FKS_LANES > 2
  vreal pairs[2];
#pragma GCC unroll 2
  for (int i = 0; i < 2; i++) {
    __m256d low = _mm256_loadu2_m128d(table + index[i + 2], table + index[i]);
#if FKS_LANES == 8
    pairs[i] = _mm512_insertf64x4(_mm512_castpd256_pd512(low),
                                  _mm256_loadu2_m128d(table + index[i + 6], table + index[i + 4]), 1);
#else
    pairs[i] = low;
#endif
  }
  *first = FKS_X86(unpacklo_pd)(pairs[0], pairs[1]);
  *second = FKS_X86(unpackhi_pd)(pairs[0], pairs[1]);
#else
  *first = (vreal){table[index[0]], table[index[1]]};
  *second = (vreal){table[index[0] + 1], table[index[1] + 1]};
#endif
}

FKS_INLINE void v_load_neighbours(const double *table, vindex index, vreal *first, vreal *second) {
  union {
    vindex all;
    int32_t of[FKS_LANES];
  } stored = {index};
  __asm__("" : "+m"(stored)); /* a lane is cheaper to load than to extract from a register */
  v_load_neighbours_at(table, stored.of, first, second);
}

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

FKS_INLINE void v_transpose(const vreal row[FKS_LANES], vreal column[FKS_LANES]) {
#if FKS_LANES == 2
  column[0] = (vreal){row[0][0], row[1][0]};
  column[1] = (vreal){row[0][1], row[1][1]};
#else
  int record[FKS_LANES];
#pragma GCC unroll 8
  for (int lane = 0; lane < FKS_LANES; lane++)
    record[lane] = lane * FKS_LANES / 4;
#pragma GCC unroll 2
  for (int first = 0; first < FKS_LANES; first += 4)
    v_load_records((const double *)row + first, record, column + first);
#endif
}
