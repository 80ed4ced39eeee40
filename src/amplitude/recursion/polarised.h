/* The factor h of each polarised incoming leg, in terms of the helicities of a content's outgoing legs. */
#pragma once

#include "amplitude/recursion/content.h"

/* The product of the factors is `sign` where none of these legs is negative, and changes with each that is.
 */
typedef struct {
  fks_leg_set legs;
  int sign;
} fks_polarised;

/* -1 for each of the legs that is negative. */
static inline int fks_parity_of(fks_leg_set legs, fks_leg_set negative) {
  return fks_count_legs(legs & negative) % 2 ? -1 : 1;
}

static inline int fks_helicity_sign(fks_polarised polarised, fks_leg_set negative) {
  return polarised.sign * fks_parity_of(polarised.legs, negative);
}

/* The sign of a helicity's mirror image over its own. */
static inline int fks_mirror_sign(fks_polarised polarised) {
  return fks_parity_of(polarised.legs, polarised.legs);
}
