/* Spinor products of the slots, with <ij>[ji] = s_ij and the helicities of Dixon, hep-ph/9601359. */
#pragma once

#include "amplitude/closed/invariants.h"

typedef struct {
  vreal re, im;
} fks_complex;

static inline fks_complex z_add(fks_complex a, fks_complex b) {
  return (fks_complex){a.re + b.re, a.im + b.im};
}

static inline fks_complex z_subtract(fks_complex a, fks_complex b) {
  return (fks_complex){a.re - b.re, a.im - b.im};
}

static inline fks_complex z_negate(fks_complex a) {
  return (fks_complex){-a.re, -a.im};
}

static inline fks_complex z_scale(vreal factor, fks_complex a) {
  return (fks_complex){factor * a.re, factor * a.im};
}

static inline fks_complex z_times(fks_complex a, fks_complex b) {
  return (fks_complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline fks_complex z_times_conjugate(fks_complex a, fks_complex b) {
  return (fks_complex){a.re * b.re + a.im * b.im, a.im * b.re - a.re * b.im};
}

/* sum + a b, in four fused operations. */
static inline fks_complex z_add_product(fks_complex sum, fks_complex a, fks_complex b) {
  return (fks_complex){sum.re + a.re * b.re - a.im * b.im, sum.im + a.re * b.im + a.im * b.re};
}

static inline vreal z_norm(fks_complex a) {
  return a.re * a.re + a.im * a.im;
}

/* a / b, given 1 / |b|^2. */
static inline fks_complex z_over(fks_complex a, fks_complex b, vreal inverse_norm) {
  return z_scale(inverse_norm, z_times_conjugate(a, b));
}

/* Antisymmetric, with nothing on the diagonal. */
typedef struct {
  fks_complex angle[FKS_MAX_SLOTS][FKS_MAX_SLOTS], square[FKS_MAX_SLOTS][FKS_MAX_SLOTS];
} fks_spinors;

void fks_find_spinors(const fks_slots *slots, const fks_kinematics *kinematics, fks_spinors *spinors);

/* <a|k + l|b]. */
static inline fks_complex fks_sandwich(const fks_spinors *z, int a, int k, int l, int b) {
  return z_add_product(z_times(z->angle[a][k], z->square[k][b]), z->angle[a][l], z->square[l][b]);
}
