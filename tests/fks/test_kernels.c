/* The polarised kernels. No test of independence sees their finite terms, so each has a second source. */
#include "fks/splitting.h"
#include "support/testing.h"

static const double fractions[] = {0.003, 0.2, 0.5, 0.71, 0.999, 0};

static fks_kernels polarised_at(double z, fks_photon_scheme scheme) {
  fks_kernels kernels;
  fks_polarised_kernels_at(v_splat(1 - z), scheme, &kernels);
  return kernels;
}

/* The squared splitting amplitudes for a parton that keeps the helicity of its parent, and for one that has
 * the other: their sum is P, and their difference Delta P. */
static void are_differences_of_helicities(void **state) {
  (void)state;
  for (const double *at = fractions; *at; at++) {
    double z = *at, y = 1 - z;
    const double parts[FKS_SPLITTINGS][2] = {
        [FKS_SPLIT_QQ] = {FKS_CF * (1 + z * z) / y, 0},
        [FKS_SPLIT_GG] = {FKS_CA * (1 + pow(z, 4)) / (z * y), FKS_CA * pow(y, 3) / z},
        [FKS_SPLIT_GQ] = {FKS_CF / z, FKS_CF * y * y / z},
        [FKS_SPLIT_QG] = {FKS_TF * z * z, FKS_TF * y * y},
        [FKS_SPLIT_QPHOTON] = {FKS_NC * z * z, FKS_NC * y * y}};
    fks_kernels plain, polarised = polarised_at(z, FKS_SCHEME_MSBAR);
    fks_kernels_at(v_splat(y), true, FKS_SCHEME_MSBAR, &plain);
    for (int s = FKS_SPLIT_NONE + 1; s < FKS_SPLITTINGS; s++) {
      double sum = parts[s][0] + parts[s][1];
      assert_relative(plain.average[s][0], sum, 1e-12);
      assert_within(polarised.average[s][0], parts[s][0] - parts[s][1], 1e-12 * sum);
      assert_within(polarised.spin[s][0], 0, 0);
    }
  }
}

/* At one loop, the matching of a TMD onto the PDFs is -P'(z), with the scheme's term. These are the helicity
 * TMDs' of arXiv:1702.06558 as APFEL++ has them: in units of alpha_s / 4 pi, and for a quark and its
 * antiquark together from a gluon. */
static void finite_terms_are_those_of_the_helicity_tmds(void **state) {
  (void)state;
  for (const double *z = fractions; *z; z++) {
    fks_kernels kernels = polarised_at(*z, FKS_SCHEME_MSBAR);
    assert_relative(-2 * kernels.finite[FKS_SPLIT_QQ][0], 2 * FKS_CF * (1 - *z), 1e-12);
    assert_relative(-4 * kernels.finite[FKS_SPLIT_QG][0], 8 * FKS_TF * (1 - *z), 1e-12);
    assert_relative(-2 * kernels.finite[FKS_SPLIT_GQ][0], -4 * FKS_CF * (1 - *z), 1e-12);
    assert_relative(-2 * kernels.finite[FKS_SPLIT_GG][0], -8 * FKS_CA * (1 - *z), 1e-12);
  }
}

/* The rest of g1's coefficient function is the integral over the quark's angle, P [ln((1 - z) / z) - 1]. */
static double coefficient_of_g1(const fks_kernels *kernels, fks_splitting splitting, double z) {
  return kernels->average[splitting][0] * (log((1 - z) / z) - 1) - kernels->finite[splitting][0];
}

/* The gluon's is that of yadism 0.13.12, per colour factor. The photon's has NC for TR, and is 0 in
 * DIS_gamma. */
static void give_the_coefficient_functions_of_g1(void **state) {
  (void)state;
  for (const double *at = fractions; *at; at++) {
    double z = *at, expected = (2 * z - 1) * log((1 - z) / z) - 4 * z + 3;
    fks_kernels msbar = polarised_at(z, FKS_SCHEME_MSBAR), dis_gamma = polarised_at(z, FKS_SCHEME_DIS_GAMMA);
    assert_relative(coefficient_of_g1(&msbar, FKS_SPLIT_QG, z), FKS_TF * expected, 1e-12);
    assert_relative(coefficient_of_g1(&msbar, FKS_SPLIT_QPHOTON, z), FKS_NC * expected, 1e-12);
    assert_within(coefficient_of_g1(&dis_gamma, FKS_SPLIT_QPHOTON, z), 0, 1e-12);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(are_differences_of_helicities),
                                     cmocka_unit_test(finite_terms_are_those_of_the_helicity_tmds),
                                     cmocka_unit_test(give_the_coefficient_functions_of_g1)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
