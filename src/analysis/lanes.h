/* Small tools that the analysis's lane code shares. */
#pragma once

#include <float.h>

#include "simd/simd.h"
#include "simd/unrolling.h"

/* Values that differ by less than this, relatively, are taken to differ by rounding alone. It
 * leaves room for the digits that the momenta have lost in boosts. */
#define FKS_ROUNDING 1e-10

/* For a ratio whose kinematic limit is 1, so that `x <= 1` holds at the limit in every event. */
static inline vreal fks_round_to_one(vreal x) {
  return v_select(v_abs(x - 1) < FKS_ROUNDING, v_splat(1), x);
}

/* 1 / x for x >= 0, finite at 0: a parton without momentum then drops out of products. */
static inline vreal fks_finite_inverse(vreal x) {
  return 1 / v_max(x, v_splat(DBL_MIN));
}
