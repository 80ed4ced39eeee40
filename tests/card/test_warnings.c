#include "cards.h"

#define NO_Z "process.exchange=photon ; "

static void assert_warns(void **state, const char *text, const char *settings, const char *warning) {
  const fks_card *card = load(state, text, settings);
  require(card->n_warnings == 1, "%d warnings for %s", card->n_warnings, settings);
  assert_holds(card->warnings[0], warning);
}

static void assert_quiet(void **state, const char *text, const char *settings) {
  const fks_card *card = load(state, text, settings);
  require(card->n_warnings == 0, "%s for %s", card->warnings[0], settings);
}

#define KEEP "jets.j.keep=pt > 20 and abs(y) < 2 ; "

static void warns_of_symmetric_cuts(void **state) {
  const char *symmetric[] = {
      "histograms.h={cut: pt1 > 20 and pt2 > 20}",
      "histograms.h={cut: 20 <= pt2 < 90 and pt1 > 20.5}",
      "histograms.h={cut: pt2 > 20}",
      "histograms.h={cut: 'min(pt1, pt2) > 10 * 2'}",
      "histograms.h={value: pt1, cut: pt2 > 20, edges: [20, 30]}",
      "histograms.h={value: [y1, pt2], cut: pt2 > 20, edges: [[0, 1], [20, 30]]}",
      KEEP "histograms.h={cut: njets >= 2}",
      KEEP "histograms.h={cut: pt1 + pt2 > 40}",
      KEEP "histograms.h={cut: njets >= 2 and sum_jets(pt) > 40}",
      KEEP "histograms.h={value: m12, edges: [100, 200]}",
      KEEP "histograms.h.cut=njets > 1",
  };
  for (size_t i = 0; i < sizeof symmetric / sizeof *symmetric; i++)
    assert_warns(state, PP, symmetric[i],
                 "histograms.h: the cuts on the two jets are symmetric, or nearly so, at pt = 20 GeV");
  assert_warns(state, PP, "histograms.h={cut: pt1 > 15 and pt2 > 20} ; process.order=lo",
               "are the two swapped?");
  assert_warns(state, DIS, "jets.j.frame=breit ; histograms.h={cut: pt2 > 8}", "symmetric");
  assert_warns(state, PP,
               KEEP "histograms={a: {cut: njets > 1}, b: {cut: m12 > 9}, c: {}, d: {cut: pt2 > 1}}",
               "(likewise b, d)");
}

static void is_quiet_about_safe_cuts(void **state) {
  assert_quiet(state, PP,
               "jets.j.rank=-abs(y) ; histograms.h={cut: pt1 > 20 and pt2 > 40} ; process.order=lo");
  assert_quiet(state, PP, "histograms.h={cut: pt1 > 22 and pt2 > 20}");
  assert_quiet(state, PP, "histograms.h={value: [y1, pt1], cut: pt2 > 20, edges: [[0, 1], [25, 30]]}");
  assert_quiet(state, PP, "histograms.h={cut: pt2 > 20} ; process.order=lo");
  assert_quiet(state, PP, KEEP "histograms.h.where=abs(y) < 1");
  assert_quiet(state, PP, KEEP "histograms.h={cut: njets >= 1}");
  assert_quiet(state, PP, KEEP "histograms.h={cut: njets >= 2 and sum_jets(pt) > 50}");
  assert_quiet(state, PP, KEEP "histograms.h={cut: njets >= 3}");
  assert_quiet(state, PP, KEEP "histograms.h={cut: pt1 + pt2 > 50}");
  assert_quiet(state, PP, KEEP "histograms.h={cut: njets >= 2 and ht > 60}");
  assert_quiet(state, PP, KEEP "histograms.h={value: (pt1 + pt2) / 2, edges: [25, 40]}");
  assert_quiet(state, DIS, "histograms.h={cut: pt2 > 8}");
}

