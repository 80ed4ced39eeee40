#include "cards.h"

static void names_file_line_key_and_cause(void **state) {
  (void)state;
  assert_refused(PP "run:\n  seed: 1\n  precison: 1%\n", NULL,
                 "card.yaml:11: run.precison: unknown key; did you mean 'precision'?");
  assert_refused(PP, "beams.1.energy=-5", "card.yaml:--set: beams[1].energy: must be above 0");
  assert_refused(PP_HEAD "histograms:\n  h:\n    value: ht\n    edges:\n    - 1\n    - 3\n    - 2\n", NULL,
                 "card.yaml:13: histograms.h.edges[2]: edges must ascend, but 2 follows 3");
  assert_refused(PP, "beams.1.energy=null", "card.yaml:3: beams[1].energy: missing");
  assert_refused("", NULL, "card.yaml:1: empty");
  assert_refused("just words", NULL, "not a card");
  assert_refused(PP_HEAD, NULL, "histograms: missing");
  assert_refused(PP, "histograms.h={value: njets, edges: [1, 2, 3], smearing: 0.1}", "no spread to smear");
  assert_refused(PP, "variations.scales=5", "variations.scales: expected 3, 7 or 9 points");
}

static void suggests_the_nearest_word(void **state) {
  (void)state;
  assert_refused(PP, "histogram.a={}", "did you mean 'histograms'?");
  assert_refused(PP, "jets.j.radius=1", "did you mean 'r'?");
  assert_refused(PP, "jets.j.algorithm=antitk", "did you mean 'antikt'?");
  assert_refused(PP, "process.order=n3lo", "'n3lo' is not one of lo, nlo, nnlo");
  assert_refused(PP, "process.order=nnlo", "has no NNLO; those that have it are DIS with jets: 1");
  assert_refused(PP, "jets.akt4={algorithm: kt, r: 1} ; histograms.h.jets=akt04", "did you mean 'akt4'?");
  assert_refused(PP, "histograms.h.jets=other", "the card has j");
  assert_refused(PP, "beams.0={particle: gama, energy: 1}", "did you mean 'gamma'?");
  assert_refused(EE, "histograms.h.normalise=totl", "did you mean 'total'?");
  assert_refused(PP, "run.bananas=1", "the keys here are precision, time, points, seed, threads");
}

static void checks_ranges(void **state) {
  (void)state;
  assert_refused(PP, "subtraction.xi_cut=0", "must be above 0 and at most 1, not 0");
  assert_refused(PP, "subtraction.xi_cut=1.01", "at most 1");
  assert_refused(PP, "subtraction.delta_i=2.1", "at most 2");
  assert_refused(PP, "subtraction.delta_o=0", "above 0");
  assert_refused(PP, "subtraction.partition={type: kt, r: 2.1}", "r < 2 pi/3");
  assert_refused(PP, "subtraction.partition={type: cone, r: 1.05}", "r < pi/3");
  assert_refused(PP, "jets.j={algorithm: cone, r: 1.1} ; subtraction.partition.jets=j", "r < pi/3");
  assert_refused(PP, "jets.j.r=0", "above 0");
  assert_refused(PP, "jets.j.r=1e999", "must be finite");
  assert_refused(PP, "jets.j.r=.nan", "not a number");
  assert_refused(PP, "jets.j.r=1 GeV", "not a number");
  assert_refused(PP, "couplings.flavours=7", "from 1 to 6");
  assert_refused(PP, "couplings.flavours=4.5", "whole number");
  assert_refused(PP, "couplings.alpha_em=137", "below 1");
  assert_refused(PP, "run.seed=18446744073709551616", "from 0 to 18446744073709551615");
  assert_refused(PP, "run.seed=-1", "from 0 to");
  assert_refused(PP, "run.seed=9007199254740993.0", "plain digits");
  assert_refused(PP, "run.precision=1", "below 1");
  assert_refused(PP, "generation.ht_min=14 TeV", "below 13000");
  assert_refused(PP, "scale=-20", "above 0");
  assert_refused(GAMMA_P, "beams.1.flux.y=[0.8, 0.2]", "must be below the upper");
  assert_refused(GAMMA_P, "beams.1.flux.y=[0.2, 1.2]", "y[1]: must be at least 0 and at most 1");
}

