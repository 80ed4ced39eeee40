#include "amplitude/recursion/colour_sum.h"

#include "amplitude/recursion/precise.h"
#include "amplitude/recursion/triangle.h"

#define UNROLL _Pragma("GCC unroll 7")

enum { ENTRIES_AT_ONCE = 7 }; /* which share their loads and hide each other's latency */

static void transform_blocks(const fks_colour_basis *basis, vcomplex *parts, int n_parts) {
  for (int stride = basis->block_size; stride < basis->size; stride *= 2)
    for (vcomplex *low = parts; low < parts + n_parts * basis->size; low += 2 * stride)
      for (int i = 0; i < stride; i++) {
        vcomplex a = low[i], b = low[stride + i];
        low[i] = c_add(a, b);
        low[stride + i] = c_subtract(a, b);
      }
}

static void add_column(int size, int n_parts, const vcomplex *parts, const vcomplex *image,
                       vcomplex *column) {
  for (int a = 0; a < n_parts; a++, parts += size) {
    vcomplex from_real = column[a * n_parts], from_imaginary = {0};
    for (int i = 0; i < size; i++) {
      from_real = c_add_scaled(from_real, parts[i].re, image[i]);
      from_imaginary = c_add_scaled(from_imaginary, parts[i].im, image[i]);
    }
    column[a * n_parts] = (vcomplex){from_real.re + from_imaginary.im, from_real.im - from_imaginary.re};
  }
}

void fks_add_overlaps(const fks_colour_basis *basis, const double *blocks, int n_parts, vcomplex *parts,
                      vcomplex *gram) {
  int size = basis->block_size;
  vcomplex *image = parts + n_parts * basis->size;
  transform_blocks(basis, parts, n_parts);
  for (int b = 0; b < n_parts; b++) {
    for (int block = 0; block < basis->n_blocks; block++)
      apply_triangle(blocks + block * fks_triangle(size), false, size, parts + b * basis->size + block * size,
                     image + block * size);
    add_column(basis->size, n_parts, parts, image, gram + b);
  }
}

FKS_INLINE void weigh_entries(int count, int n_pairs, const double *correlations, const vreal *weights,
                              vreal *entries) {
  vreal sums[ENTRIES_AT_ONCE] = {0};
  for (int pair = 0; pair < n_pairs; pair++) {
    UNROLL
    for (int i = 0; i < count; i++)
      sums[i] += correlations[i * n_pairs + pair] * weights[pair];
  }
  UNROLL
  for (int i = 0; i < count; i++)
    entries[i] = sums[i];
}

void fks_weigh_correlations(const fks_colour_basis *basis, const double *correlations, const vreal *weights,
                            vreal *matrix) {
  int n_pairs = fks_pairs(fks_coloured_legs(&basis->content)), entry = 0, end = fks_triangle(basis->size);
  for (; entry + ENTRIES_AT_ONCE <= end; entry += ENTRIES_AT_ONCE)
    weigh_entries(ENTRIES_AT_ONCE, n_pairs, correlations + entry * n_pairs, weights, matrix + entry);
  for (; entry < end; entry++)
    weigh_entries(1, n_pairs, correlations + entry * n_pairs, weights, matrix + entry);
}

void fks_add_correlations(const fks_colour_basis *basis, const vreal *matrix, int n_parts, vcomplex *parts,
                          vcomplex *gram) {
  vcomplex *image = parts + n_parts * basis->size;
  for (int b = 0; b < n_parts; b++) {
    apply_triangle(matrix, true, basis->size, parts + b * basis->size, image);
    add_column(basis->size, n_parts, parts, image, gram + b);
  }
}
