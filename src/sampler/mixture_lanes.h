/* A point's weight is the width that fks_mixture_draw returns, over fks_mixture_density. */
#pragma once

#include <stddef.h>

#include "sampler/mixture.h"
#include "simd/transpose.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "two cells are read as one number");

typedef union {
  vindex all[FKS_MAX_DIMENSIONS];
  int32_t of[FKS_MAX_DIMENSIONS][FKS_LANES];
} fks_intervals;

/* Numbers from 2^power to twice that have their integer part and their fraction at fixed bits, and those are
 * had sooner than by conversions. */
enum { FKS_MANTISSA_BITS = 52, FKS_CELL_POWER = 9, FKS_INTERVAL_POWER = 8 };
_Static_assert(FKS_CELLS == 1 << FKS_CELL_POWER && FKS_INTERVALS < 1 << FKS_INTERVAL_POWER, "they must fit");

FKS_INLINE vreal fks_fraction_of(vreal x, int power) {
  return (vreal)(((vword)x << power & ((UINT64_C(1) << FKS_MANTISSA_BITS) - 1)) | (vword)v_splat(1)) - 1;
}

/* 2^FKS_INTERVAL_POWER plus a byte of each lane, counted from the lowest. */
FKS_INLINE vreal fks_interval_in(vword bytes, int which) {
  const int point = FKS_MANTISSA_BITS - FKS_INTERVAL_POWER;
  return (vreal)((bytes << (point - 8 * which) & UINT64_C(255) << point) |
                 (vword)v_splat(1 << FKS_INTERVAL_POWER));
}

/* Two bytes from each lane's own row. */
FKS_INLINE vword fks_load_bytes(const uint8_t *const rows[FKS_LANES], vword offset) {
  __asm__("" : "+m"(offset)); /* as in v_load_neighbours */
  uint16_t __attribute__((vector_size(16))) bytes = {0};
#pragma GCC unroll 8
  for (int lane = 0; lane < FKS_LANES; lane++) {
    uint16_t both;
    __builtin_memcpy(&both, rows[lane] + offset[lane], sizeof both);
    bytes[lane] = both;
  }
#if FKS_LANES > 2
  return (vword)FKS_X86(cvtepu16_epi64)((__m128i)bytes);
#else
  return (vword){bytes[0], bytes[1]};
#endif
}

/* Maps the random numbers of a point to its axes, which take the places from 1 on. Each lane goes by the lobe
 * that `choice` picks. Returns the product of the intervals' widths, each over the mean one. */
static inline vreal fks_mixture_draw(const fks_mixture *mixture, vreal choice, vreal *random,
                                     fks_intervals *intervals) {
  const int n = mixture->dimensions;
  vindex part = v_to_index(choice * (double)FKS_SHARE_PARTS);
  __asm__("" : "+m"(part));
  const uint8_t *rows[FKS_LANES];
#pragma GCC unroll 8
  for (int lane = 0; lane < FKS_LANES; lane++)
    rows[lane] = (const uint8_t *)mixture->tables + offsetof(fks_axis_tables, cells) +
                 mixture->lobe_of_part[part[lane]] * sizeof *mixture->tables->cells;
  /* In several loops, so that the look-ups of all axes overlap in time. */
  vreal within[FKS_MAX_DIMENSIONS];
  vword bounds[FKS_MAX_DIMENSIONS]; /* the cell's first interval, and that of the next */
  for (int d = 0; d < n; d++) {
    vreal position = 1 + random[mixture->sources[d]];
    vword cell = (vword)position >> (FKS_MANTISSA_BITS - FKS_CELL_POWER) & (FKS_CELLS - 1);
    within[d] = fks_fraction_of(position, FKS_CELL_POWER);
    bounds[d] = fks_load_bytes(rows, cell + d * sizeof *mixture->tables);
  }
  for (int d = 0; d < n; d++) {
    vreal first = fks_interval_in(bounds[d], 0), span = fks_interval_in(bounds[d], 1) - first;
    vreal position = first + v_max(span, v_splat(1)) * within[d];
    intervals->all[d] = v_to_index(position) - (1 << FKS_INTERVAL_POWER);
    within[d] = fks_fraction_of(position, FKS_INTERVAL_POWER);
  }
  vreal widths = v_splat(1);
  for (int d = 0; d < n; d++) {
    vreal low, high;
    v_load_neighbours_at(mixture->axes[d].edges, intervals->of[d], &low, &high);
    random[1 + d] = low + (high - low) * within[d];
    widths *= (high - low) * (double)FKS_INTERVALS;
  }
  return widths;
}