static void checks_edges(void **state) {
  (void)state;
  assert_refused(PP, "histograms.h.edges=[1, 1]", "must ascend");
  assert_refused(PP, "histograms.h.edges=[1, .inf, .inf]", "must be finite");
  assert_refused(PP, "histograms.h.edges=[1 2 3]", "with commas between");
  assert_refused(PP, "histograms.h.edges=[-2 -1, 0]", "'-2 -1' is not a number");
  assert_refused(PP, "histograms.h.edges=[1, null, 2]", "found nothing");
  assert_refused(PP, "histograms.h.edges={from: 0, to: 1, bins: 2, log: true}", "start above 0");
  assert_refused(PP, "histograms.h.edges={from: 2, to: 1, bins: 2}", "to: must be above 2");
  assert_refused(PP, "histograms.h.edges={from: 1, to: 1.000000000000001, bins: 99}", "too narrow");
}

static void refuses_senseless_beams(void **state) {
  (void)state;
  assert_refused(PP, "beams.1=null", "a list of two beams");
  assert_refused(EE, "beams.1.particle=e-", "not each other's antiparticle");
  assert_refused(EE, "beams.1.particle=mu+", "not each other's antiparticle");
  assert_refused(EE, "beams.1.particle=gamma", "beams[0]: a lepton without a flux against a photon");
  assert_refused(GAMMA_P, "beams.0={particle: e-, energy: 9}", "against a photon");
  assert_refused(DIS, "beams.1.particle=e", "give the lepton's charge");
  assert_refused(DIS, "beams.1.pdf=grv", "a lepton has no PDF");
  assert_refused(PP, "beams.0.pdf=null", "beams[0].pdf: missing");
  assert_refused(PP, "beams.0.scheme=msbar", "only a photon");
  assert_refused(PP, "beams.0.flux={type: ww, q2_max: 1}", "the flux ww is that of");
  assert_refused(GAMMA_P, "beams.1.flux={type: proton}", "the flux proton is that of");
  assert_refused(GAMMA_P, "beams.1.flux.theta_max=0.03", "not both");
  assert_refused(GAMMA_P, "beams.1.flux.q2_max=null", "q2_max: missing");
  assert_refused(GAMMA_P, "beams.1.flux.b_min=3", "unknown key");
  assert_refused(PP, "beams.0.flux={type: nucleus, z: 82}", "b_min: missing");
  assert_refused(PP, "beams.0.flux={type: nucleus, z: 208, a: 82}", "at least 208");
  assert_refused(PP, "beams.0.flux={type: table, points: [[0.5, 1], [0.4, 1]]}", "points[1]: y must ascend");
  assert_refused(PP, "beams.0.flux={type: table, points: [[0.5, -1]]}", "not negative");
  assert_refused(PP, "beams.0.flux={type: table, points: [[0.5, 1]]}", "at least two points");
  assert_refused(PP, "beams.0.flux={type: table, points: [[0.4, 1], [0.5, 1]], y: [0.4, 0.6]}",
                 "beyond the table");
}

static void refuses_senseless_processes(void **state) {
  (void)state;
  assert_refused(PP, "process.jets=1", "at least 2");
  assert_refused(PP, "process.jets=2.5", "whole number");
  assert_refused(DIS, "process.jets=0", "at least 1");
  assert_refused(PP, "process.jets=6", "6 jets at LO and 5 at NLO");
  assert_refused(PP, "process={jets: 7, order: lo}", "6 jets at LO");
  assert_refused(DIS, "process.q2=null", "process.q2: missing");
  assert_refused(DIS, "process.q2=[0, 100]", "above 0");
  assert_refused(DIS, "process.y=[0, 0.001]", "out of reach");
  assert_refused(GAMMA_P, "process.q2=[1, 2]", "only DIS");
  assert_refused(PP, "process.exchange=photon", "only DIS and annihilation");
  assert_refused(PP, "process.components=[pointlike]", "only a photon beam");
  assert_refused(GAMMA_P, "beams.1.pdf=null ; process.components=[pointlike, hadronic]", "needs a pdf");
  assert_refused(GAMMA_GAMMA, "beams.1.pdf=null ; process.components=double_resolved", "both photons");
  assert_refused(GAMMA_P, "process.components=[]", "empty");
  assert_refused(EE, "couplings=null", "couplings.alpha_s: no beam has a PDF");
  assert_refused(PP, "generation.y_min=0.01", "only annihilation");
  assert_refused(EE, "generation={y_min: 0.01, kt_min: 1}", "not both");
}

