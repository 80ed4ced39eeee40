/* The self-tests with polarised beams: limits, poles, and independence channel by channel. */
#include "processes.h"

#define PROTON "{particle: p, energy: 400, pdf: MRSAp_evolved, polarised_pdf: ToyPol_proton}"
#define PHOTON "{particle: gamma, energy: 40, pdf: GRVG_HO, polarised_pdf: ToyPol_photon}"
#define BEAMS(first, second) "beams: [" first ", " second "]\n"
#define PROTONS BEAMS(PROTON, PROTON)
#define ELECTRON_PROTON BEAMS("{particle: e-, energy: 40}", PROTON)
#define W_BOSON "process: {bosons: [w-], jets: 0}\nhistograms: {h: {}}\n"

static void limits_and_poles_hold(void **state) {
  check_points(state, PROTONS DIJETS(30), "process.spin=double");
  check_points(state, PROTONS HARD_JETS(3, 30), "process.spin=double");
  check_points(state, PROTONS W_BOSON, "process.spin=second");
  check_points(state, BEAMS(PHOTON, PHOTON) DIJETS(15), "process.spin=double");
  check_points(state, ELECTRON_PROTON BREIT_JETS(2, 1), "process.spin=double");
  check_points(state, ELECTRON_PROTON BREIT_JETS(2, 1), "process.spin=first");
  check_points(state, ELECTRON_PROTON BREIT_JETS(2, 1), "process.spin=second ; process.exchange=w");
  check_points(state, TOY_ANNIHILATION DURHAM_JETS(3), "process.spin=first");
}

static void no_channel_depends_on_the_subtraction(void **state) {
  check_channels(state, PROTONS DIJETS(30), "process.spin=double ; scale={mu_r: ht, mu_f: ht / 5}", 0.06,
                 0.16);
  check_channels(state, BEAMS(PROTON, PHOTON) DIJETS(15),
                 "process.spin=double ; process.components=pointlike", 0.1, 0.06);
  check_channels(state, ELECTRON_PROTON INCLUSIVE_DIS, "process.spin=second", 0.04, 0.06);
}

int main(void) {
  const struct CMUnitTest tests[] = {CARD_TEST(limits_and_poles_hold),
                                     CARD_TEST(no_channel_depends_on_the_subtraction)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
