/* Photons, W and Z in the card: the process that it builds, its refusals and its warnings. */
#include "card/build_process.h"
#include "card/resolved.h"
#include "cards.h"

#define WITH(bosons)                                                                                         \
  PP_BEAMS "process: {" bosons "}\n"                                                                         \
           "jets: {j: {algorithm: antikt, r: 0.4, keep: pt > 30}}\n"                                         \
           "histograms: {h: {}}\n"
#define Z WITH("bosons: [z], jets: 0, mass: [66, 116]")
#define W WITH("bosons: [w+], jets: 0")
#define CONE "{r: 0.4, epsilon: 0.1}"
#define PHOTON WITH("bosons: [photon], jets: 1") "isolation: " CONE "\n"
#define TWO_PHOTONS WITH("bosons: [photon, photon], jets: 0") "isolation: " CONE "\n"
#define MIXED                                                                                                \
  "histograms.z.process={bosons: [z], mass: [81, 101]} ; histograms.w.process.bosons=w- ; "                  \
  "histograms.jets={cut: pt1 > 99, process: {bosons: [], jets: 2}} ; isolation.fixed={r: 0.5, et_max: 0.1 "  \
  "* pt}"

static const double G_FERMI = 1.1663788e-5;

/* Without its channels. */
static fks_process process_of(const fks_card *card, int histogram) {
  fks_arena arena = {0};
  fks_process process;
  assert_true(fks_build_process(card, card->histograms[histogram].process, 0, &arena, &process));
  fks_arena_release(&arena);
  return process;
}

static double fermi_constant_of(fks_process p) {
  return M_PI * p.alpha_em / (M_SQRT2 * p.model.sin2_theta_w * pow(p.model.w_mass, 2));
}

static void the_weak_couplings_come_from_the_fermi_constant(void **state) {
  const fks_card *card = load(state, PHOTON, MIXED);
  assert_exactly(process_of(card, 0).alpha_em, 1 / 137.035999);
  assert_within(fermi_constant_of(process_of(card, 1)) / G_FERMI, 1, 1e-14);
  assert_within(fermi_constant_of(process_of(card, 2)) / G_FERMI, 1, 1e-14);
  card = load(state, DIS, "histograms.cc={cut: q2 > 0, process: {exchange: w}}");
  assert_true(process_of(card, 0).alpha_em == 1 / 137.035999 &&
              process_of(card, 0).model.sin2_theta_w == 0.23122);
  assert_within(fermi_constant_of(process_of(card, 1)) / G_FERMI, 1, 1e-14);
  fks_process own =
      process_of(load(state, W, "couplings={alpha_em: 1/132, sin2_theta_w: 0.22, ckm: diagonal}"), 0);
  assert_true(own.alpha_em == 1. / 132 && own.model.sin2_theta_w == 0.22);
  assert_true(own.ckm.squared[1][1] == 1 && own.ckm.squared[0][1] == 0 && own.ckm.squared[2][2] == 0);
}

static void the_colourless_legs_follow_the_partons(void **state) {
  fks_process process = process_of(load(state, W, "process.jets=1"), 0);
  assert_true(process.legs.count == 5 && process.legs.at[3].pdg == 12 && process.legs.at[4].pdg == -11);
  assert_true(process.mass_min == 0 && process.mass_max == 13000);
  process = process_of(load(state, DIS, "process.exchange=w"), 0);
  assert_true(process.legs.at[4].pdg == 12 && process.model.w_exchange && !process.model.z_exchange);
}

static void assert_reads_back(const fks_card *card) {
  json_t *resolved = fks_resolved_card(card);
  char *text = json_dumps(resolved, 0);
  fks_card *again;
  fksjet_error error;
  require(fks_card_read_stored(text, "stored", &again, &error) == FKSJET_OK, "%s", error.message);
  json_t *second = fks_resolved_card(again);
  assert_true(json_equal(resolved, second));
  for (int h = 0; h < card->n_histograms; h++) {
    fks_process one = process_of(card, h), other = process_of(again, h);
    assert_true(fks_same_process(card->histograms[h].process, again->histograms[h].process));
    assert_true(one.alpha_em == other.alpha_em && one.model.sin2_theta_w == other.model.sin2_theta_w);
    assert_true(one.model.w_mass == other.model.w_mass && one.ckm.squared[0][1] == other.ckm.squared[0][1]);
  }
  assert_exactly(again->isolation.fixed_r, card->isolation.fixed_r);
  json_decref(resolved);
  json_decref(second);
  free(text);
  fks_card_free(again);
}

