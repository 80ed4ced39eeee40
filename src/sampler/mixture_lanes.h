/* A point's weight is the width that fks_mixture_draw returns, over fks_mixture_density. */
#pragma once

#include "sampler/mixture.h"
#include "simd/transpose.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "two cells are read as one number");

typedef union {
  vindex all[FKS_MAX_DIMENSIONS];
  int32_t of[FKS_MAX_DIMENSIONS][FKS_LANES];
} fks_intervals;

/* Maps the random numbers of a point to its axes, which take the places from 1 on. Each lane goes by the lobe
 * that `choice` picks. Returns the product of the intervals' widths, each over the mean one. */
static inline vreal fks_mixture_draw(const fks_mixture *mixture, vreal choice, vreal *random,
                                     fks_intervals *intervals) {
  const int n = mixture->dimensions;
  vindex part = v_to_index(choice * (double)FKS_SHARE_PARTS), row = {0};
  for (int lane = 0; lane < FKS_LANES; lane++)
    row[lane] = mixture->lobe_of_part[part[lane]] * (FKS_CELLS + 1);
  /* In several loops, so that the look-ups of all axes overlap in time. */
  vreal within[FKS_MAX_DIMENSIONS];
  for (int d = 0; d < n; d++) {
    vreal position = random[mixture->sources[d]] * (double)FKS_CELLS;
    vindex cell = v_to_index(position);
    intervals->all[d] = row + cell;
    within[d] = position - v_from_index(cell);
  }
  typedef uint16_t vbounds __attribute__((vector_size(2 * FKS_LANES)));
  vbounds all_bounds[FKS_MAX_DIMENSIONS];
  for (int d = 0; d < n; d++) {
    vbounds bounds = {0};
#pragma GCC unroll 8
    for (int lane = 0; lane < FKS_LANES; lane++) {
      uint16_t both; /* the cell's first interval, and in the high byte that of the next */
      __builtin_memcpy(&both, (const uint8_t *)mixture->tables[d].cells + intervals->of[d][lane],
                       sizeof both);
      bounds[lane] = both;
    }
    all_bounds[d] = bounds;
  }
  for (int d = 0; d < n; d++) {
    vindex bounds = __builtin_convertvector(all_bounds[d], vindex), span = (bounds >> 8) - (bounds & 255);
    vreal offset = v_from_index(span - (span == 0)) * within[d];
    intervals->all[d] = (bounds & 255) + v_to_index(offset);
    within[d] = offset - v_from_index(v_to_index(offset));
  }
  vreal widths = v_splat(1);
  for (int d = 0; d < n; d++) {
    vreal low, high;
    v_load_neighbours(mixture->axes[d].edges, intervals->all[d], &low, &high);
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
static inline vreal fks_mixture_density(const fks_mixture *mixture, const fks_intervals *intervals) {
  typedef float vlobes __attribute__((vector_size(sizeof(vreal))));
  typedef float vhalf __attribute__((vector_size(sizeof(vreal) / 2)));
  union {
    vlobes whole;
    vhalf halves[2];
  } of_lane[FKS_LANES] = {0};
  for (int first = 0; first < FKS_LOBES; first += 2 * FKS_LANES) {
    vlobes products[FKS_LANES];
#pragma GCC unroll 8
    for (int lane = 0; lane < FKS_LANES; lane++)
      __builtin_memcpy(&products[lane], mixture->shares + first, sizeof(vlobes));
    for (int d = 0; d < mixture->dimensions; d++) {
#pragma GCC unroll 8
      for (int lane = 0; lane < FKS_LANES; lane++)
        products[lane] *= *(const vlobes *)(mixture->tables[d].densities[intervals->of[d][lane]] + first);
    }
#pragma GCC unroll 8
    for (int lane = 0; lane < FKS_LANES; lane++)
      of_lane[lane].whole += products[lane];
  }
  vreal rows[FKS_LANES], columns[FKS_LANES], sum = {0};
#pragma GCC unroll 8
  for (int lane = 0; lane < FKS_LANES; lane++)
    rows[lane] = __builtin_convertvector(of_lane[lane].halves[0] + of_lane[lane].halves[1], vreal);
  v_transpose(rows, columns);
#pragma GCC unroll 8
  for (int k = 0; k < FKS_LANES; k++)
    sum += columns[k];
  return sum;
}
