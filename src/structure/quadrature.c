#include "structure/quadrature.h"

#include <math.h>

fks_quadrature fks_quadrature_rule(void) {
  const double step = 0.125;
  const int middle = FKS_QUADRATURE_NODES / 2;
  fks_quadrature rule;
  for (int k = 0; k < FKS_QUADRATURE_NODES; k++) {
    double t = step * (k - middle), odds = exp(M_PI * sinh(t)), rest = 1 / (1 + odds);
    rule.nodes[k] = (fks_abscissa){odds * rest, rest, step * M_PI * cosh(t) * odds * rest * rest};
  }
  return rule;
}

/* The integral of (-ln t)^(n - 1) (-ln(1 - x t))^p / ((n - 1)! p! t). */
double fks_nielsen(const fks_quadrature *rule, int n, int p, double x) {
  double sum = 0;
  for (const fks_abscissa *t = rule->nodes; t < rule->nodes + FKS_QUADRATURE_NODES; t++) {
    double logarithm = x * t->at < 0.5 ? -log1p(-x * t->at) : -log(1 - x + x * t->rest);
    sum += t->weight / t->at * logarithm * (n == 2 ? -log(t->at) : p == 2 ? logarithm / 2 : 1);
  }
  return sum;
}