static void refuses_senseless_analyses(void **state) {
  (void)state;
  assert_refused(PP, "jets.j={algorithm: durham, y_cut: 0.1}", "only in annihilation");
  assert_refused(EE, "jets.j={algorithm: jade, r: 1}", "no radius");
  assert_refused(PP, "jets.j={algorithm: ee_cambridge, y_cut: 0.1}", "only in annihilation");
  assert_refused(PP, "jets.j.algorithm=centauro", "only in DIS");
  assert_refused(DIS, "jets.j={algorithm: centauro, r: 1, frame: lab}", "clusters in the Breit frame");
  assert_refused(PP, "jets.j.algorithm=exclusive_kt", "d_cut");
  assert_refused(PP, "jets.j.d_cut=100", "only the algorithm exclusive_kt");
  assert_refused(PP, "jets.j.rank=ht", "the same for all jets");
  assert_refused(PP, "jets.j.keep=rg > 0.1", "need grooming");
  assert_refused(PP, "jets.j.soft_drop={z_cut: 0.5, beta: 0}", "groomed down to one parton");
  assert_refused(PP, "histograms.h.each_jet=dphi_lepton", "only in DIS");
  assert_refused(PP, "histograms.h.cut=chi_bz > 1", "only in annihilation");
  assert_refused(GAMMA_P, "histograms.h.cut=x_gamma_a > 0.5", "the first beam is a photon");
  assert_refused(PP, "jets.j.frame=breit", "only in DIS");
  assert_refused(PP, "jets.j.r_sep=1.3", "only the algorithm cone");
  assert_refused(PP, "jets.j.overlap=0.5", "only the algorithm siscone");
  assert_refused(PP, "jets={algorithm: kt, r: 1}", "needs a name");
  assert_refused(PP, "jets=null", "defines none");
  assert_refused(PP, "jets.k={algorithm: kt, r: 1}", "histograms.h.jets: missing");
  assert_refused(PP, "histograms.h.value=ht", "not both");
  assert_refused(PP, "histograms.h.edges=null", "edges: missing");
  assert_refused(PP, "histograms.h.each_jet=null", "nothing to bin");
  assert_refused(PP, "histograms.h={where: pt > 1}", "use cut");
  assert_refused(PP, "histograms.h.normalise=true", "only annihilation and DIS");
}

static void refuses_bad_settings(void **state) {
  (void)state;
  assert_refused(PP, "run.seed", "card.yaml:--set: 'run.seed' is not KEY.PATH=VALUE");
  assert_refused(PP, "run.seed=", "is not KEY.PATH=VALUE");
  assert_refused(PP, "run..seed=1", "joined by dots");
  assert_refused(PP, "=1", "joined by dots");
  assert_refused(PP, "beams[0.energy=1", "joined by dots");
  assert_refused(PP, "beams.3.energy=1", "beams.3: no such item");
  assert_refused(PP, "beams.energy=1", "no such item");
  assert_refused(PP, "beams.2.pdf=null", "no such item");
  assert_refused(PP "run: {seed: 2}", "run.sede=null", "did you mean 'seed'?");
  assert_refused(PP, "histograms.hh.cut=null", "did you mean 'h'?");
  assert_refused(PP, "histograms.h.edges=[1, 2", "card.yaml:--set: histograms.h.edges: not valid YAML");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(names_file_line_key_and_cause),
      cmocka_unit_test(suggests_the_nearest_word),
      cmocka_unit_test(checks_ranges),
      cmocka_unit_test(checks_edges),
      cmocka_unit_test(refuses_senseless_beams),
      cmocka_unit_test(refuses_senseless_processes),
      cmocka_unit_test(refuses_senseless_analyses),
      cmocka_unit_test(refuses_bad_settings),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
