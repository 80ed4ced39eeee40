/* The coefficient functions of F_2, F_L and F_3.
 *
 * At two loops they are those of Zijlstra and van Neerven, Phys. Lett. B272 (1991) 127, B273 (1991) 476 and
 * B297 (1992) 377, and of Sanchez Guillen et al., Nucl. Phys. B353 (1991) 337, as van Neerven and Vogt
 * parametrise them to a few parts in a thousand: hep-ph/9907472 (non-singlet) and hep-ph/0006154 (singlet).
 * A fit has a small delta function of its own, which mends its moments. */
#include "structure/kernels.h"

#include "base/particles.h"

/* ---- One loop ---- */

static fks_distribution f3_quark(const fks_argument *x) {
  double z = x->z;
  return (fks_distribution){2 * FKS_CF * (2 + z - (1 + z) * x->l1 - (1 + z * z) * x->l0 / x->rest),
                            {{-3 * FKS_CF, 4 * FKS_CF}, -FKS_CF * (9 + 4 * FKS_ZETA2)}};
}

static fks_distribution f2_quark(const fks_argument *x) {
  fks_distribution c = f3_quark(x);
  c.regular += 2 * FKS_CF * (1 + x->z);
  return c;
}

static fks_distribution fl_quark(const fks_argument *x) {
  return (fks_distribution){.regular = 4 * FKS_CF * x->z};
}

static fks_distribution f2_gluon(const fks_argument *x) {
  double both = x->z * x->rest;
  return (fks_distribution){.regular = (1 - 2 * both) * (x->l1 - x->l0) - 1 + 8 * both};
}

static fks_distribution fl_gluon(const fks_argument *x) {
  return (fks_distribution){.regular = 4 * x->z * x->rest};
}

/* ---- Two loops, non-singlet ---- */

/* A fit is a sum of these terms. */
typedef struct {
  double one, z, l0[3], l1[3]; /* the logarithms' first to third powers */
  double l0_l1, l0_l1_l1, l0_l0_l1, z_l0_l0, delta;
} fit;

static double powers_of(double l, const double factors[3]) {
  return l * (factors[0] + l * (factors[1] + l * factors[2]));
}

static fks_distribution fit_at(const fit *f, const fks_argument *x) {
  double l0 = x->l0, l1 = x->l1;
  return (fks_distribution){f->one + x->z * (f->z + f->z_l0_l0 * l0 * l0) + powers_of(l0, f->l0) +
                                powers_of(l1, f->l1) +
                                l0 * l1 * (f->l0_l1 + f->l0_l1_l1 * l1 + f->l0_l0_l1 * l0),
                            {.delta = f->delta}};
}

/* F_2 and F_3 have the same soft and virtual part. */
static fks_distribution with_endpoint(const fit *plain, const fit *per_flavour, const fks_argument *x) {
  double nf = x->nf;
  fks_distribution sum = {
      .end = {{188.64 + 6.3489 * nf, -31.105 - 8.5926 * nf, -61.3333 + 1.77778 * nf, 14.2222},
              -338.531 + 46.844 * nf}};
  return fks_add_distribution(fks_add_distribution(sum, 1, fit_at(plain, x)), nf, fit_at(per_flavour, x));
}

static const fit F2_PER_FLAVOUR = {
    -5.691, -37.91, {5.770, 2.244}, {22.95, -1.707}, .l0_l1 = 17.97, .l0_l0_l1 = 3.036, .delta = -0.0035};
static const fit F3_PER_FLAVOUR = {-6.337,         -14.97,        {8.683, 2.207}, {25.00, -0.808, 0.042},
                                   .l0_l1 = 9.684, .delta = 0.013};

static fks_distribution f2_plus(const fks_argument *x) {
  static const fit f = {-69.59,
                        -1008,
                        {5.986, -17.08, -2.835},
                        {-660.7, 71.08, -17.19},
                        .l0_l1_l1 = -174.8,
                        .l0_l0_l1 = 95.09,
                        .delta = 0.485};
  return with_endpoint(&f, &F2_PER_FLAVOUR, x);
}

static fks_distribution f2_minus(const fks_argument *x) {
  static const fit f = {-84.18,
                        -1010,
                        {-1.235, -19.56, -3.748},
                        {-663.0, 71.08, -17.19},
                        .l0_l1_l1 = -192.4,
                        .l0_l0_l1 = 80.41,
                        .delta = 0.537};
  return with_endpoint(&f, &F2_PER_FLAVOUR, x);
}

