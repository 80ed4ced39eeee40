/* A lower triangular matrix, stored row by row, times a vector, in either precision (number.h). */
#pragma once

#include "amplitude/recursion/colour_basis.h"

/* The matrix has coefficients, or a real number for each entry. */
FKS_INLINE real_number entry_of(const void *matrix, bool in_lanes, int index) {
  return in_lanes ? ((const real_number *)matrix)[index] : n_splat(((const coefficient *)matrix)[index]);
}

/* Two rows at a time share their loads and hide each other's latency. */
FKS_INLINE void apply_triangle(const void *matrix, bool in_lanes, int size, const number *restrict in,
                               number *restrict out) {
  if (size % 2)
    out[0] = n_scale(entry_of(matrix, in_lanes, 0), in[0]);
  for (int row = size % 2; row < size; row += 2) {
    int upper_start = fks_triangle(row), lower_start = upper_start + row + 1;
    number upper = {0}, lower = n_scale(entry_of(matrix, in_lanes, lower_start + row + 1), in[row + 1]);
    for (int column = 0; column <= row; column++) {
      upper = n_add_scaled(upper, entry_of(matrix, in_lanes, upper_start + column), in[column]);
      lower = n_add_scaled(lower, entry_of(matrix, in_lanes, lower_start + column), in[column]);
    }
    out[row] = upper;
    out[row + 1] = lower;
  }
}
