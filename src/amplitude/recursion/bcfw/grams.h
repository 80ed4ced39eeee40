/* From momenta to a formula's matrices between the parts, by fks_gram_entry. */
#pragma once

#include "amplitude/recursion/bcfw/formula.h"
#include "amplitude/recursion/point.h"

typedef struct {
  const fks_bcfw_formula *formula;
  const fks_bg_point *point;
  const int *legs; /* where each leg of the formula is in fks_kinematics */
  vcomplex *tree;

  /* NULL, or weights in the order of fks_colour_correlations_new. */
  const vreal *pair_weights;
  vcomplex *colour;

  /* With those, a gluon or -1. `flip` is phase <positive|negative> + its adjoint, for the gluon's helicities.
   * The mirror image of an amplitude is `mirror_sign` times its conjugate. */
  int gluon;
  const vcomplex *phase;
  double mirror_sign;
  vcomplex *flip;
} fks_bcfw_grams;

/* Single terms of the formulas have poles that their sum has not, where a chain such as <1|2 + 3|4] vanishes.
 * The nearness to one is the largest square of a chain's first term over the whole, and is infinite where the
 * numbers leave their range. These return the lanes in which it is above `limit`. Single precision then
 * gives up on all lanes. */
vmask fks_bcfw_precise_grams(const fks_bcfw_grams *grams, vreal limit, vreal *scratch);
vmask fks_bcfw_rough_grams(const fks_bcfw_grams *grams, vreal limit, vreal *scratch);

/* Where things are in the scratch, in numbers, after the values. Correlations keep the vectors of all
 * batches, and a tree those of one after another. */
typedef struct {
  int grams, vectors, numerators, ordered, images, matrix, end;
} fks_bcfw_layout;

static inline fks_bcfw_layout fks_bcfw_layout_of(const fks_bcfw_formula *formula, bool correlated) {
  int size = formula->process->basis.size;
  fks_bcfw_layout at = {.grams = formula->steps.n_values};
  at.vectors = at.grams + (correlated ? 2 : 1) * fks_gram_size(formula);
  at.numerators = at.vectors + (correlated ? formula->n_vectors : formula->most_vectors) * size;
  at.ordered = at.images = at.numerators + formula->most_numerators;
  at.matrix = at.ordered + formula->most_vectors * (size + formula->parts->n_orderings);
  at.end = at.matrix + (correlated ? fks_triangle(size) : 0);
  return at;
}