static void warns_at_sudakov_edges(void **state) {
  assert_warns(state, PP, "histograms.h={value: dphi12, edges: [2, 3.1, pi]}",
               "dphi12 between 3.042 and 3.142");
  assert_warns(state, PP, "histograms.h={value: dphi12 * 180 / pi, edges: [90, 178, 180]}", "dphi12");
  assert_warns(state, PP, "histograms.h={value: dphi12, edges: [2, 3.14]}", "dphi12");
  assert_warns(state, GAMMA_P, "histograms.h={value: x_gamma, edges: [0.5, 0.97, 1]}", "x_gamma");
  assert_warns(state, GAMMA_P, "histograms.h.cut=x_gamma > 0.95", "x_gamma");
  assert_warns(state, DIS, "histograms.h={value: tau_zq, edges: [0.01, 0.1]}", "tau_zq between");
  assert_warns(state, DIS, "histograms.h={value: dphi_lepton1, edges: [2, 3.1]}", "dphi_lepton between");
  assert_warns(state, EE, NO_Z "histograms.h={value: log(1 - thrust), edges: [-5, -2]}", "thrust between");
  assert_warns(state, EE, NO_Z "histograms.h={value: c_parameter, edges: [0.02, 0.2]}",
               "c_parameter between");
  assert_warns(state, EE, NO_Z "histograms.h={value: c_parameter, edges: [0.7, 0.74, 0.76]}", "shoulder");

  assert_quiet(state, PP, "histograms.h={value: dphi12, edges: [2, 2.95, pi]}");
  assert_quiet(state, PP, "histograms.h={value: dphi13, edges: [2, 3.1, pi]}");
  assert_quiet(state, GAMMA_P, "histograms.h={value: x_gamma, edges: [0.1, 0.75, 0.9, 1]}");
  assert_quiet(state, GAMMA_P, "histograms.h.cut=x_gamma > 0.95 ; process.components=hadronic");
  assert_quiet(state, EE, NO_Z "histograms.h={value: 1 - thrust, edges: [0.02, 0.05]}");
  assert_quiet(state, EE, NO_Z "histograms.h={value: c_parameter, edges: [0.1, 0.7, 0.75, 0.8]}");
}

static void warns_of_narrow_jets(void **state) {
  assert_warns(state, PP, "jets.j.r=0.05", "r = 0.05");
  assert_warns(state, EE, NO_Z "jets.d={algorithm: durham, y_cut: 1e-4} ; histograms.h={cut: njets == 3}",
               "y_cut = 0.0001");
  assert_quiet(state, PP, "jets.j.r=0.2");
}

static void warns_of_likely_slips(void **state) {
  assert_warns(state, PP, "histograms.h={cut: pt4 > 20}", "stays empty");
  assert_warns(state, PP, "histograms.h={cut: njets >= 3} ; process.order=lo", "at most 2 partons");
  assert_warns(state, PP, "beams.1.particle=pbra", "did you mean 'pbar'?");
  assert_quiet(state, PP, "beams.0.particle=pi- ; beams.1.particle=Pb");
}

static void warns_of_edges_outside_the_range(void **state) {
  assert_warns(state, PP, "histograms.h={each_jet: phi, edges: [0, 2 * pi]}",
               "phi is only from -3.142 to 3.142");
  assert_warns(state, PP, "histograms.h={each_jet: phi * 180 / pi, edges: [0, 90, 200, 360]}",
               "1 bin stays empty");
  assert_warns(state, PP, "histograms.h={each_jet: [pt, abs(y)], edges: [[20, 30], [-2, 0, 2]]}", "abs(y)");
  assert_warns(state, PP, "histograms.h={value: dphi12, edges: [90, 180]}", "dphi12");
  assert_warns(state, PP, "histograms.h={value: dphi12, edges: [-pi, 2]}", "dphi12");
  assert_warns(state, PP, "histograms.h={value: cos(dphi12), edges: [0, pi]}", "-1 to 1");
  assert_warns(state, PP, "histograms.h={value: 'exp(abs(y1 - y2))', edges: [0, 0.5, 2]}", "from 1 to inf");
  assert_warns(state, PP, "histograms.h.edges=[5000, 7000, 9000]", "6500 with this card's beams");
  assert_warns(state, GAMMA_P, "histograms.h={value: x_gamma, edges: [0, 75, 100]}", "x_gamma");
  assert_warns(state, DIS, "histograms.h={value: q2, edges: [100, 200, 500]}", "filled only in part");
  assert_warns(state, DIS, "histograms.h={value: log10(x_bj), edges: [0.01, 0.1]}", "log10(x_bj)");
  assert_warns(state, EE, NO_Z "histograms.h={value: thrust, edges: [0.05, 0.1, 0.3]}", "2 bins stay empty");
}

static void is_quiet_about_rounded_edges(void **state) {
  assert_quiet(state, PP, "histograms.h={each_jet: phi, edges: {from: -3.2, to: 3.2, bins: 64}}");
  assert_quiet(state, PP, "histograms.h={each_jet: phi, edges: [-4, 0, 4]}");
  assert_quiet(state, PP, "histograms.h={value: dphi12, edges: [0, 2, 3.2]}");
  assert_quiet(state, PP, "histograms.h={value: njets, edges: [-0.5, 0.5, 1.5, 2.5]}");
  assert_quiet(state, PP, "histograms.h={value: '(pt1 - pt2) / (pt1 + pt2)', edges: [-1, 0.1, 1]}");
  assert_quiet(state, PP, "histograms.h.edges=[20, 1e5]");
  assert_quiet(state, GAMMA_P, "histograms.h={value: x_gamma, edges: [0, 0.75, 1, 1.1]}");
  assert_quiet(state, DIS, "process.y=[0.01, 0.95] ; histograms.h={value: y_bj, edges: [0, 0.1, 1]}");
}

