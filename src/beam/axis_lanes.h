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

/* Unless `exact`, the first cell of the lane's bucket, which is seldom too low. */
FKS_INLINE long fks_find_cell(const fks_axis *axis, const fks_axis_search *search, int lane, bool exact) {
  long cell = axis->first_cell[search->bucket[lane]];
  while (exact && search->t[lane] > axis->ends[cell])
    cell++;
  return cell;
}

/* Returns the lanes that are not surely before their cell's end. */
FKS_INLINE vmask fks_place_in_cells(const fks_axis *axis, vreal t, fks_position *at) {
  vreal field[4];
  v_load_records(axis->cells, at->cell, field);
  at->z = (t - field[0]) * field[1];
  at->before = field[2];
  at->after = field[3];
  return (t + 4 * FKS_KNOT_ROUNDING - field[0]) * field[1] >= 1;
}

FKS_INLINE void fks_axis_locate(const fks_axis *axis, vreal t, fks_position *at) {
  fks_axis_search search;
  t = fks_start_search(axis, t, &search);
#pragma GCC unroll 8
  for (int lane = 0; lane < FKS_LANES; lane++)
    at->cell[lane] = (int)fks_find_cell(axis, &search, lane, false);
  if (__builtin_expect(!v_any(fks_place_in_cells(axis, t, at)), 1))
    return;
#pragma GCC unroll 8
  for (int lane = 0; lane < FKS_LANES; lane++)
    at->cell[lane] = (int)fks_find_cell(axis, &search, lane, true);
  fks_place_in_cells(axis, t, at);
}

FKS_INLINE vreal fks_curve_at(const fks_curve *curve, const fks_position *at) {
  vreal c[4];
  v_load_records(curve->cubics, at->cell, c);
  return fks_cubic_at(c, at->z);
}