/* The same for given points. */
static inline vreal fks_mixture_locate(const fks_mixture *mixture, const vreal *x, fks_intervals *intervals) {
  vreal widths = v_splat(1);
  for (int d = 0; d < mixture->dimensions; d++)
    for (int lane = 0; lane < FKS_LANES; lane++) {
      int i = intervals->of[d][lane] = fks_find_interval(&mixture->axes[d], x[d][lane]);
      widths[lane] *= (mixture->axes[d].edges[i + 1] - mixture->axes[d].edges[i]) * FKS_INTERVALS;
    }
  return widths;
}

/* Lobes lie along the vector here, in single precision: that rounds a weight at random by 1e-7. */
typedef float vsome_lobes __attribute__((vector_size(sizeof(vreal))));

#if FKS_LANES == 8
/* The sums of neighbours, first of a and then of b. */
FKS_INLINE vsome_lobes fks_add_neighbours(vsome_lobes a, vsome_lobes b) {
  __m512i even = _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
  return _mm512_permutex2var_ps(a, even, b) + _mm512_permutex2var_ps(a, even | _mm512_set1_epi32(1), b);
}
#endif

FKS_INLINE vreal fks_sum_lobes(const vsome_lobes of[FKS_LANES]) {
#if FKS_LANES == 8
  vsome_lobes twos = fks_add_neighbours(
      fks_add_neighbours(fks_add_neighbours(of[0], of[1]), fks_add_neighbours(of[2], of[3])),
      fks_add_neighbours(fks_add_neighbours(of[4], of[5]), fks_add_neighbours(of[6], of[7])));
  return _mm512_cvtps_pd(_mm512_castps512_ps256(fks_add_neighbours(twos, twos)));
#elif FKS_LANES == 4
  __m256 twos = _mm256_hadd_ps(_mm256_hadd_ps(of[0], of[1]), _mm256_hadd_ps(of[2], of[3]));
  return _mm256_cvtps_pd(_mm256_castps256_ps128(twos) + _mm256_extractf128_ps(twos, 1));
#else
  return (vreal){of[0][0] + of[0][1] + (of[0][2] + of[0][3]), of[1][0] + of[1][1] + (of[1][2] + of[1][3])};
#endif
}

static inline vreal fks_mixture_density(const fks_mixture *mixture, const fks_intervals *intervals) {
  enum { PARTS = FKS_LOBES * sizeof(float) / sizeof(vsome_lobes) };
  vsome_lobes products[PARTS * FKS_LANES];
#pragma GCC unroll 8
  for (int k = 0; k < PARTS * FKS_LANES; k++)
    __builtin_memcpy(&products[k], mixture->shares + k / FKS_LANES * FKS_LOBES / PARTS, sizeof(vsome_lobes));
  for (int d = 0; d < mixture->dimensions; d++) {
#pragma GCC unroll 8
    for (int k = 0; k < PARTS * FKS_LANES; k++)
      products[k] *=
          ((const vsome_lobes *)mixture->tables[d].densities[intervals->of[d][k % FKS_LANES]])[k / FKS_LANES];
  }
#pragma GCC unroll 8
  for (int k = FKS_LANES; k < PARTS * FKS_LANES; k++)
    products[k % FKS_LANES] += products[k];
  return fks_sum_lobes(products);
}