static void warns_of_cuts_outside_the_range(void **state) {
  assert_warns(state, PP, "jets.j.keep=0 < phi < 2 * pi", "6.28319 always holds");
  assert_warns(state, PP, "histograms.h.where=phi > 4 or phi < 1", "4 never holds");
  assert_warns(state, PP, "histograms.h.cut=dphi12 < 170", "170 always holds");
  assert_warns(state, DIS, "histograms.h.cut=q2 < 80", "never holds");
  assert_quiet(state, PP, "histograms.h.where=0 <= abs(y) < 1e3 and -3.2 < phi < 3.2 and 0 < pt < 1e9");
  assert_quiet(state, DIS, "histograms.h.cut=q2 > 100 and y_bj <= 1");
}

static void warns_of_alpha_at_zero_near_the_z(void **state) {
  assert_warns(state, EE, NULL, "about 12% too low");
  assert_warns(state, EE, "couplings.alpha_em=1/137", "alpha_em");
  assert_quiet(state, EE, "couplings.alpha_em=1/128.9");
  assert_quiet(state, EE, "histograms.h.normalise=true");
  assert_quiet(state, EE, "process.exchange=photon");
  assert_quiet(state, EE, "beams.0.energy=5.3 ; beams.1.energy=5.3");
  assert_warns(state, DIS, "process.q2=[1e4, 5e4]", "above the Z's mass");
  assert_warns(state, DIS, "histograms.h.cut=sqrt(q2) > 100", "above the Z's mass");
  assert_warns(state, DIS, "histograms.h={value: q2, edges: [1e4, 1.5e4]}", "above the Z's mass");
  assert_quiet(state, DIS, "histograms.h={value: q2, edges: [150, 1e4, 1.5e4]}");
}

static void warns_of_ranks_that_tie(void **state) {
#define DIJETS_AT_LO "process.order=lo ; histograms.h="
#define Z_AT_LO "process={bosons: [z], mass: [66, 116], jets: 0, order: lo} ; histograms.h="
  const char *arbitrary[] = {DIJETS_AT_LO "{value: abs(y1), cut: pt1 > 20, edges: [0, 1]}",
                             DIJETS_AT_LO "{cut: pt1 > 20 and 2.1 < eta2 < 2.2}",
                             DIJETS_AT_LO "{cut: pt1 > 20 and abs(y1) < 1 and abs(y2) < 2}",
                             DIJETS_AT_LO "{cut: pt1 > 20, weight: pt1 * exp(y1)}",
                             Z_AT_LO "{value: eta_lepton1, edges: [0, 1]}",
                             Z_AT_LO "{cut: e_lepton2 > 50}"};
  const char *sound[] = {DIJETS_AT_LO "{value: abs(y1 - y2), cut: pt1 > 30 and pt2 > 20, edges: [0, 1]}",
                         DIJETS_AT_LO "{cut: pt1 > 20 and abs(y1) < 1 and abs(y2) < 1}",
                         DIJETS_AT_LO "{cut: pt1 > 20, weight: pt1 * exp(y1) + pt2 * exp(y2)}",
                         DIJETS_AT_LO "{cut: pt1 > 20 and y1 > 2} ; jets.j.rank=y",
                         DIJETS_AT_LO "{cut: pt3 > 20 and y1 > 2} ; process.jets=3",
                         Z_AT_LO "{value: eta_lepton_plus, cut: pt_lepton1 > 25, edges: [0, 1]}",
                         Z_AT_LO "{cut: 'max(abs(eta_lepton1), abs(eta_lepton2)) < 2.5'}",
                         Z_AT_LO "{cut: eta_lepton1 > 0} ; process.bosons=[w+]"};
  for (size_t i = 0; i < sizeof arbitrary / sizeof *arbitrary; i++)
    assert_warns(state, PP, arbitrary[i], "their ranks and the result are arbitrary");
  for (size_t i = 0; i < sizeof sound / sizeof *sound; i++)
    assert_quiet(state, PP, sound[i]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      CARD_TEST(warns_of_symmetric_cuts),          CARD_TEST(is_quiet_about_safe_cuts),
      CARD_TEST(warns_at_sudakov_edges),           CARD_TEST(warns_of_narrow_jets),
      CARD_TEST(warns_of_ranks_that_tie),          CARD_TEST(warns_of_likely_slips),
      CARD_TEST(warns_of_edges_outside_the_range), CARD_TEST(is_quiet_about_rounded_edges),
      CARD_TEST(warns_of_cuts_outside_the_range),  CARD_TEST(warns_of_alpha_at_zero_near_the_z)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
