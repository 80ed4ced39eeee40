/* Double-double numbers in lanes: an unevaluated sum of two doubles, good to about 31 digits
 * (Dekker, Numer. Math. 18 (1971) 224). */
#pragma once

#include "simd/simd.h"

typedef struct {
  vreal high, low;
} real;

static inline real r_of(vreal x) {
  return (real){.high = x};
}

static inline vreal r_rounded(real a) {
  return a.high;
}

static inline real r_negative(real a) {
  return (real){-a.high, -a.low};
}

static inline real r_select(vmask mask, real if_true, real if_false) {
  return (real){v_select(mask, if_true.high, if_false.high), v_select(mask, if_true.low, if_false.low)};
}

static inline real r_pi_squared(void) {
  return (real){v_splat(9.869604401089358), v_splat(6.265295508739711e-16)};
}

static inline real renormalised(vreal large, vreal small) {
  vreal high = large + small;
  return (real){high, small - (high - large)};
}

/* The rounded product and its error. Written with fused operations where there are any, so that the
 * compiler has no plain product to fuse with a later sum. */
static inline real exact_product(vreal a, vreal b) {
#if defined(__FMA__) && FKS_LANES > 2
  vreal product = FKS_X86(fmadd_pd)(a, b, v_splat(0));
  return (real){product, FKS_X86(fmsub_pd)(a, b, product)};
#elif defined(__aarch64__)
  vreal product = vfmaq_f64(v_splat(0), a, b);
  return (real){product, vfmaq_f64(-product, a, b)};
#elif defined(__FP_FAST_FMA)
  vreal product = {fma(a[0], b[0], 0), fma(a[1], b[1], 0)};
  return (real){product, {fma(a[0], b[0], -product[0]), fma(a[1], b[1], -product[1])}};
#else
  vreal spread_a = (0x1p27 + 1) * a, spread_b = (0x1p27 + 1) * b, product = a * b;
  vreal a1 = spread_a - (spread_a - a), b1 = spread_b - (spread_b - b), a2 = a - a1, b2 = b - b1;
  return (real){product, a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2};
#endif
}

/* Its error is relative to the terms, not to the sum. */
static inline real r_add(real a, real b) {
  vreal sum = a.high + b.high, part_of_b = sum - a.high;
  vreal error = (a.high - (sum - part_of_b)) + (b.high - part_of_b);
  return renormalised(sum, error + (a.low + b.low));
}

static inline real r_multiply(real a, real b) {
  real product = exact_product(a.high, b.high);
  return renormalised(product.high, product.low + a.high * b.low + a.low * b.high);
}

static inline real r_divide(real a, real b) {
  vreal quotient = a.high / b.high;
  real rest = r_add(a, r_multiply(b, r_of(-quotient)));
  return renormalised(quotient, rest.high / b.high);
}

static inline real r_sqrt(real a) {
  vreal root = v_sqrt(a.high);
  return renormalised(root, r_add(a, exact_product(root, -root)).high / (2 * root));
}

static inline real wide_ratio(double numerator, double denominator) {
  return r_divide(r_of(v_splat(numerator)), r_of(v_splat(denominator)));
}

/* a = 2^n (1 + z) / (1 - z) with |z| < 0.172, and the series of 2 atanh z. */
static inline real r_log(real a) {
  const real ln2 = {v_splat(0.6931471805599453), v_splat(2.3190468138462996e-17)};
  const int64_t exponent_bits = 0x7ff0000000000000;
  vreal power = (vreal)((vmask)(M_SQRT2 * a.high) & exponent_bits);
  vreal n = __builtin_convertvector(((vmask)power >> 52) - 1023, vreal);
  real z = r_divide(r_add(a, r_of(-power)), r_add(a, r_of(power))), z2 = r_multiply(z, z), sum = {0};
  for (int k = 41; k > 0; k -= 2)
    sum = r_add(r_multiply(sum, z2), wide_ratio(2, k));
  return r_add(r_multiply(sum, z), r_multiply(ln2, r_of(n)));
}

/* Li2(1 - exp(-u)) = sum_n B_n u^(n+1) / (n+1)!, for |u| <= ln 2. */
static inline real wide_bernoulli_series(real u) {
  static const double even_numbers[][2] = {{1, 6},
                                           {-1, 30},
                                           {1, 42},
                                           {-1, 30},
                                           {5, 66},
                                           {-691, 2730},
                                           {7, 6},
                                           {-3617, 510},
                                           {43867, 798},
                                           {-174611, 330},
                                           {854513, 138},
                                           {-236364091, 2730},
                                           {8553103, 6},
                                           {-23749461029, 870},
                                           {8615841276005, 14322}};
  real u2 = r_multiply(u, u), sum = {0};
  for (int n = 30; n > 0; n -= 2) {
    sum = r_add(sum, wide_ratio(even_numbers[n / 2 - 1][0], even_numbers[n / 2 - 1][1]));
    sum = r_multiply(sum, r_multiply(u2, wide_ratio(1, n * (n + 1))));
  }
  return r_multiply(u, r_add(r_add(sum, r_of(v_splat(1))), r_multiply(u, r_of(v_splat(-0.25)))));
}

/* Li2(a) for -1 <= a <= 1/2. */
static inline real r_dilog(real a) {
  return wide_bernoulli_series(r_negative(r_log(r_add(r_of(v_splat(1)), r_negative(a)))));
}
