/* Four-momenta in lanes, with the metric (+, -, -, -). */
#pragma once

#include "simd/simd.h"

typedef struct {
  vreal e, x, y, z;
} vmomentum;

static inline vmomentum p_add(vmomentum a, vmomentum b) {
  return (vmomentum){a.e + b.e, a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vmomentum p_subtract(vmomentum a, vmomentum b) {
  return (vmomentum){a.e - b.e, a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vmomentum p_scale(vreal factor, vmomentum p) {
  return (vmomentum){factor * p.e, factor * p.x, factor * p.y, factor * p.z};
}

static inline vmomentum p_select(vmask mask, vmomentum if_true, vmomentum if_false) {
  return (vmomentum){v_select(mask, if_true.e, if_false.e), v_select(mask, if_true.x, if_false.x),
                     v_select(mask, if_true.y, if_false.y), v_select(mask, if_true.z, if_false.z)};
}

static inline vreal p_dot3(vmomentum a, vmomentum b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vreal p_dot(vmomentum a, vmomentum b) {
  return a.e * b.e - p_dot3(a, b);
}

static inline vreal p_transverse2(vmomentum p) {
  return p.x * p.x + p.y * p.y;
}

/* p / E, for a massless p. */
static inline vmomentum p_direction(vmomentum p) {
  vreal inverse = 1 / p.e;
  return (vmomentum){v_splat(1), inverse * p.x, inverse * p.y, inverse * p.z};
}

/* 1 - cos(angle) between two directions, with full precision at small angles. */
static inline vreal p_one_minus_cosine(vmomentum a, vmomentum b) {
  vmomentum difference = p_subtract(a, b);
  return 0.5 * p_dot3(difference, difference);
}
