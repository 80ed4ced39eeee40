/* Soft and collinear limits point by point in every sector and channel, poles, and the partition's sum. */
#include "processes.h"

static void hold_for_the_closed_forms(void **state) {
  const char *const cards[] = {TOY_PROTONS DIJETS(30),
                               TOY_PHOTOPRODUCTION DIJETS(15),
                               TOY_PHOTONS DIJETS(15),
                               TOY_DIS INCLUSIVE_DIS,
                               TOY_DIS_LEPTON_FIRST INCLUSIVE_DIS,
                               TOY_DIS BREIT_JETS(2, 1),
                               TOY_DIS_LEPTON_FIRST BREIT_JETS(2, 1),
                               TOY_ANNIHILATION DURHAM_JETS(2),
                               TOY_ANNIHILATION DURHAM_JETS(3)};
  const char *const settings[] = {NULL, "subtraction.partition={type: kt, r: 0.6} ; couplings.flavours=3",
                                  "subtraction.partition={type: cone, r: 0.8} ; couplings.flavours=6"};
  for (size_t k = 0; k < sizeof cards / sizeof cards[0]; k++)
    for (size_t s = 0; s < 3; s++)
      check_points(state, cards[k], settings[s]);
}

static void hold_for_more_jets(void **state) {
  check_points(state, TOY_PROTONS HARD_JETS(3, 30), NULL);
  check_points(state, TOY_PHOTOPRODUCTION HARD_JETS(3, 15), "process.components=[pointlike]");
  check_points(state, TOY_PHOTONS HARD_JETS(3, 15), "process.components=[direct]");
  check_points(state, TOY_DIS BREIT_JETS(3, 3), NULL);
  check_points(state, TOY_ANNIHILATION DURHAM_JETS(4), NULL);
}

static void hold_with_bosons(void **state) {
  const char *const cards[] = {
      TOY_PROTONS VECTOR_BOSON("z", 0),  TOY_PROTONS VECTOR_BOSON("w+", 0), TOY_PROTONS VECTOR_BOSON("z", 1),
      TOY_PROTONS VECTOR_BOSON("w-", 1), TOY_PROTONS VECTOR_BOSON("z", 2),  TOY_PROTONS VECTOR_BOSON("w+", 2),
      TOY_PROTONS ONE_PHOTON(1),         TOY_PROTONS ONE_PHOTON(2),         TOY_PROTONS TWO_PHOTONS(0),
      TOY_PROTONS TWO_PHOTONS(1),        TOY_PHOTOPRODUCTION ONE_PHOTON(1)};
  for (size_t k = 0; k < sizeof cards / sizeof cards[0]; k++)
    check_points(state, cards[k], NULL);
  check_points(state, TOY_PHOTOPRODUCTION ONE_PHOTON(2), "process.components=[pointlike]");
  check_points(state, TOY_DIS INCLUSIVE_DIS, "process.exchange=w");
  check_points(state, TOY_DIS_LEPTON_FIRST BREIT_JETS(2, 1), "process.exchange=w");
  check_points(state, TOY_DIS BREIT_JETS(3, 3), "process.exchange=w");
}

int main(void) {
  const struct CMUnitTest tests[] = {CARD_TEST(hold_for_the_closed_forms), CARD_TEST(hold_for_more_jets),
                                     CARD_TEST(hold_with_bosons)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
