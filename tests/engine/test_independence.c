/* No channel's cross section may depend on xi_cut, the deltas, the partition or the technical cut. */
#include "processes.h"

static void of_two_hadrons(void **state) {
  check_channels(state, TOY_PROTONS DIJETS(30), "scale={mu_r: ht, mu_f: ht / 5}", 0.15, 0.05);
}

static void of_photons(void **state) {
  check_channels(state, TOY_PHOTOPRODUCTION DIJETS(15), "process.components=[pointlike]", 0.3, 0.03);
  check_channels(state, TOY_PHOTONS DIJETS(15), "process.components=[direct]", 0.15, 0.01);
}

static void of_dis(void **state) {
  check_channels(state, TOY_DIS INCLUSIVE_DIS, "process.exchange=photon", 0.3, 0.01);
  check_channels(state, TOY_DIS_LEPTON_FIRST BREIT_JETS(2, 1), NULL, 0.3, 0.05);
}

static void of_annihilation(void **state) {
  check_channels(state, TOY_ANNIHILATION DURHAM_JETS(2), NULL, 0.15, 0.005);
  check_channels(state, TOY_ANNIHILATION DURHAM_JETS(3), NULL, 0.15, 0.02);
}

static void of_bosons(void **state) {
  check_channels(state, TOY_PROTONS VECTOR_BOSON("w-", 0), NULL, 0.2, 0.05);
  check_channels(state, TOY_PHOTOPRODUCTION ONE_PHOTON(1), "process.components=[pointlike]", 0.15, 0.05);
}

int main(void) {
  const struct CMUnitTest tests[] = {CARD_TEST(of_two_hadrons), CARD_TEST(of_photons), CARD_TEST(of_dis),
                                     CARD_TEST(of_annihilation), CARD_TEST(of_bosons)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