static fks_distribution f3_plus(const fks_argument *x) {
  static const fit f = {
      -242.9, -467.2, {-79.14, -30.14, -3.049}, {-396.1, 94.61, -15.20}, .l0_l1_l1 = -92.43, .delta = -0.152};
  return with_endpoint(&f, &F3_PER_FLAVOUR, x);
}

static fks_distribution f3_minus(const fks_argument *x) {
  static const fit f = {
      -206.1, -576.8, {-67.60, -33.31, -3.922}, {-409.6, 94.61, -15.20}, .l0_l1_l1 = -147.9, .delta = -0.104};
  return with_endpoint(&f, &F3_PER_FLAVOUR, x);
}

/* The part with nf is exact. */
static fks_distribution longitudinal(const fit *plain, const fks_argument *x) {
  fks_distribution c = fit_at(plain, x);
  c.regular += x->nf * (16.0 / 27) * (6 + x->z * (6 * x->l1 - 12 * x->l0 - 25));
  return c;
}

static fks_distribution fl_plus(const fks_argument *x) {
  static const fit f = {-40.41,           97.48,          {-14.85, -0.031}, {-55.79, 13.62}, .l0_l1 = -150.5,
                        .z_l0_l0 = 26.56, .delta = -0.164};
  return longitudinal(&f, x);
}

static fks_distribution fl_minus(const fks_argument *x) {
  static const fit f = {-52.27,           100.8,          {-22.21, -0.043}, {-59.12, 13.30}, .l0_l1 = -141.7,
                        .z_l0_l0 = 23.29, .delta = -0.150};
  return longitudinal(&f, x);
}

/* ---- Two loops, singlet. The published fits are for a quark and its antiquark together. ---- */

static fks_distribution f2_singlet(const fks_argument *x) {
  double z = x->z, l0 = x->l0, l1 = x->l1;
  double pair = x->rest * (5.290 / z - 0.101 * l1 * l1 * l1) + l0 * (39.78 + l0 * (-2.086 + 4.310 * l0)) +
                l0 * l1 * (30.23 + l0 * (13.80 * z - 24.75));
  return (fks_distribution){.regular = pair / 2};
}

static fks_distribution f2_two_loop_gluon(const fks_argument *x) {
  double l0 = x->l0, l1 = x->l1;
  double pair = 392.4 + (11.90 + 1494 * l1) / x->z + l0 * (-284.8 + l0 * (-59.48 + 5.319 * l0)) +
                l1 * (-1483 + l1 * (-24.00 + l1 * (6.445 + 209.4 * x->rest))) -
                l0 * l1 * (724.1 * l0 + 871.8 * l1);
  return (fks_distribution){pair / 2, {.delta = -0.28 / 2}};
}

static fks_distribution fl_singlet(const fks_argument *x) {
  double z = x->z, rest = x->rest, l0 = x->l0;
  double pair = (0.421 + 1.520 * z) * l0 * l0 +
                rest * (28.09 * l0 + rest * ((15.94 - 5.212 * z) * x->l1 + rest * (19.27 - 2.370 / z)));
  return (fks_distribution){.regular = pair / 2};
}

static fks_distribution fl_two_loop_gluon(const fks_argument *x) {
  double z = x->z, l0 = x->l0, l1 = x->l1;
  double pair = z * l0 * (1161 * l1 + 60.06 * l0) +
                x->rest * (l1 * (864.8 + (94.74 - 49.20 * z) * l1) + 39.66 * l0 - 5.333 / z);
  return (fks_distribution){.regular = pair / 2};
}

fks_coefficients fks_unpolarised_coefficients(fks_structure structure) {
  static const fks_coefficients all[FKS_STRUCTURES] = {
      [FKS_F2] = {{{f2_quark, f2_quark, NULL, f2_gluon}},
                  {{f2_plus, f2_minus, f2_singlet, f2_two_loop_gluon}}},
      [FKS_FL] = {{{fl_quark, fl_quark, NULL, fl_gluon}},
                  {{fl_plus, fl_minus, fl_singlet, fl_two_loop_gluon}}},
      [FKS_F3] = {{{f3_quark, f3_quark}}, {{f3_plus, f3_minus}}}};
  return all[structure];
}
