/* The colour tensors in which an amplitude is expanded, and their matrices of overlaps.
 *
 * With quarks they are the flows in which every gluon lies on a string from a quark to an antiquark.
 * For n gluons alone they are the (n - 2)! tensors Tr([..[[T^0, T^a], T^b], ..] T^(n-1)) of Del Duca,
 * Dixon and Maltoni (hep-ph/9910563), each known by its only flow in which gluon 0 follows n - 1. */
#pragma once

#include "amplitude/recursion/colour_flow.h"
#include "base/arena.h"

typedef struct {
  fks_flow flow;
  int index;
} fks_indexed_flow;

/* Exchanging two gluons leaves the overlaps as they are, and so do the 2^s products of s exchanges
 * of separate pairs. Element block * block_size + r is element r after the exchanges that the bits of
 * `block` name, so that a Hadamard transform over the blocks makes the matrix block-diagonal. */
typedef struct {
  fks_content content;
  int size, n_blocks, block_size;
  const fks_flow *flows;
  const fks_indexed_flow *sorted;
} fks_colour_basis;

/* These return false or NULL when memory runs out. */
bool fks_colour_basis_init(fks_colour_basis *basis, const fks_content *content, fks_arena *arena);

/* -1 for a flow that names no element. */
int fks_colour_basis_find(const fks_colour_basis *basis, fks_flow flow);

fks_colour fks_colour_basis_element(const fks_colour_basis *basis, int index);

/* The matrices are real and symmetric, and are stored for quadratic forms: the lower triangle, row
 * by row, with the entries off the diagonal doubled. */
static inline int fks_triangle(int size) {
  return size * (size + 1) / 2;
}

/* The overlaps, block after block, for amplitudes after an unnormalised Hadamard transform. */
const double *fks_colour_blocks_new(const fks_colour_basis *basis, fks_arena *arena);

/* The upper triangular U with U^T U = those blocks, each as a square matrix by columns. */
const double *fks_colour_cholesky_new(const fks_colour_basis *basis, const double *blocks, fks_arena *arena);

/* <a| T_i.T_j |b> in the basis itself: for each entry, the pairs (0 1), (0 2), (1 2), (0 3) and so on. */
const double *fks_colour_correlations_new(const fks_colour_basis *basis, fks_arena *arena);

static inline int fks_pairs(int n_legs) {
  return fks_triangle(n_legs - 1);
}
