/* Two-component spinors, and vectors and self-dual tensors made of them, in lanes.
 *
 * A vector is the matrix v^0 + v.sigma, with an undotted row and a dotted column. Its determinant is
 * v^2, and a massless momentum is lambda lambda*. Indices of one kind contract as <a b> = a0 b1 - a1 b0. */
#pragma once

#include "simd/complex.h"
#include "simd/momentum.h"

typedef struct {
  vcomplex c[2];
} vspinor;

typedef struct {
  vcomplex c[2][2];
} vbispinor;

/* Symmetric in two undotted indices, whose sum is the index here. */
typedef struct {
  vcomplex c[3];
} vselfdual;

/* A real vector: the matrix is ((plus, transverse*), (transverse, minus)). */
typedef struct {
  vreal plus, minus;
  vcomplex transverse;
} vlightcone;

FKS_INLINE vlightcone w_lightcone(vmomentum p) {
  return (vlightcone){p.e + p.z, p.e - p.z, {p.x, p.y}};
}

FKS_INLINE vspinor w_conjugate(const vspinor *a) {
  return (vspinor){{c_conjugate(a->c[0]), c_conjugate(a->c[1])}};
}

FKS_INLINE vspinor w_scale(vreal factor, const vspinor *a) {
  return (vspinor){{c_scale(factor, a->c[0]), c_scale(factor, a->c[1])}};
}

FKS_INLINE vcomplex w_bracket(const vspinor *a, const vspinor *b) {
  return c_cross(a->c[0], b->c[1], a->c[1], b->c[0]);
}

/* The vector <undotted| gamma^mu |dotted] / 2. */
FKS_INLINE vbispinor w_outer(const vspinor *undotted, const vspinor *dotted) {
  return (vbispinor){{{c_multiply(undotted->c[0], dotted->c[0]), c_multiply(undotted->c[0], dotted->c[1])},
                      {c_multiply(undotted->c[1], dotted->c[0]), c_multiply(undotted->c[1], dotted->c[1])}}};
}

/* 2 a.b */
FKS_INLINE vcomplex w_dot(const vbispinor *a, const vbispinor *b) {
  return c_add(c_cross(a->c[0][0], b->c[1][1], a->c[0][1], b->c[1][0]),
               c_cross(a->c[1][1], b->c[0][0], a->c[1][0], b->c[0][1]));
}

/* The slash of v on a spinor, which changes its kind: for v = lambda mu, <lambda x> mu on an
 * undotted x and [mu x] lambda on a dotted one. Twice over it gives -v^2. */
FKS_INLINE vspinor w_slash(const vbispinor *v, const vspinor *x, bool dotted) {
  vcomplex upper = dotted ? v->c[0][1] : v->c[1][0], lower = dotted ? v->c[1][0] : v->c[0][1];
  return (vspinor){
      {c_cross(v->c[0][0], x->c[1], upper, x->c[0]), c_cross(lower, x->c[1], v->c[1][1], x->c[0])}};
}

/* The same for a real vector. */
FKS_INLINE vspinor w_real_slash(const vlightcone *p, const vspinor *x, bool dotted) {
  vcomplex upper = dotted ? c_conjugate(p->transverse) : p->transverse;
  return (vspinor){{c_subtract_product(c_scale(p->plus, x->c[1]), upper, x->c[0]),
                    c_add_scaled(c_multiply(c_conjugate(upper), x->c[1]), -p->minus, x->c[0])}};
}
