/* Integrals whose integrands have logarithms at both ends, for work at set-up. */
#pragma once

enum { FKS_QUADRATURE_NODES = 53 };

/* A node in (0, 1), whose distance from either end is exact. */
typedef struct {
  double at, rest, weight;
} fks_abscissa;

typedef struct {
  fks_abscissa nodes[FKS_QUADRATURE_NODES];
} fks_quadrature;

/* The tanh-sinh rule. */
fks_quadrature fks_quadrature_rule(void);

/* Nielsen's S_np(x), for -1 <= x <= 1 and n + p <= 3. Li_2 is S_11, and Li_3 is S_21. */
double fks_nielsen(const fks_quadrature *rule, int n, int p, double x);
