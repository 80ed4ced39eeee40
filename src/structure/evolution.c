/* The splitting functions: at two loops those of Curci, Furmanski and Petronzio, in the form of Ellis,
 * Stirling and Webber, QCD and Collider Physics, section 4.3. Those are for alpha_s / 2 pi, and so have a
 * factor 4 here. */
#include "structure/kernels.h"

#include "base/particles.h"

/* ---- One loop ---- */

static fks_distribution quark_from_quark(const fks_argument *x) {
  return (fks_distribution){-2 * FKS_CF * (1 + x->z), {{4 * FKS_CF}, 3 * FKS_CF}};
}

static fks_distribution quark_from_gluon(const fks_argument *x) {
  return (fks_distribution){.regular = 2 * FKS_TF * (1 - 2 * x->z * x->rest)};
}

static fks_distribution gluon_from_quark(const fks_argument *x) {
  return (fks_distribution){.regular = 2 * FKS_CF * (1 + x->rest * x->rest) / x->z};
}

static fks_distribution gluon_from_gluon(const fks_argument *x) {
  return (fks_distribution){4 * FKS_CA * (1 / x->z - 2 + x->z * x->rest),
                            {{4 * FKS_CA}, 2 * fks_gamma(FKS_GLUON, (int)x->nf)}};
}

/* ---- Two loops ---- */

/* P_qq^V. Only the constant that multiplies p_qq = 2 / (1 - z) - 1 - z has a pole. */
static fks_distribution same_flavour(const fks_argument *x) {
  double z = x->z, l0 = x->l0, p = (1 + z * z) / x->rest, tf = FKS_TF * x->nf;
  double cusp = FKS_CA * (67.0 / 18 - FKS_ZETA2) - tf * 10 / 9;
  double abelian = -l0 * (p * (2 * x->l1 + 1.5) + 1.5 + 3.5 * z + 0.5 * (1 + z) * l0) - 5 * x->rest;
  double non_abelian = l0 * (p * (0.5 * l0 + 11.0 / 6) + 1 + z) + x->rest * 20 / 3;
  double of_flavours = -(p * l0 + 2 * x->rest) * 2 / 3;
  double delta = FKS_CF * (3.0 / 8 - 3 * FKS_ZETA2 + 6 * FKS_ZETA3) +
                 FKS_CA * (17.0 / 24 + FKS_ZETA2 * 11 / 3 - 3 * FKS_ZETA3) -
                 tf * (1.0 / 6 + FKS_ZETA2 * 4 / 3);
  return (fks_distribution){4 * FKS_CF *
                                (FKS_CF * abelian + FKS_CA * non_abelian + tf * of_flavours - cusp * (1 + z)),
                            {{8 * FKS_CF * cusp}, 4 * FKS_CF * delta}};
}

/* P_qqbar^V */
static fks_distribution opposite_flavour(const fks_argument *x) {
  double z = x->z, p = (1 + z * z) / (1 + z);
  return (fks_distribution){.regular = 8 * FKS_CF * (FKS_CF - FKS_CA / 2) *
                                       (p * fks_crossed_logarithms(x) + (1 + z) * x->l0 + 2 * x->rest)};
}

static fks_distribution plus(const fks_argument *x) {
  return fks_add_distribution(same_flavour(x), 1, opposite_flavour(x));
}

static fks_distribution minus(const fks_argument *x) {
  return fks_add_distribution(same_flavour(x), -1, opposite_flavour(x));
}

static fks_distribution singlet(const fks_argument *x) {
  double z = x->z, l0 = x->l0;
  return (fks_distribution){.regular = 4 * FKS_CF * FKS_TF *
                                       (20 / (9 * z) - 2 + 6 * z - z * z * 56 / 9 +
                                        l0 * (1 + 5 * z + z * z * 8 / 3 - (1 + z) * l0))};
}

static fks_distribution two_loop_quark_from_gluon(const fks_argument *x) {
  double z = x->z, l0 = x->l0, l1 = x->l1, ratio = l1 - l0;
  double p = 1 - 2 * z * x->rest, crossed = 1 + 2 * z * (1 + z);
  double abelian = 4 - 9 * z + 4 * l1 - l0 * (1 - 4 * z + (1 - 2 * z) * l0) +
                   p * (2 * ratio * (ratio - 2) - 4 * FKS_ZETA2 + 10);
  double non_abelian = (182 + 14 * z + 40 / z) / 9 + l0 * ((136 * z - 38) / 3 - (2 + 8 * z) * l0) - 4 * l1 +
                       2 * crossed * fks_crossed_logarithms(x) +
                       p * (l0 * (44.0 / 3 - l0) + 2 * l1 * (2 - l1) + 2 * FKS_ZETA2 - 218.0 / 9);
  return (fks_distribution){.regular = 2 * FKS_TF * (FKS_CF * abelian + FKS_CA * non_abelian)};
}

fks_evolution fks_unpolarised_evolution(void) {
  return (fks_evolution){{{quark_from_quark, quark_from_quark, NULL, quark_from_gluon}},
                         {{plus, minus, singlet, two_loop_quark_from_gluon}},
                         gluon_from_quark,
                         gluon_from_gluon};
}
