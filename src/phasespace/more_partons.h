/* Three or more Born partons. Both ways follow the amplitudes' soft and collinear poles, give each
 * point exactly one history, and end with the partons at rest as a whole, in a random order. */
#pragma once

#include "phasespace/draft.h"

/* The random numbers that they take beyond those of two partons. */
static inline int fks_more_partons_dimensions(int n_partons) {
  return n_partons > 2 ? 3 * (n_partons - 2) + n_partons - 1 : 0;
}

/* Of any mass W up to a limit, with the measure d(ln W^2) dphi_n. Sets the frames' masses to W. */
void fks_partons_of_free_mass(const fks_space *space, int count, fks_draft *d);

/* Where the mass is fixed: takes points from two partons to the space's number. */
void fks_split_partons(const fks_space *space, int count, fks_draft *d);
