/* The kernels of a polarised hadron, in the scheme in which a quark line keeps its helicity. There a quark's
 * kernel to itself is the unpolarised one, and that to its antiquark changes sign.
 *
 * The singlet splitting functions at two loops are those of Mertig and van Neerven, hep-ph/9506451, and
 * Vogelsang, hep-ph/9512218. The singlet coefficient functions of g_1 are those of Zijlstra and van Neerven,
 * Nucl. Phys. B417 (1994) 61, with the errata. */
#include "structure/kernels.h"

#include <math.h>

#include "base/particles.h"

static fks_kernel_row with_opposite_antiquark(fks_kernel_row row, fks_kernel *singlet, fks_kernel *gluon) {
  return (fks_kernel_row){{row.of[FKS_MINUS], row.of[FKS_PLUS], singlet, gluon}};
}

/* ---- Splitting functions ---- */

static fks_distribution quark_from_gluon(const fks_argument *x) {
  return (fks_distribution){.regular = 2 * FKS_TF * (2 * x->z - 1)};
}

static fks_distribution gluon_from_quark(const fks_argument *x) {
  return (fks_distribution){.regular = 2 * FKS_CF * (2 - x->z)};
}

static fks_distribution gluon_from_gluon(const fks_argument *x) {
  fks_distribution p = fks_unpolarised_evolution().gluon_from_gluon(x);
  p.regular = 4 * FKS_CA * (1 - 2 * x->z);
  return p;
}

static fks_distribution singlet(const fks_argument *x) {
  return (fks_distribution){.regular = 4 * FKS_CF * FKS_TF *
                                       (x->rest - x->l0 * (1 - 3 * x->z + (1 + x->z) * x->l0))};
}

static fks_distribution two_loop_quark_from_gluon(const fks_argument *x) {
  double z = x->z, l0 = x->l0, l1 = x->l1, p = 2 * z - 1;
  double abelian =
      27 * z - 22 - 9 * l0 + 8 * x->rest * l1 + p * (2 * l1 * (l1 - 2 * l0) + l0 * l0 - 4 * FKS_ZETA2);
  double non_abelian = 24 - 22 * z - 8 * x->rest * l1 + (2 + 16 * z) * l0 - 2 * p * (l1 * l1 - FKS_ZETA2) +
                       (1 + 2 * z) * (2 * fks_crossed_logarithms(x) - 3 * l0 * l0);
  return (fks_distribution){.regular = 2 * FKS_TF * (FKS_CF * abelian + FKS_CA * non_abelian)};
}

fks_evolution fks_polarised_evolution(void) {
  fks_evolution plain = fks_unpolarised_evolution();
  return (fks_evolution){with_opposite_antiquark(plain.one_loop, NULL, quark_from_gluon),
                         with_opposite_antiquark(plain.two_loops, singlet, two_loop_quark_from_gluon),
                         gluon_from_quark, gluon_from_gluon};
}

/* ---- The coefficient functions of g_1. The published ones are for a quark and its antiquark. ---- */

static fks_distribution g1_gluon(const fks_argument *x) {
  return (fks_distribution){.regular = 2 * FKS_TF * ((2 * x->z - 1) * (x->l1 - x->l0) + 3 - 4 * x->z)};
}

typedef struct {
  double li2, li3, s12;        /* of 1 - z */
  double li2_minus, li3_minus; /* of -z */
  double l2;                   /* ln(1 + z) */
  double crossed;              /* fks_crossed_dilogarithm */
  double crossed_s12;          /* 2 S_12(-z) + 2 l2 Li_2(-z) + l0 l2^2 + zeta_2 l2 */
  double odd_li3;              /* Li_3(r) - Li_3(-r), with r = (1 - z) / (1 + z) */
} polylogarithms;

static polylogarithms polylogarithms_at(const fks_argument *x) {
  const fks_quadrature *rule = x->rule;
  double l2 = log1p(x->z), r = x->rest / (1 + x->z), li2_minus = fks_nielsen(rule, 1, 1, -x->z);
  return (polylogarithms){fks_nielsen(rule, 1, 1, x->rest),
                          fks_nielsen(rule, 2, 1, x->rest),
                          fks_nielsen(rule, 1, 2, x->rest),
                          li2_minus,
                          fks_nielsen(rule, 2, 1, -x->z),
                          l2,
                          fks_crossed_dilogarithm(x),
                          2 * fks_nielsen(rule, 1, 2, -x->z) + l2 * (2 * li2_minus + x->l0 * l2 + FKS_ZETA2),
                          fks_nielsen(rule, 2, 1, r) - fks_nielsen(rule, 2, 1, -r)};
}

