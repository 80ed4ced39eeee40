/* Arithmetic of either precision. The file that includes this has defined the type `real`, and r_of,
 * r_rounded, r_add, r_negative, r_multiply, r_divide, r_select, r_sqrt, r_log, r_pi_squared, and r_dilog
 * for arguments from -1 to 1/2. It has also chosen whether each R_KERNEL is copied for each size, and
 * whether the loops marked R_UNROLLED are. */
#pragma once

#include "amplitude/loop/integrals.h"

static inline real r_constant(double x) {
  return r_of(v_splat(x));
}

static inline real r_ratio(double numerator, double denominator) {
  return r_divide(r_constant(numerator), r_constant(denominator));
}

static inline real r_subtract(real a, real b) {
  return r_add(a, r_negative(b));
}

static inline real r_scale(double factor, real a) {
  return r_multiply(r_constant(factor), a);
}

static inline real r_square(real a) {
  return r_multiply(a, a);
}

static inline real r_add_product(real sum, real a, real b) {
  return r_add(sum, r_multiply(a, b));
}

static inline real r_add_signed(real sum, bool negative, real term) {
  return negative ? r_subtract(sum, term) : r_add(sum, term);
}

static inline real r_abs(real a) {
  return r_select(r_rounded(a) < 0, r_negative(a), a);
}

static inline real r_dot(const real *a, const real *b) {
  real sum = r_multiply(a[0], b[0]);
  for (int i = 1; i < 4; i++)
    sum = r_subtract(sum, r_multiply(a[i], b[i]));
  return sum;
}
