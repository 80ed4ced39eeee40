#include "simd/dilog.h"

/* Li2(1 - exp(-u)) = sum_n B_n u^(n+1) / (n+1)! ('t Hooft and Veltman, Nucl. Phys. B153 (1979) 365),
 * to double precision for |u| <= ln 2. */
static vreal bernoulli_series(vreal u) {
  static const double even_terms[] = {1.0 / 36,
                                      -1.0 / 3600,
                                      1.0 / 211680,
                                      -1.0 / 10886400,
                                      1.0 / 526901760,
                                      -691.0 / 16999766784000,
                                      1.0 / 1120863744000,
                                      -3617.0 / 181400588328960000.0};
  vreal u2 = u * u, sum = {0};
  for (int k = 7; k >= 0; k--)
    sum = sum * u2 + even_terms[k];
  return u - 0.25 * u2 + u * u2 * sum;
}

vreal v_dilog(vreal x) {
  const double zeta2 = M_PI * M_PI / 6;
  vmask reflect = x > 0.5, invert = x < -1;
  vreal log_rest = v_log(v_max(1 - x, v_splat(1e-300)));
  if (!v_any(reflect | invert))
    return bernoulli_series(-log_rest);
  vreal log_x = v_log(v_abs(x));
  vreal series = bernoulli_series(v_select(reflect, -log_x, v_where(invert, log_x) - log_rest));
  vreal reflected = zeta2 - log_x * log_rest - series;    /* through Li2(1 - x) */
  vreal inverted = -zeta2 - 0.5 * log_x * log_x - series; /* through Li2(1 / x) */
  return v_select(reflect, reflected, v_select(invert, inverted, series));
}