static void the_resolved_card_has_the_same_physics(void **state) {
  assert_reads_back(load(state, PHOTON, MIXED));
  assert_reads_back(load(state, Z, "couplings={g_fermi: 1.2e-5, w_mass: 80}"));
  assert_reads_back(load(
      state, Z, "couplings.g_fermi=1.2e-5 ; histograms.h={cut: pt1 > 99, process: {bosons: [], jets: 2}}"));
  assert_reads_back(load(state, W, "couplings={alpha_em: 1/130, ckm: diagonal}"));
  assert_reads_back(load(state, DIS, "histograms.cc={cut: pt_miss > 9, process: {exchange: w}}"));
}

static void refuses_what_has_no_prediction(void **state) {
  (void)state;
  static const char *const cases[][3] = {
      {Z, "process.mass=null", "process.mass: missing"},
      {Z, "process.mass=[0, 100]", "must start above 0"},
      {Z, "process.mass=[2e4, 3e4]", "out of reach"},
      {Z, "couplings.z_width=0", "with no width"},
      {Z, "process.jets=4", "4 jets at LO and 3 at NLO"},
      {Z, "process.bosons=[z, photon]", "one Z, one W, or one or two photons"},
      {Z, "isolation=" CONE, "no photon to isolate"},
      {Z, "couplings={g_fermi: 1e-5, alpha_em: 0.01}", "g_fermi: has no effect"},
      {Z, "couplings.w_mass=95", "lighter than the Z"},
      {Z, "generation.ht_min=20", "no meaning beside bosons"},
      {W, "process.bosons=w", "give the charge"},
      {W, "couplings.ckm=[[1, 0], [0, 1]]", "three rows"},
      {PHOTON, "isolation=null", "isolation: missing"},
      {PHOTON, "isolation={fixed: {r: 0.4, et_max: 5}}", "would need fragmentation"},
      {PHOTON, "isolation.fixed={r: 0.5, et_max: 0}", "not infrared safe"},
      {PHOTON, "isolation.fixed={r: 0.5, et_max: ht}", "only variable is pt"},
      {PHOTON, "process.jets=0", "a parton to recoil against"},
      {PHOTON, "process.jets=3", "4 jets at LO and 2 at NLO"},
      {PHOTON, "process.mass=[1, 2]", "only the leptons"},
      {PHOTON, "histograms.h.normalise=true", "total cross section"},
      {TWO_PHOTONS, "process.jets=2", "3 jets at LO and 1 at NLO"},
      {GAMMA_P, "process={bosons: [photon, photon], jets: 0}", "limit of two photons"},
      {GAMMA_P, "process.bosons=w+", "two hadron beams"},
      {DIS, "process.bosons=w+", "exchange: w"},
      {DIS, "process.exchange=w ; process.jets=4", "the limit with a W is 3"},
      {EE, "process.exchange=w", "only DIS"},
      {PP, "couplings.g_fermi=1e-5", "has no effect"},
      {PP, "cut=pt_boson > 1", "only with process.bosons"},
      {Z, "cut=pt_miss > 1", "'pt_miss' needs a neutrino"},
      {Z, "cut=pt_lepton > 1", "as in pt_lepton1"},
      {Z, "cut=pt_leptn2 > 1", "did you mean 'pt_lepton2'"},
      {Z, "cut=phi_cs > 1", "process.jets of 1 or more"},
      {W, "cut=pt_lepton2 > 1", "a second charged lepton"},
      {W, "cut=eta_lepton_minus > 1", "a negative lepton"},
      {W, "cut=njets > 0 ; jets.j.keep=dr_photon > 1", "jets.j.keep: 'dr_photon' needs an outgoing photon"},
      {PHOTON, "cut=y_photon > 1", "y_photon1"},
      {PHOTON, MIXED " ; scale=pt_boson", "the histogram 'jets'"},
      {DIS, "process.exchange=w ; cut=pt_lepton > 1", "the neutrino has pt_miss"},
      {DIS, "cut=pt_miss > 1", "needs a neutrino"},
  };
  for (size_t k = 0; k < sizeof cases / sizeof *cases; k++)
    assert_refused(cases[k][0], cases[k][1], cases[k][2]);
}

