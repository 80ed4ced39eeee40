/* Currents with Cartesian components, as the loop momentum has them, and their products.
 *
 * A fermion has two components, and a chirality s = +-1 that may differ from lane to lane. The slash of
 * v on it is v^0 - s v.sigma, which reverses s. The field strength G = [p + A, p + A] has the parts
 * e_i = G^i0 and b_3 = G^12. */
#pragma once

#include "amplitude/recursion/weyl.h"

typedef struct {
  vcomplex c[4];
} vvector;

typedef struct {
  vcomplex e[3], b[3];
} vstrength;

typedef union {
  struct {
    vvector vector;
    vstrength strength;
  };
  vspinor spinor;
} vfield;

FKS_INLINE vcomplex c_times_i(vcomplex a) {
  return (vcomplex){-a.im, a.re};
}

FKS_INLINE vvector f_of_real(const vreal *p) {
  return (vvector){{{.re = p[0]}, {.re = p[1]}, {.re = p[2]}, {.re = p[3]}}};
}

FKS_INLINE vcomplex f_dot(const vvector *a, const vvector *b) {
  vcomplex sum = c_multiply(a->c[0], b->c[0]);
#pragma GCC unroll 6
  for (int i = 1; i < 4; i++)
    sum = c_subtract_product(sum, a->c[i], b->c[i]);
  return sum;
}

FKS_INLINE vcomplex f_real_dot(const vreal *p, const vvector *a) {
  vcomplex sum = c_scale(p[0], a->c[0]);
#pragma GCC unroll 6
  for (int i = 1; i < 4; i++)
    sum = c_add_scaled(sum, -p[i], a->c[i]);
  return sum;
}

/* a^mu b^nu - a^nu b^mu */
FKS_INLINE vstrength f_wedge(const vvector *a, const vvector *b) {
  vstrength g;
#pragma GCC unroll 6
  for (int i = 0; i < 3; i++) {
    int j = 1 + (i + 1) % 3, k = 1 + (i + 2) % 3;
    g.e[i] = c_cross(a->c[1 + i], b->c[0], a->c[0], b->c[1 + i]);
    g.b[i] = c_cross(a->c[j], b->c[k], a->c[k], b->c[j]);
  }
  return g;
}

/* G^mu^nu v_nu */
FKS_INLINE vvector f_turned(const vstrength *g, const vvector *v) {
  vvector turned;
  turned.c[0] =
      c_add_product(c_add_product(c_multiply(g->e[0], v->c[1]), g->e[1], v->c[2]), g->e[2], v->c[3]);
#pragma GCC unroll 6
  for (int i = 0; i < 3; i++) {
    int j = (i + 1) % 3, k = (i + 2) % 3;
    turned.c[1 + i] = c_add_cross(c_multiply(g->e[i], v->c[0]), g->b[j], v->c[1 + k], g->b[k], v->c[1 + j]);
  }
  return turned;
}

/* t + (x, y, z).sigma */
FKS_INLINE vbispinor f_pauli(vcomplex t, vcomplex x, vcomplex y, vcomplex z) {
  return (vbispinor){
      {{c_add(t, z), c_subtract(x, c_times_i(y))}, {c_add(x, c_times_i(y)), c_subtract(t, z)}}};
}

FKS_INLINE vbispinor f_slash(const vvector *v, vreal chirality) {
  return f_pauli(v->c[0], c_scale(-chirality, v->c[1]), c_scale(-chirality, v->c[2]),
                 c_scale(-chirality, v->c[3]));
}

/* gamma^mu gamma^nu G_mu_nu / 4 = (s e - i b).sigma / 2 */
FKS_INLINE vbispinor f_spin_term(const vstrength *g, vreal chirality) {
  vcomplex f[3];
#pragma GCC unroll 6
  for (int i = 0; i < 3; i++)
    f[i] = c_add_scaled(c_scale(v_splat(-0.5), c_times_i(g->b[i])), 0.5 * chirality, g->e[i]);
  return f_pauli((vcomplex){0}, f[0], f[1], f[2]);
}

FKS_INLINE vspinor f_applied(const vbispinor *matrix, const vspinor *x) {
  return (vspinor){{c_add_product(c_multiply(matrix->c[0][0], x->c[0]), matrix->c[0][1], x->c[1]),
                    c_add_product(c_multiply(matrix->c[1][0], x->c[0]), matrix->c[1][1], x->c[1])}};
}

FKS_INLINE vspinor f_slashed(const vvector *v, vreal chirality, const vspinor *x) {
  vbispinor slash = f_slash(v, chirality);
  return f_applied(&slash, x);
}

/* <second, gamma^mu first>, for the chirality of the first. */
FKS_INLINE vvector f_pair(const vspinor *first, vreal chirality, const vspinor *second) {
  vbispinor p = w_outer(second, first);
  return (vvector){{c_subtract(p.c[0][1], p.c[1][0]), c_scale(chirality, c_subtract(p.c[0][0], p.c[1][1])),
                    c_scale(chirality, c_times_i(c_add(p.c[0][0], p.c[1][1]))),
                    c_scale(-chirality, c_add(p.c[0][1], p.c[1][0]))}};
}
