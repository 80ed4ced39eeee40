/* Logarithms and trigonometry, to 3 units of the last place. They are inline and have no branch, as a call
 * would make its caller store every vector register. tools/elementary.py derives the polynomials. */
#pragma once

#include <float.h>

#include "simd/vector.h"

/* A sum with this is rounded to an integer, which its last bits hold. */
#define FKS_ROUNDER 0x1.8p52

/* Polynomials are summed in pairs (Estrin's scheme), for a short chain of operations. */
FKS_INLINE vreal v_quadratic(const double c[3], vreal x) {
  return c[0] + c[1] * x + c[2] * (x * x);
}

FKS_INLINE vreal v_cubic(const double c[4], vreal x) {
  return c[0] + c[1] * x + (c[2] + c[3] * x) * (x * x);
}

FKS_INLINE vreal v_sextic(const double c[7], vreal x) {
  return v_cubic(c, x) + v_quadratic(c + 4, x) * v_square(x * x);
}

/* x is 2^exponent times the result, which is in [3/4, 3/2). The exponent is infinite for 0 and infinity, and
 * one of the two is NaN if x is negative or NaN. */
FKS_INLINE vreal v_mantissa(vreal x, vreal *exponent) {
#if FKS_LANES == 8
  vreal mantissa = _mm512_getmant_pd(x, _MM_MANT_NORM_p75_1p5, _MM_MANT_SIGN_zero | _MM_MANT_SIGN_nan);
  *exponent = _mm512_getexp_pd(x) - _mm512_getexp_pd(mantissa);
  return mantissa;
#else
  vmask tiny = x < DBL_MIN;
  vword one = (vword)v_splat(1), bits = (vword)v_select(tiny, x * 0x1p54, x);
  vword biased = (bits + (one - (vword)v_splat(0.75))) >> 52;
  vreal power = (vreal)(biased | (vword)v_splat(FKS_ROUNDER)) - (FKS_ROUNDER + 1023);
  vreal of_tiny = v_select(x == 0, v_splat(-INFINITY), (vreal)((vmask)v_splat(-54) | (x < 0)));
  *exponent = power + v_select(tiny, of_tiny, v_where(~(x < INFINITY), x));
  return (vreal)(bits - (biased << 52) + one);
#endif
}

/* ln m = 2 artanh s, with s = (m - 1) / (m + 1). */
FKS_INLINE vreal v_log(vreal x) {
  static const double series[] = {0.6666666666666694,  0.399999999993412,  0.2857142883397801,
                                  0.22222183041989138, 0.1818459529859721, 0.15284083744051755,
                                  0.15114922790924396};
  vreal exponent, mantissa = v_mantissa(x, &exponent);
  vreal s = (mantissa - 1) / (mantissa + 1), s2 = s * s;
  return exponent * M_LN2 + (s + s) + s * s2 * v_sextic(series, s2);
}

/* x 2^n, for the integer n = rounded - FKS_ROUNDER, which is within 2000 of 0. */
FKS_INLINE vreal v_times_power_of_two(vreal x, vreal rounded) {
#if FKS_LANES == 8
  return _mm512_scalef_pd(x, rounded - FKS_ROUNDER);
#else
  vword both = (vword)rounded + 2046, first = both >> 1; /* two factors, each with its exponent's bias */
  return x * (vreal)(first << 52) * (vreal)((both - first) << 52);
#endif
}

/* e^x = 2^n e^r. The first part of ln 2 is short, so that its product with n is exact. */
FKS_INLINE vreal v_exp(vreal x) {
  static const double series[] = {0.5000000000000001,     0.1666666666666667,   0.04166666666662413,
                                  0.008333333333326136,   0.001388888891721154, 0.00019841269874817515,
                                  2.4801521299750923e-05, 2.75572554044176e-06, 2.7620086491464514e-07,
                                  2.5105215165649368e-08};
  x = v_min(v_splat(750), v_max(v_splat(-750), x));
  vreal rounded = x * M_LOG2E + FKS_ROUNDER, n = rounded - FKS_ROUNDER;
  vreal r = x - n * 0x1.62e42fefa2p-1 - n * 7.371002565167799e-13, r2 = r * r, r4 = r2 * r2;
  vreal low = 1 + (r + r2 * (series[0] + series[1] * r));
  return v_times_power_of_two(low + r4 * (v_cubic(series + 2, r) + r4 * v_cubic(series + 6, r)), rounded);
}

static inline vreal v_pow(vreal x, vreal power) {
  return FKS_SLEEF(pow, u10)(x, power);
}

/* NaN if both are infinite. The angle is found from the nearest multiple of pi / 4. */
FKS_INLINE vreal v_atan2(vreal y, vreal x) {
  static const double series[] = {-0.3333333333333333,  0.19999999999995643,  -0.14285714284690054,
                                  0.11111111016993042,  -0.09090904643318888, 0.07692184597340589,
                                  -0.06664529928267209, 0.05858299254810951,  -0.05086189029096255,
                                  0.03925178980948389,  -0.019200190093057356};
  vreal small = v_min(v_abs(x), v_abs(y)), large = v_max(v_abs(y), v_abs(x));
  vmask diagonal = small > (M_SQRT2 - 1) * large;
  vreal t =
      (small - v_where(diagonal, large)) / v_max(v_splat(DBL_TRUE_MIN), large + v_where(diagonal, small));
  vreal start = v_where(diagonal, v_splat(M_PI_4));
  vmask steep = v_abs(y) > v_abs(x);
  start = M_PI_2 - v_flip_sign(v_select(steep, start, M_PI_2 - start), x);
  t = v_flip_sign(v_flip_sign(t, (vreal)steep), x);
  vreal t2 = t * t, t8 = v_square(t2 * t2), sum = v_cubic(series, t2) + t8 * v_sextic(series + 4, t2);
  return v_flip_sign(start + (t + t * t2 * sum), y);
}

/* The sine and cosine of pi x, for |x| < 2^50. */
FKS_INLINE void v_sincos_pi(vreal x, vreal *sine, vreal *cosine) {
  static const double of_sine[] = {3.141592653589793,    -5.167712780049954,  2.550164039873377,
                                   -0.5992645289397273,  0.08214586918254076, -0.007370021623016433,
                                   0.0004615320479558729};
  static const double of_cosine[] = {-4.934802200544679,     4.058712126416765,     -1.3352627688538097,
                                     0.2353306302840066,     -0.025806887965145374, 0.0019294938812021883,
                                     -0.00010370086335346046};
  vreal rounded = 2 * x + FKS_ROUNDER, r = x - 0.5 * (rounded - FKS_ROUNDER), r2 = r * r;
  vreal odd = r * v_sextic(of_sine, r2), even = 1 + r2 * v_sextic(of_cosine, r2);
  vword quarters = (vword)rounded;
  vmask swap = (vmask)(quarters & 1) != 0;
  *sine = v_flip_sign(v_select(swap, even, odd), (vreal)(quarters << 62));
  *cosine = v_flip_sign(v_select(swap, odd, even), (vreal)((quarters + 1) << 62));
}
