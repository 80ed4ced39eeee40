/* The vertices and propagators of massless QCD in Feynman gauge, without colour and with g_s = 1.
 *
 * Up to a total derivative the gluons' action is the square of the self-dual part F of the field
 * strength (Chalmers and Siegel, hep-th/9606061). A gluon current carries F beside its vector J, and
 * then every vertex joins three currents, the one of four gluons included. With a ^ b the self-dual
 * part of an antisymmetric product, and F o b defined by F . (a ^ b) = a . (F o b),
 *
 *   gluons a, b:         K = Fb o Ja - Fa o Jb,  G = Ja ^ Jb,  with the colour [a, b];
 *   a quark pair:        K = its outer product,  G = 0;
 *   a gluon's current:   J = (K + G o P) / P^2,  F = P ^ J + G;
 *   a fermion's source:  R = J-slash on its spinor, and its current is P-slash R / P^2,
 *
 * where P is the momentum that leaves through the legs. The last has a minus sign for a quark, as
 * against an antiquark, which is the caller's to give. Factors of i, which are the same for all
 * diagrams, are left out. */
#pragma once

#include "amplitude/recursion/weyl.h"

/* The current (J, F) or the source (K, G). A source holds twice the middle component of G. */
typedef struct {
  vbispinor vector;
  vselfdual tensor;
} vgluon;

typedef struct {
  vlightcone momentum;
  vreal inverse_square;
} vpropagator;

/* With twice the middle component. */
FKS_INLINE vselfdual fks_wedge(const vbispinor *a, const vbispinor *b) {
  vcomplex half = c_cross(a->c[0][0], b->c[1][1], a->c[0][1], b->c[1][0]);
  return (vselfdual){{c_cross(a->c[0][0], b->c[0][1], a->c[0][1], b->c[0][0]),
                      c_add_cross(half, a->c[1][0], b->c[0][1], a->c[1][1], b->c[0][0]),
                      c_cross(a->c[1][0], b->c[1][1], a->c[1][1], b->c[1][0])}};
}

FKS_INLINE vcomplex fks_gluon_source_component(const vgluon *a, bool a_has_tensor, const vgluon *b,
                                               bool b_has_tensor, int row, int column) {
  const vcomplex *fa = &a->tensor.c[row], *fb = &b->tensor.c[row];
  const vbispinor *ja = &a->vector, *jb = &b->vector;
  if (!b_has_tensor)
    return a_has_tensor ? c_cross(fa[0], jb->c[1][column], fa[1], jb->c[0][column]) : (vcomplex){0};
  vcomplex from_b = c_cross(fb[1], ja->c[0][column], fb[0], ja->c[1][column]);
  return a_has_tensor ? c_add_cross(from_b, fa[0], jb->c[1][column], fa[1], jb->c[0][column]) : from_b;
}

/* The source of two gluon currents. One whose legs are all gluons of positive helicity has F = 0,
 * and its tensor need not be read. */
FKS_INLINE vgluon fks_gluon_source(const vgluon *a, bool a_has_tensor, const vgluon *b, bool b_has_tensor) {
  return (vgluon){{{{fks_gluon_source_component(a, a_has_tensor, b, b_has_tensor, 0, 0),
                     fks_gluon_source_component(a, a_has_tensor, b, b_has_tensor, 0, 1)},
                    {fks_gluon_source_component(a, a_has_tensor, b, b_has_tensor, 1, 0),
                     fks_gluon_source_component(a, a_has_tensor, b, b_has_tensor, 1, 1)}}},
                  fks_wedge(&a->vector, &b->vector)};
}

/* P ^ J, for P.J = 0. */
FKS_INLINE vselfdual fks_curl(const vlightcone *p, const vbispinor *j) {
  vspinor upper = w_real_slash(p, &(vspinor){{j->c[0][0], j->c[0][1]}}, true);
  vspinor lower = w_real_slash(p, &(vspinor){{j->c[1][0], j->c[1][1]}}, true);
  return (vselfdual){{upper.c[0], upper.c[1], lower.c[1]}};
}

/* Turns a source into its current. */
FKS_INLINE void fks_propagate_gluon(const vpropagator *propagator, vgluon *gluon, bool has_tensor) {
  const vlightcone *p = &propagator->momentum;
  vbispinor *j = &gluon->vector;
  vcomplex *g = gluon->tensor.c, middle = c_scale(v_splat(0.5), g[1]);
  vspinor upper = w_real_slash(p, &(vspinor){{g[0], middle}}, false);
  vspinor lower = w_real_slash(p, &(vspinor){{middle, g[2]}}, false);
  j->c[0][0] = c_scale(propagator->inverse_square, c_add(j->c[0][0], upper.c[0]));
  j->c[0][1] = c_scale(propagator->inverse_square, c_add(j->c[0][1], upper.c[1]));
  j->c[1][0] = c_scale(propagator->inverse_square, c_add(j->c[1][0], lower.c[0]));
  j->c[1][1] = c_scale(propagator->inverse_square, c_add(j->c[1][1], lower.c[1]));
  if (!has_tensor)
    return;
  vselfdual curl = fks_curl(p, j);
  gluon->tensor = (vselfdual){{c_add(curl.c[0], g[0]), c_add(curl.c[1], middle), c_add(curl.c[2], g[2])}};
}

/* The same for a fermion. A source is dotted where its current is not. */
FKS_INLINE void fks_propagate_fermion(const vpropagator *propagator, vspinor *fermion, bool dotted_current) {
  vspinor slashed = w_real_slash(&propagator->momentum, fermion, !dotted_current);
  *fermion = w_scale(propagator->inverse_square, &slashed);
}

/* The amplitude from a current and the source of the other legs; for fermions it is their bracket. */
FKS_INLINE vcomplex fks_close_gluon(const vgluon *current, const vgluon *source, bool with_tensors) {
  vcomplex sum = w_dot(&current->vector, &source->vector);
  if (!with_tensors)
    return sum;
  const vcomplex *f = current->tensor.c, *g = source->tensor.c;
  return c_add(sum, c_add_product(c_cross(f[0], g[2], f[1], g[1]), f[2], g[0]));
}
