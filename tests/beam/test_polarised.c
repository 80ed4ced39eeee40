/* Polarised beams: the bundled sets, nucleons, the flux, and sets of the wrong kind. */
#include "beam/fixtures.h"

static const fks_process_card POLARISED = {
    .n_components = 1, .components = {{.name = "total"}}, .polarised = 1};

static fks_card polarise(fks_card card, const char *set) {
  card.beams[0].polarised_pdf = set;
  card.beams[0].polarised_pdf_place = "card:2: polarised_pdf";
  card.processes[card.n_processes++] = &POLARISED;
  return card;
}

static fks_card nucleus_card(int a, int z) {
  fks_card card = polarise(hadron_card("MRSAp_evolved"), "ToyPol_proton");
  card.beams[0].nucleus = (fks_nucleus){.a = a, .z = z};
  return card;
}

static double helicity_density(const fks_beams *beams, int pdg, double x, double q) {
  fks_beams seen = fks_beams_for(beams, POLARISED.polarised);
  return seen.beam[0].polarisation * density(&seen, pdg, x, q);
}

static void bundled_sets_are_within_positivity(void **state) {
  (void)state;
  fks_beams both[] = {load(nucleus_card(1, 1)), load(polarise(photon_card("GRVG_HO"), "ToyPol_photon"))};
  assert_int_equal(both[1].polarised[0].scheme, FKS_SCHEME_DIS_GAMMA);
  uint64_t seed = 1;
  for (int i = 0; i < 4000; i++) {
    /* Beyond 0.8 the proton's sea is lost in the interpolation. The photon's set touches the bound. */
    bool photon = i % 2;
    double u = test_uniform(&seed), x = (photon ? 0.98 : 0.8) * (i / 2 % 2 ? u : pow(1e-4, u));
    double q = 2 * pow(500, test_uniform(&seed));
    for (int pdg = -5; pdg <= 5; pdg++)
      assert_within(helicity_density(&both[photon], pdg, x, q), 0,
                    density(&both[photon], pdg, x, q) +
                        (photon ? 0.02 : 1e-6) * density(&both[photon], pdg ? 2 : 0, x, q));
  }
}

typedef struct {
  const fks_beams *beams;
  double q, factors[3]; /* of d, u and s with their antiquarks */
} moment;

/* In t = ln(x / (1 - x)). */
static double moment_density(double t, const void *context) {
  const moment *m = context;
  double x = 1 / (1 + exp(-t)), sum = 0;
  for (int pdg = -3; pdg <= 3; pdg++)
    sum += pdg ? m->factors[abs(pdg) - 1] * helicity_density(m->beams, pdg, x, m->q) : 0;
  return (1 - x) * sum;
}

/* In the scheme that keeps a quark's helicity, they do not evolve. A little lies below the grid. */
static void proton_keeps_its_axial_charges(void **state) {
  (void)state;
  fks_beams proton = load(nucleus_card(1, 1));
  for (int i = 0; i < 4; i++) {
    double q = 2 * pow(8, i);
    assert_within(integral(moment_density, &(moment){&proton, q, {-1, 1, 0}}, log(1e-6), 16, 200), 1.27,
                  0.003);
    assert_within(integral(moment_density, &(moment){&proton, q, {1, 1, -2}}, log(1e-6), 16, 200), 0.586,
                  0.003);
  }
}

static void nuclei_are_sums_of_polarised_nucleons(void **state) {
  (void)state;
  fks_card antiproton = nucleus_card(1, 1);
  antiproton.beams[0].pdg = -2212;
  fks_beams p = load(nucleus_card(1, 1)), pbar = load(antiproton), n = load(nucleus_card(1, 0)),
            deuteron = load(nucleus_card(2, 1)), helium = load(nucleus_card(3, 2));
  const double x = 0.2, q = 10;
  for (int pdg = -4; pdg <= 4; pdg++) {
    int partner = abs(pdg) == 1 ? 2 * pdg : abs(pdg) == 2 ? pdg / 2 : pdg;
    double of_p = helicity_density(&p, pdg, x, q), of_n = helicity_density(&p, partner, x, q);
    assert_within(helicity_density(&pbar, -pdg, x, q), of_p, 0);
    assert_within(helicity_density(&n, pdg, x, q), of_n, 1e-15);
    assert_within(helicity_density(&deuteron, pdg, x, q), (1 - 1.5 * 0.05) * (of_p + of_n) / 2, 1e-15);
    assert_within(helicity_density(&helium, pdg, x, q), (0.86 * of_n - 2 * 0.028 * of_p) / 3, 1e-15);
  }
  fks_card lead = nucleus_card(208, 82);
  assert_refused(lead, "its nucleons carry is not known");
  lead.beams[0].isospin = FKS_ISOSPIN_OFF;
  fks_beams as_it_stands = load(lead);
  assert_within(helicity_density(&as_it_stands, 2, x, q), helicity_density(&p, 2, x, q), 0);
}

