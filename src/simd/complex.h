/* Complex numbers in lanes. */
#pragma once

#include "simd/simd.h"

typedef struct {
  vreal re, im;
} vcomplex;

FKS_INLINE vcomplex c_add(vcomplex a, vcomplex b) {
  return (vcomplex){a.re + b.re, a.im + b.im};
}

FKS_INLINE vcomplex c_subtract(vcomplex a, vcomplex b) {
  return (vcomplex){a.re - b.re, a.im - b.im};
}

FKS_INLINE vcomplex c_negative(vcomplex a) {
  return (vcomplex){-a.re, -a.im};
}

FKS_INLINE vcomplex c_conjugate(vcomplex a) {
  return (vcomplex){a.re, -a.im};
}

FKS_INLINE vcomplex c_scale(vreal factor, vcomplex a) {
  return (vcomplex){factor * a.re, factor * a.im};
}

FKS_INLINE vcomplex c_multiply(vcomplex a, vcomplex b) {
  return (vcomplex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/* sum + a b and sum - a b, in the order that fuses each product with an addition. */
FKS_INLINE vcomplex c_add_product(vcomplex sum, vcomplex a, vcomplex b) {
  return (vcomplex){sum.re + a.re * b.re - a.im * b.im, sum.im + a.re * b.im + a.im * b.re};
}

FKS_INLINE vcomplex c_subtract_product(vcomplex sum, vcomplex a, vcomplex b) {
  return (vcomplex){sum.re - a.re * b.re + a.im * b.im, sum.im - a.re * b.im - a.im * b.re};
}

FKS_INLINE vcomplex c_add_scaled(vcomplex sum, vreal factor, vcomplex a) {
  return (vcomplex){sum.re + factor * a.re, sum.im + factor * a.im};
}

/* a b - c d */
FKS_INLINE vcomplex c_cross(vcomplex a, vcomplex b, vcomplex c, vcomplex d) {
  return c_subtract_product(c_multiply(a, b), c, d);
}

/* sum + a b - c d */
FKS_INLINE vcomplex c_add_cross(vcomplex sum, vcomplex a, vcomplex b, vcomplex c, vcomplex d) {
  return c_subtract_product(c_add_product(sum, a, b), c, d);
}

static inline vcomplex c_multiply_conjugate(vcomplex a, vcomplex b) {
  return (vcomplex){a.re * b.re + a.im * b.im, a.im * b.re - a.re * b.im};
}

static inline vreal c_norm(vcomplex a) {
  return a.re * a.re + a.im * a.im;
}

/* a / b, given 1 / |b|^2. */
static inline vcomplex c_over(vcomplex a, vcomplex b, vreal inverse_norm) {
  return c_scale(inverse_norm, c_multiply_conjugate(a, b));
}
