/* Look-up on an axis and evaluation of a curve, in lanes. */
#pragma once

#include "beam/curve.h"
#include "simd/transpose.h"

/* Where each lane's value lies: its cell, the place z from 0 to 1 in it, and the cell's rule. */
typedef struct {
  int cell[FKS_LANES];
  vreal z, before, after;
} fks_position;

/* Values on an axis, ready for the search of each lane's cell. */
typedef struct {
  vreal t;
  vindex bucket;
} fks_axis_search;

/* A value beyond the axis is taken to its end, and NaN to its start. */
FKS_INLINE vreal fks_start_search(const fks_axis *axis, vreal t, fks_axis_search *search) {
  search->t = t = v_clamp(t, axis->low, axis->high);
  search->bucket = v_to_index((t - axis->low) * axis->buckets_per_unit);
  __asm__("" : "+m"(*search)); /* a lane is cheaper to load than to extract from a register */
  return t;
}

FKS_INLINE long fks_find_cell(const fks_axis *axis, const fks_axis_search *search, int lane) {
  long cell = axis->first_cell[search->bucket[lane]];
  while (__builtin_expect(search->t[lane] > axis->ends[cell], 0))
    cell++;
  return cell;
}

FKS_INLINE void fks_axis_locate(const fks_axis *axis, vreal t, fks_position *at) {
  fks_axis_search search;
  t = fks_start_search(axis, t, &search);
#pragma GCC unroll 8
  for (int lane = 0; lane < FKS_LANES; lane++)
    at->cell[lane] = (int)fks_find_cell(axis, &search, lane);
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
