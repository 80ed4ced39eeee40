#include "structure/distribution.h"

#include <math.h>

fks_argument fks_argument_at(double depth, double nf, const fks_quadrature *rule) {
  double z = exp(-depth), rest = -expm1(-depth);
  return (fks_argument){z, rest, -depth, z < 0.5 ? log1p(-z) : log(rest), nf, rule};
}

fks_distribution fks_add_distribution(fks_distribution a, double factor, fks_distribution b) {
  a.regular += factor * b.regular;
  for (int k = 0; k < FKS_PLUS_POWERS; k++)
    a.end.plus[k] += factor * b.end.plus[k];
  a.end.delta += factor * b.end.delta;
  return a;
}

fks_distribution fks_kernel_at(fks_kernel *kernel, const fks_argument *x) {
  return kernel ? kernel(x) : (fks_distribution){0};
}

double fks_crossed_dilogarithm(const fks_argument *x) {
  return x->l0 * log1p(x->z) + fks_nielsen(x->rule, 1, 1, -x->z);
}

static double singular_at(fks_endpoint end, const fks_argument *x) {
  return (end.plus[0] + end.plus[1] * x->l1) / x->rest;
}

/* What acts on a function's value at z: the delta function, less the plus parts' integral from 0 to z. */
static double local_at(fks_endpoint end, const fks_argument *x) {
  return end.delta + x->l1 * (end.plus[0] + end.plus[1] * x->l1 / 2);
}

/* With D_k = [ln^k(1 - z) / (1 - z)]_+,
 *   D_0 x D_0 = 2 D_1 - zeta_2 delta - ln z / (1 - z),
 *   D_1 x D_0 = 3/2 D_2 - zeta_2 D_0 + zeta_3 delta - ln z ln(1 - z) / (1 - z). */
static fks_distribution convolve_endpoints(fks_endpoint a, fks_endpoint b, const fks_argument *x) {
  double first = a.plus[0] * b.plus[0], second = a.plus[1] * b.plus[0];
  return (fks_distribution){-(first + second * x->l1) * x->l0 / x->rest,
                            {{a.delta * b.plus[0] + a.plus[0] * b.delta - FKS_ZETA2 * second,
                              a.plus[1] * b.delta + 2 * first, 1.5 * second},
                             a.delta * b.delta - FKS_ZETA2 * first + FKS_ZETA3 * second}};
}

/* The integral is over ln y, of a(y) b(z / y). */
fks_distribution fks_convolution_at(fks_kernel *a, fks_kernel *b, const fks_argument *x) {
  if (!a || !b)
    return (fks_distribution){0};
  fks_distribution a_z = a(x), b_z = b(x), sum = convolve_endpoints(a_z.end, b_z.end, x);
  sum.regular += local_at(a_z.end, x) * b_z.regular + local_at(b_z.end, x) * a_z.regular;
  double depth = -x->l0;
  for (const fks_abscissa *node = x->rule->nodes; node < x->rule->nodes + FKS_QUADRATURE_NODES; node++) {
    fks_argument y = fks_argument_at(depth * node->at, x->nf, x->rule);
    fks_argument other = fks_argument_at(depth * node->rest, x->nf, x->rule);
    double of_a = a(&y).regular, of_b = b(&other).regular;
    sum.regular += depth * node->weight *
                   (of_a * of_b + singular_at(a_z.end, &y) * (of_b - y.z * b_z.regular) +
                    singular_at(b_z.end, &other) * (of_a - other.z * a_z.regular));
  }
  return sum;
}
