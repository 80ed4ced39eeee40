#pragma once

#include "phasespace/point.h"
#include "phasespace/sampling.h"

static inline int fks_more_partons_dimensions(int n_partons) {
  return n_partons > 2 ? 3 * (n_partons - 2) + 1 : 0;
}

/* Takes a point from two partons to the space's number. */
void fks_add_more_partons(const fks_space *space, fks_draws *draws, fks_frame *frame, fks_point *point);
