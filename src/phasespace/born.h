/* The Born phase space of any beams and any number of massless legs. */
#pragma once

#include "phasespace/draft.h"

/* The last `flat` of the `total` random numbers are azimuths, which are not worth adapting. */
typedef struct {
  int total, flat;
} fks_dimensions;

fks_dimensions fks_born_dimensions(const fks_space *space);

/* Turns uniform random numbers into a point. The weight is
 *   prod(dx / x) prod(dy / y) dphi_n / (2 s),
 * in powers of GeV, with a dx for each incoming parton and a dy for each flux, so that it multiplies
 * x f(x) and y f(y). All orderings of the partons are covered. */
vreal fks_born_generate(const fks_space *space, const vreal *adapted, const vreal *flat, fks_frame *frame,
                        fks_point *point);

/* The same for `count` packs, which is faster. A draft starts with a weight of 1, and ends with that one. */
void fks_born_generate_packs(const fks_space *space, int count, fks_draft *drafts);