static void warns_of_doubtful_cards(void **state) {
  static const char *const cases[][3] = {
      {W, "couplings.sin2_theta_w=0.2232", "about 7% lower"},
      {Z, "histograms.w.process.bosons=w+", "takes over the mass window"},
      {Z, "histograms.h={value: cos_theta_cs, edges: [-1, 0, 1]}", "effective angle"},
      {Z, "cut=pt_lepton2 > 25", "the two leptons are symmetric"},
      {W, "cut=pt_miss > 25 and pt_lepton1 > 25", "the two leptons are symmetric"},
      {TWO_PHOTONS, "cut=min(pt_photon1, pt_photon2) > 25", "the two photons are symmetric"},
      {PHOTON, "cut=pt_photon1 > 30 and njets >= 1", "the boson and the jet are symmetric"},
      {Z, "process.order=lo ; cut=pt_lepton1 > 20 and pt_lepton2 > 27", "swapped"},
      {W, "histograms.h={value: pt_lepton1, edges: [30, 40, 60]}", "Jacobian peak"},
      {Z, "histograms.h={value: pt_boson, edges: [0, 20, 50]}", "some bins are filled by the real emission"},
      {Z, "cut=njets >= 1", "use process: {jets: 1}"},
      {Z, "process.jets=1 ; histograms.h={value: pt_boson, edges: [2, 20]}", "pt_boson between 0 and 10"},
      {Z, "process.jets=1 ; histograms.h={value: phi_star, edges: [0.01, 1]}", "phi_star between"},
      {Z, "histograms.h={value: m_boson, edges: [20, 50, 100]}", "from 66 to 116"},
      {Z, "process.jets=2 ; cut=njets >= 2 and phi_cs > 0", "absorptive part"},
      {DIS, "process.jets=3 ; cut=sin(phi1 - phi_lepton) > 0", "absorptive part"},
      /* And not of these. */
      {DIS, "process.jets=3 ; process.exchange=photon ; cut=sin(phi1 - phi_lepton) > 0", NULL},
      {Z, "process.jets=2 ; cut=njets >= 2 and cos(2 * phi_cs) > 0 and abs(phi1 - phi2) > 1", NULL},
      {W, "couplings.alpha_em=1/128", NULL},
      {Z, "cut=pt_lepton1 > 27 and pt_lepton2 > 20", NULL},
      {Z, "cut=njets == 0", NULL},
      {Z, "process.jets=1 ; cut=pt_lepton2 > 25 and njets >= 1", NULL},
      {Z, "process.jets=2 ; cut=njets >= 2", NULL},
      {Z, "process.mass=[200, 900] ; cut=pt_lepton1 > 60", NULL},
      {W, "histograms.h={value: pt_lepton1, edges: [25, 35, 100]}", NULL},
      {PHOTON, "cut=pt_photon1 > 40 and njets >= 1", NULL},
      {PHOTON, MIXED " ; jets.j.keep=dr_lepton > 0.4 and dr_photon > 0.4", NULL},
  };
  for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
    const fks_card *card = load(state, cases[k][0], cases[k][1]);
    require(card->n_warnings == (cases[k][2] != NULL), "%d warnings for %s: %s", card->n_warnings,
            cases[k][1], card->n_warnings ? card->warnings[0] : "");
    if (cases[k][2])
      assert_holds(card->warnings[0], cases[k][2]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      CARD_TEST(the_weak_couplings_come_from_the_fermi_constant),
      CARD_TEST(the_colourless_legs_follow_the_partons), CARD_TEST(the_resolved_card_has_the_same_physics),
      CARD_TEST(refuses_what_has_no_prediction), CARD_TEST(warns_of_doubtful_cards)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
