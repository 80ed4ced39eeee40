#include "beam/quadrature.h"

#include <math.h>

/* By Newton's method on the three-term recurrence. */
fks_panel_rule fks_gauss_rule(void) {
  const int n = FKS_PANEL_NODES;
  fks_panel_rule rule;
  for (int i = 0; i < n; i++) {
    double x = cos(M_PI * (i + 0.75) / (n + 0.5)), slope = 0;
    for (int iteration = 0; iteration < 6; iteration++) {
      double p = x, before = 1;
      for (int k = 2; k <= n; k++) {
        double next = ((2 * k - 1) * x * p - (k - 1) * before) / k;
        before = p;
        p = next;
      }
      slope = n * (x * p - before) / (x * x - 1);
      x -= p / slope;
    }
    rule.t[i] = (1 - x) / 2;
    rule.weight[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return rule;
}