/* x f = x (1 - x) for the u quark and the gluon, times `down` for the d quark. */
static void write_small_set(const char *name, const char *keys, double down) {
  const char *grid = "Format: lhagrid1\n---\n0.001 0.1 0.5 1\n1 100\n1 2 21\n";
  for (int row = 0; row < 8; row++) {
    double x = (double[]){0.001, 0.1, 0.5, 1}[row / 2], xf = x * (1 - x);
    grid = text_of("%s%g %g %g\n", grid, down * xf, xf, xf);
  }
  write_set(name, text_of("NumMembers: 1\n%s", keys), text_of("%s---\n", grid));
}

static void a_set_of_the_wrong_kind_is_refused(void **state) {
  (void)state;
  assert_refused(with_fixed_coupling(hadron_card("ToyPol_proton")), "is a polarised set, by its key");
  assert_refused(polarise(hadron_card("LHtoy"), "MRSAp_evolved"), "its partons carry the whole momentum");
  assert_refused(polarise(photon_card("GRVG_HO"), "GRVG_HO"), "its gluon rises steeply");
  assert_refused(polarise(photon_card("GRVG_HO"), "ToyPol_proton"), "is a set of a hadron");
  assert_refused(polarise(hadron_card("LHtoy"), "ToyPol_photon"), "is a set of the photon");
  write_small_set("silent", "", -0.5);
  write_small_set("stated", "Polarized: false\n", -0.5);
  write_small_set("forced", "ForcePositive: 1\n", -0.5);
  fks_card card = nucleus_card(1, 1);
  card.beams[0].polarised_pdf = "silent";
  load(card);
  card.beams[0].polarised_pdf = "forced";
  assert_refused(card, "would drop its negative");
  assert_refused(with_fixed_coupling(hadron_card("silent")), "its u or d quarks are negative");
  load(with_fixed_coupling(hadron_card("stated")));
}

static const double electron_mass = 0.51099895e-3;

/* y dN / dy dln Q^2 in units of alpha / 2 pi, of photons with the lepton's helicity less those with the
 * other. A lepton that keeps its helicity gives 1 and (1 - y)^2 of them, times kT^2 / (kT^2 + m^2 y^2); one
 * that flips it gives y^2 of the first kind, times the rest of that fraction. */
static double spectrum(double log_q2, const void *context) {
  double y = *(const double *)context, flipping = pow(electron_mass * y, 2) / (1 - y) / exp(log_q2);
  return (1 - (1 - y) * (1 - y)) * (1 - flipping) + y * y * flipping;
}

static void flux_is_the_integral_of_its_spectrum(void **state) {
  (void)state;
  fks_card card = polarise(with_fixed_coupling(photon_card(NULL)), NULL);
  card.beams[0].pdg = FKS_ELECTRON;
  card.beams[0].flux = (fks_flux){.kind = FKS_FLUX_WW, .y_max = 1, .q2_max = 0.5};
  fks_beams beams = load(card);
  for (const double *y = (const double[]){1e-3, 0.2, 0.5, 0.95, 0}; *y; y++) {
    double expected = integral(spectrum, y, log(pow(electron_mass * *y, 2) / (1 - *y)), log(0.5), 2000);
    assert_relative(fks_beam_flux(&beams.polarised[0], v_splat(*y))[0],
                    card.couplings.alpha_em / (2 * M_PI) * expected, 1e-9);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(bundled_sets_are_within_positivity),
                                     cmocka_unit_test(proton_keeps_its_axial_charges),
                                     cmocka_unit_test(nuclei_are_sums_of_polarised_nucleons),
                                     cmocka_unit_test(a_set_of_the_wrong_kind_is_refused),
                                     cmocka_unit_test(flux_is_the_integral_of_its_spectrum)};
  return cmocka_run_group_tests(tests, open_folder, close_folder);
}
