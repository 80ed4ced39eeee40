/* Takes colour vectors to a basis in which the sum over colours is a plain product, in either precision
 * (number.h). */
#pragma once

#include "amplitude/recursion/bcfw/values.h"

enum { TALLEST = 6 }; /* rows whose sums fit the registers */

/* The vectors that fit beside each other, and share the loads of the matrix. */
enum { WIDEST = sizeof(number) == sizeof(vreal) ? FKS_TWINS : 1 };

FKS_INLINE void butterfly(number *a, number *b) {
  number sum = n_add(*a, *b);
  *b = n_subtract(*a, *b);
  *a = sum;
}

/* Hadamard's transform over the blocks, of which five gluons make at most four. */
FKS_INLINE void separate_blocks(int n_blocks, int size, number *x) {
  UNROLL
  for (int i = 0; n_blocks == 2 && i < size; i++)
    butterfly(&x[i], &x[size + i]);
  for (int i = 0; n_blocks == 4 && i < size; i++) {
    number a = x[i], b = x[size + i], c = x[2 * size + i], d = x[3 * size + i];
    butterfly(&a, &b);
    butterfly(&c, &d);
    butterfly(&a, &c);
    butterfly(&b, &d);
    x[i] = a;
    x[size + i] = b;
    x[2 * size + i] = c;
    x[3 * size + i] = d;
  }
}

/* The shape of a colour matrix, and how many of its rows and of the vectors are taken at a time. */
typedef struct {
  int n_blocks, size, height, count;
} tiling;

/* Adds a column to the first `n_rows` sums of each vector, and starts the next if that is on the diagonal. */
FKS_INLINE void add_column(tiling t, int n_rows, const coefficient *column, const number *x,
                           number (*sums)[TALLEST]) {
  UNROLL
  for (int i = 0; i < t.count; i++) {
    number element = x[i * t.n_blocks * t.size];
    UNROLL
    for (int row = 0; row < n_rows; row++)
      sums[i][row] = n_add_scaled(sums[i][row], n_splat(column[row]), element);
    if (n_rows < t.height)
      sums[i][n_rows] = n_scale(n_splat(column[n_rows]), element);
  }
}

/* The first rows of a triangular matrix, which is stored by columns. Adds the squares of the results' parts.
 */
FKS_INLINE void apply_rows(tiling t, int width, const coefficient *matrix, number *x, number *squares) {
  number sums[WIDEST][TALLEST];
  UNROLL
  for (int column = 0; column < t.height; column++)
    add_column(t, column, matrix + column * t.size, x + column, sums);
  for (int column = t.height; column < width; column++)
    add_column(t, t.height, matrix + column * t.size, x + column, sums);
  UNROLL
  for (int i = 0; i < t.count; i++) {
    number own = n_by_parts(sums[i][0], sums[i][0]);
    UNROLL
    for (int row = 0; row < t.height; row++) {
      x[i * t.n_blocks * t.size + row] = sums[i][row];
      own = row ? n_add(own, n_by_parts(sums[i][row], sums[i][row])) : own;
    }
    squares[i] = n_add(squares[i], own);
  }
}

FKS_INLINE void transform_together(tiling t, const coefficient *restrict cholesky, number *restrict x,
                                   real_number *restrict norms) {
  number squares[WIDEST] = {0};
  UNROLL
  for (int i = 0; i < t.count; i++)
    separate_blocks(t.n_blocks, t.size, x + i * t.n_blocks * t.size);
#pragma GCC unroll 2
  for (int block = 0; block < t.n_blocks; block++)
    for (int row = 0; row < t.size; row += t.height)
      apply_rows(t, t.size - row, cholesky + (block * t.size + row) * t.size + row, x + block * t.size + row,
                 squares);
  UNROLL
  for (int i = 0; i < t.count; i++)
    norms[i] = n_sum_of_parts(squares[i]);
}

FKS_INLINE void transform_vectors(int n_blocks, int size, int height, const coefficient *cholesky, int count,
                                  number *x, real_number *norms) {
  if (count % WIDEST)
    transform_together((tiling){n_blocks, size, height, 1}, cholesky, x, norms);
  for (int i = count % WIDEST; i < count; i += WIDEST)
    transform_together((tiling){n_blocks, size, height, WIDEST}, cholesky, x + i * n_blocks * size,
                       norms + i);
}

/* Leaves the vectors in their places, and gives their squared norms. The most used sizes are constants. */
static __attribute__((noinline)) void orthonormalise(const fks_bcfw_formula *formula, int count,
                                                     number *vectors, real_number *norms) {
  const coefficient *cholesky = n_coefficients(formula->cholesky);
  int n_blocks = formula->process->basis.n_blocks, size = formula->process->basis.block_size;
  if (n_blocks == 2 && size == 3)
    transform_vectors(2, 3, 3, cholesky, count, vectors, norms);
  else if (n_blocks == 4 && size == TALLEST)
    transform_vectors(4, TALLEST, TALLEST, cholesky, count, vectors, norms);
  else if (n_blocks == 2 && size == TALLEST)
    transform_vectors(2, TALLEST, TALLEST, cholesky, count, vectors, norms);
  else if (size % TALLEST == 0)
    transform_vectors(n_blocks, size, TALLEST, cholesky, count, vectors, norms);
  else if (n_blocks == 1 && size == 4)
    transform_vectors(1, 4, 4, cholesky, count, vectors, norms);
  else if (n_blocks == 1 && size == 2)
    transform_vectors(1, 2, 2, cholesky, count, vectors, norms);
  else if (n_blocks == 2 && size == 1)
    transform_vectors(2, 1, 1, cholesky, count, vectors, norms);
  else
    transform_vectors(n_blocks, size, 1, cholesky, count, vectors, norms);
}
