/* Kernels in a momentum fraction z, and their convolutions. A kernel is
 *   regular(z) + sum over k of plus[k] [ln^k(1 - z) / (1 - z)]_+ + delta delta(1 - z).
 * All are coefficients of powers of alpha_s / 4 pi, in the MS-bar scheme with massless quarks. */
#pragma once

#include "structure/quadrature.h"

#define FKS_ZETA2 1.6449340668482264
#define FKS_ZETA3 1.2020569031595943

enum { FKS_PLUS_POWERS = 4 };

typedef struct {
  double plus[FKS_PLUS_POWERS], delta;
} fks_endpoint;

/* At one z. */
typedef struct {
  double regular;
  fks_endpoint end;
} fks_distribution;

typedef struct {
  double z, rest, l0, l1; /* z, 1 - z and their logarithms */
  double nf;              /* the number of flavours */
  const fks_quadrature *rule;
} fks_argument;

typedef fks_distribution fks_kernel(const fks_argument *x);

/* `depth` is ln(1 / z). */
fks_argument fks_argument_at(double depth, double nf, const fks_quadrature *rule);

/* a + factor b */
fks_distribution fks_add_distribution(fks_distribution a, double factor, fks_distribution b);

/* In these two, NULL is the kernel 0. */
fks_distribution fks_kernel_at(fks_kernel *kernel, const fks_argument *x);

/* For kernels of one loop: a has no plus[k] beyond k = 1, and b none beyond k = 0. */
fks_distribution fks_convolution_at(fks_kernel *a, fks_kernel *b, const fks_argument *x);

/* ln z ln(1 + z) + Li_2(-z) */
double fks_crossed_dilogarithm(const fks_argument *x);

/* S_2(z) of the two-loop splitting functions. */
static inline double fks_crossed_logarithms(const fks_argument *x) {
  return x->l0 * x->l0 / 2 - FKS_ZETA2 - 2 * fks_crossed_dilogarithm(x);
}
