#include "beam/bessel.h"

#include <math.h>

/* The trapezoid rule converges exponentially on e^x K_n = int exp(x (1 - cosh u)) cosh(n u) du. */
fks_scaled_bessel fks_bessel_k(double x) {
  double step = 0.25 / sqrt(1 + x / 4), exponent = 0;
  fks_scaled_bessel sum = {.k0 = step / 2};
  for (int i = 1; exponent < 45; i++) {
    double cosh_less_1 = 2 * pow(sinh(i * step / 2), 2);
    exponent = x * cosh_less_1;
    double weight = step * exp(-exponent);
    sum.k0 += weight;
    sum.k1_less_k0 += weight * cosh_less_1;
  }
  return sum;
}