static fks_distribution g1_singlet(const fks_argument *x) {
  polylogarithms f = polylogarithms_at(x);
  double z = x->z, l0 = x->l0, l1 = x->l1;
  double third =
      16 * ((l1 - l0) * f.li2 - f.li3) + l0 * (8 * l1 * (l1 - 2 * l0) + l0 * l0 * 20 / 3 - 16 * FKS_ZETA2);
  double second = -8 * (3 + z) * f.li2 - 32 * (1 + z + (z * z + 1 / z) / 3) * f.crossed +
                  l0 * ((50 - 10 * z + z * z * 16 / 3) * l0 - 32 * (2 - z) * l1) + 20 * x->rest * l1 * l1 -
                  (72 - 40 * z + z * z * 32 / 3) * FKS_ZETA2;
  double lower = (119 - 13 * z) * l0 * 4 / 3 + x->rest * (760.0 / 3 - 88 * l1);
  return (fks_distribution){.regular = FKS_CF * FKS_TF * ((1 + z) * third + second + lower) / 2};
}

/* These two are ordered by the weight of their functions. */
static double abelian_gluon(const fks_argument *x, const polylogarithms *f) {
  double z = x->z, zz = z * z, l0 = x->l0, l1 = x->l1;
  double third = (1 - 2 * z) * (32 * f->li3 - 8 * (2 * l1 + l0) * f->li2 - 24 * FKS_ZETA2 * l0 +
                                16 * l0 * l1 * (l1 - l0) + (l0 * l0 * l0 - 2 * l1 * l1 * l1) * 10 / 3) -
                 16 * (1 + z) * (1 + z) * (2 * f->crossed_s12 - l0 * l0 * f->l2) -
                 32 * (1 - 6 * z + zz) * f->li3_minus + 8 * (1 - 2 * z + 4 * zz) * f->s12 +
                 32 * (x->rest * x->rest * l0 * f->li2_minus - FKS_ZETA2 * zz * l1) -
                 8 * (5 - 26 * z - 4 * zz) * FKS_ZETA3;
  double second = (4 / z + 12 * z + 13 * zz) * f->crossed * 16 / 3 + (52 + 16 * z) * f->li2 +
                  (75 - 144 * z - 104 * zz) * l0 * l0 / 3 + (160 * z - 56) * l0 * l1 +
                  (54 - 72 * z) * l1 * l1 - (81 - 108 * z - 52 * zz) * FKS_ZETA2 * 4 / 3;
  double lower = (16 * zz + 8 * z - 28) * l1 - (16 + 466 * z + 48 * zz) * l0 / 3 + (434 * z - 446) / 3;
  return third + second + lower;
}

static double non_abelian_gluon(const fks_argument *x, const polylogarithms *f) {
  double z = x->z, zz = z * z, l0 = x->l0, l1 = x->l1;
  double third = 16 * (1 + 2 * z) * (f->odd_li3 - l1 * f->crossed - l0 * f->li2) +
                 16 * (1 + z) * (1 + z) * f->crossed_s12 + 8 * (1 + 2 * z - 2 * zz) * f->s12 -
                 8 * (9 + 2 * z) * f->li3 + 8 * (5 + 2 * z) * l1 * f->li2 -
                 8 * (1 + 2 * z - zz) * (2 * f->li3_minus - l0 * (f->crossed + f->li2_minus)) +
                 l0 * l1 * (24 * l1 - 16 * (2 + z) * l0) +
                 ((7 + 10 * z) * l0 * l0 * l0 - (1 - 2 * z) * l1 * l1 * l1) * 4 / 3 +
                 FKS_ZETA2 * (8 * (3 - 10 * z + 2 * zz) * l1 - 48 * l0) -
                 4 * (3 + 10 * z + 4 * zz) * FKS_ZETA3;
  double second = -24 * f->li2 - (2 / z + 6 + 12 * z + 11 * zz) * f->crossed * 16 / 3 +
                  8 * l1 * ((6 - 7 * z) * l1 - (17 - 16 * z) * l0) +
                  (135 - 48 * z + 44 * zz) * l0 * l0 * 2 / 3 - (27 - 24 * z + 11 * zz) * FKS_ZETA2 * 16 / 3;
  double lower =
      (118 - 26 * z + 3 * zz) * l0 * 8 / 3 - 4 * (44 - 53 * z + 2 * zz) * l1 + (355 - 367 * z) * 4 / 3;
  return third + second + lower;
}

static fks_distribution g1_two_loop_gluon(const fks_argument *x) {
  polylogarithms f = polylogarithms_at(x);
  return (fks_distribution){
      .regular = FKS_TF * (FKS_CF * abelian_gluon(x, &f) + FKS_CA * non_abelian_gluon(x, &f)) / 2};
}

fks_coefficients fks_polarised_coefficients(fks_structure structure) {
  fks_coefficients plain = fks_unpolarised_coefficients(structure);
  bool is_g1 = structure == FKS_F3;
  return (fks_coefficients){
      with_opposite_antiquark(plain.one_loop, NULL, is_g1 ? g1_gluon : NULL),
      with_opposite_antiquark(plain.two_loops, is_g1 ? g1_singlet : NULL, is_g1 ? g1_two_loop_gluon : NULL)};
}
