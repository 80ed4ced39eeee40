/* The vectors that reduce a topology, in either precision (real.h). */
#pragma once

#include "amplitude/loop/invariants.h"

typedef struct {
  real at[FKS_LOOP_MAX_LEGS][FKS_LOOP_MAX_LEGS];
} matrix;

/* The minors of the first (or the last) rows with each set of columns, by Laplace's expansion. */
static void find_minors(const matrix *a, int size, bool from_last, real *minors) {
  minors[0] = r_constant(1);
  for (unsigned columns = 1; columns < (1u << size) - 1; columns++) {
    int n_rows = fks_set_size(columns), row = from_last ? size - n_rows : n_rows - 1;
    bool negative = !from_last && row % 2;
    real sum = r_constant(0);
    for (unsigned left = columns; left; left &= left - 1, negative = !negative) {
      real entry = a->at[row][fks_set_first(left)];
      sum = r_add_product(sum, negative ? r_negative(entry) : entry, minors[columns ^ (left & -left)]);
    }
    minors[columns] = sum;
  }
}

/* Whether it takes an odd number of exchanges to sort the columns `first` followed by `second`. */
static bool is_odd_shuffle(unsigned first, unsigned second) {
  int exchanges = 0;
  for (; first; first &= first - 1)
    exchanges += fks_set_size(second & ((first & -first) - 1));
  return exchanges % 2;
}

/* The inverse of a symmetric matrix by cofactors, which need no pivots that would differ by lane. */
static void invert(const matrix *a, int size, matrix *inverse) {
  real upper[FKS_LOOP_SETS], lower[FKS_LOOP_SETS], determinant = r_constant(0);
  unsigned all = (1u << size) - 1;
  find_minors(a, size, false, upper);
  find_minors(a, size, true, lower);
  for (int row = 0; row < size; row++)
    for (int column = 0; column <= row; column++)
      inverse->at[row][column] = r_constant(0);
  for (unsigned above = 0; above < all; above++)
    for (int row = fks_set_size(above), column = 0; column <= row; column++) {
      if (fks_set_has(above, column))
        continue;
      unsigned below = all ^ above ^ 1u << column;
      bool negative = is_odd_shuffle(above, below) != (row + column) % 2;
      inverse->at[row][column] = r_add_product(
          inverse->at[row][column], negative ? r_negative(upper[above]) : upper[above], lower[below]);
    }
  for (int row = 0; row < size; row++)
    determinant = r_add_product(determinant, a->at[row][0], inverse->at[row][0]);
  real scale = r_divide(r_constant(1), determinant);
  for (int row = 0; row < size; row++)
    for (int column = 0; column <= row; column++)
      inverse->at[column][row] = inverse->at[row][column] = r_multiply(scale, inverse->at[row][column]);
}

/* (r_i - r_j)^2 */
static real cayley_entry(const loop_point *point, const fks_topology *topology, int i, int j) {
  return point->squares[topology->before[i] ^ topology->before[j]].value;
}

/* vectors[j] = sum over i >= 1 of r_i weights[i - first][j - first], for j >= first. */
static void combine_offsets(const loop_point *point, const fks_topology *topology, const matrix *weights,
                            int first, real (*vectors)[4]) {
  for (int j = first; j < topology->size; j++)
#pragma GCC unroll 4
    for (int mu = 0; mu < 4; mu++) {
      real sum = r_constant(0);
      for (int i = 1; i < topology->size; i++)
        sum = r_add_product(sum, weights->at[i - first][j - first], point->momenta[topology->before[i]][mu]);
      vectors[j][mu] = sum;
    }
}

/* The u_j with which the part of q in the span of the offsets is sum_j u_j (D_j - r_j^2). */
static void find_duals(const loop_point *point, const fks_topology *topology, real (*duals)[4]) {
  matrix gram, inverse;
  for (int i = 1; i < topology->size; i++)
    for (int j = 1; j <= i; j++)
      gram.at[i - 1][j - 1] = gram.at[j - 1][i - 1] =
          r_subtract(r_add(cayley_entry(point, topology, 0, i), cayley_entry(point, topology, 0, j)),
                     cayley_entry(point, topology, i, j));
  invert(&gram, topology->size - 1, &inverse);
  combine_offsets(point, topology, &inverse, 1, duals);
  for (int mu = 0; mu < 4; mu++) {
    duals[0][mu] = r_constant(0);
    for (int j = 1; j < topology->size; j++)
      duals[0][mu] = r_subtract(duals[0][mu], duals[j][mu]);
  }
}

/* With the inverse Y of the Cayley matrix, weights[j] = sum_i Y_ij and vectors[j] = sum_i r_i Y_ij. */
static void find_cayley_vectors(const loop_point *point, const fks_topology *topology, real *weights,
                                real (*vectors)[4]) {
  matrix cayley, inverse;
  for (int i = 0; i < topology->size; i++)
    for (int j = 0; j < topology->size; j++)
      cayley.at[i][j] = cayley_entry(point, topology, i, j);
  invert(&cayley, topology->size, &inverse);
  combine_offsets(point, topology, &inverse, 0, vectors);
  for (int j = 0; j < topology->size; j++) {
    weights[j] = r_constant(0);
    for (int i = 0; i < topology->size; i++)
      weights[j] = r_add(weights[j], inverse.at[i][j]);
  }
}
