/* Sums over colour, in lanes.
 *
 * An amplitude is a sum of parts with coefficients c_a, and each part is a vector in the colour basis.
 * These functions add to a matrix gram[a * n_parts + b], for which the sum over colours is the real
 * part of c_a* gram_ab c_b. `parts` holds one vector after another, and then room for one more. */
#pragma once

#include "amplitude/recursion/colour_basis.h"
#include "amplitude/recursion/weyl.h"

/* With the matrix of fks_colour_blocks_new. Overwrites the parts. */
void fks_add_overlaps(const fks_colour_basis *basis, const double *blocks, int n_parts, vcomplex *parts,
                      vcomplex *gram);

/* Sums the matrices of fks_colour_correlations_new with a weight for each pair, into
 * fks_triangle(basis->size) vectors. */
void fks_weigh_correlations(const fks_colour_basis *basis, const double *correlations, const vreal *weights,
                            vreal *matrix);

void fks_add_correlations(const fks_colour_basis *basis, const vreal *matrix, int n_parts, vcomplex *parts,
                          vcomplex *gram);
