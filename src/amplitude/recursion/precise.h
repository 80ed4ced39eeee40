/* The arithmetic of number.h in double precision. */
#pragma once

#include "simd/complex.h"

typedef vcomplex number;
typedef vreal real_number;
typedef double coefficient;

#define N_SAFE_RANGE 1e290
#define n_coefficients(table) ((table).precise)

#define n_of(a) (a)
#define n_widened(a) (a)
#define n_real_of(x) (x)
#define n_real_widened(x) (x)
#define n_splat v_splat
#define n_min v_min
#define n_max v_max

#define n_add c_add
#define n_subtract c_subtract
#define n_negative c_negative
#define n_conjugate c_conjugate
#define n_scale c_scale
#define n_add_scaled c_add_scaled
#define n_multiply c_multiply
#define n_add_product c_add_product

FKS_INLINE vreal n_re(number a) {
  return a.re;
}

FKS_INLINE vreal n_im(number a) {
  return a.im;
}

FKS_INLINE number n_without_im(vreal x) {
  return (number){.re = x};
}

FKS_INLINE number n_join(vreal factor, number a, number b) {
  return (number){factor * a.re - b.im, factor * a.im + b.re};
}

FKS_INLINE number n_by_parts(number a, number b) {
  return (number){a.re * b.re, a.im * b.im};
}

FKS_INLINE vreal n_sum_of_parts(number a) {
  return a.re + a.im;
}

FKS_INLINE number n_times_square(number a, number b) {
  return c_multiply(a, (number){b.re * b.re - b.im * b.im, (b.re + b.re) * b.im});
}

#include "amplitude/recursion/number.h"
