/* Each flux against a numerical integration of the spectrum that defines it. */
#include <gsl/gsl_sf_bessel.h>

#include "beam/fixtures.h"

static const double alpha_em = 1 / 137.035999;
static const double electron_mass = 0.51099895e-3, muon_mass = 0.1056583755, proton_mass = 0.93827208816;
static const double fractions[] = {1e-6, 1e-4, 0.003, 0.05, 0.2, 0.5, 0.8, 0.95};
enum { N_FRACTIONS = sizeof fractions / sizeof *fractions };

static fks_beams with_flux(int pdg, double energy, fks_flux flux) {
  fks_card card = with_fixed_coupling(photon_card(NULL));
  card.beams[0].pdg = pdg;
  card.beams[0].energy = energy;
  card.beams[0].flux = flux;
  return load(card);
}

static double flux_at(const fks_beams *beams, double y) {
  vreal mixed = v_splat(NAN);
  mixed[1] = y;
  return fks_beam_flux(&beams->beam[0], mixed)[1];
}

typedef struct {
  double y, mass;
} emission;

static double least_virtuality(const emission *e) {
  return pow(e->mass * e->y, 2) / (1 - e->y);
}

/* y dN / dy dln Q^2 of a point-like fermion (Budnev et al., Phys. Rep. 15 (1975) 181). */
static double lepton_spectrum(double log_q2, const void *context) {
  const emission *e = context;
  return alpha_em / M_PI * ((1 - e->y) * (1 - least_virtuality(e) / exp(log_q2)) + e->y * e->y / 2);
}

static double lepton_integral(emission e, double q2_max) {
  return integral(lepton_spectrum, &e, log(least_virtuality(&e)), log(q2_max), 2000);
}

static void lepton_up_to_a_virtuality(void **state) {
  (void)state;
  fks_flux flux = {.kind = FKS_FLUX_WW, .y_max = 1, .q2_max = 4};
  fks_beams electron = with_flux(-FKS_ELECTRON, 27.5, flux), muon = with_flux(-FKS_MUON, 27.5, flux);
  for (int i = 0; i < N_FRACTIONS; i++) {
    double y = fractions[i];
    assert_relative(flux_at(&electron, y), lepton_integral((emission){y, electron_mass}, 4), 1e-10);
    assert_relative(flux_at(&muon, y), lepton_integral((emission){y, muon_mass}, 4), 1e-10);
  }
  assert_within(flux_at(&muon, 0.999), 0, 0); /* the least virtuality is above 4 GeV^2 */
  assert_within(flux_at(&electron, 1), 0, 0);
}

/* The virtuality from the exact momenta; the flux neglects theta^2 and (m/E)^2. */
static void lepton_up_to_an_angle(void **state) {
  (void)state;
  const double energy = 100, theta = 0.005;
  fks_flux flux = {.kind = FKS_FLUX_WW_ANGLE, .y_max = 1, .theta_max = theta};
  for (int muon = 0; muon < 2; muon++) {
    fks_beams beams = with_flux(muon ? FKS_MUON : FKS_ELECTRON, energy, flux);
    double m = muon ? muon_mass : electron_mass;
    for (int i = 0; i < N_FRACTIONS - 1; i++) {
      double y = fractions[i], out = (1 - y) * energy;
      double momenta = sqrt((energy * energy - m * m) * (out * out - m * m));
      double q2 = 2 * (energy * out - momenta * cos(theta) - m * m);
      assert_relative(flux_at(&beams, y), lepton_integral((emission){y, m}, q2), muon ? 1e-4 : 1e-6);
    }
    assert_within(flux_at(&beams, 1), 0, 0);
  }
}

static double dipole_spectrum(double log_q2, const void *context) {
  const emission *e = context;
  return alpha_em / (2 * M_PI) * (1 + pow(1 - e->y, 2)) * pow(1 + exp(log_q2) / 0.71, -4);
}

static void proton_with_a_dipole_form_factor(void **state) {
  (void)state;
  fks_beams beams = with_flux(2212, 6500, (fks_flux){.kind = FKS_FLUX_PROTON, .y_max = 1});
  for (int i = 0; i < N_FRACTIONS; i++) {
    emission e = {fractions[i], proton_mass};
    assert_relative(flux_at(&beams, e.y), integral(dipole_spectrum, &e, log(least_virtuality(&e)), 12, 2000),
                    1e-8);
  }
  assert_within(flux_at(&beams, 1), 0, 0);
}

/* The photons of a unit charge's field per ln b, at xi = omega b / gamma. */
static double field_spectrum(double log_xi, const void *context) {
  (void)context;
  double xi = exp(log_xi);
  return 2 * alpha_em / M_PI * pow(xi * gsl_sf_bessel_K1_scaled(xi) * exp(-xi), 2);
}

static void nucleus_beyond_an_impact_parameter(void **state) {
  (void)state;
  const double energy = 2510, gamma = energy / 0.93149410242, b_min = 14.2 / 0.1973269804;
  fks_beams lead =
      with_flux(0, energy, (fks_flux){.kind = FKS_FLUX_NUCLEUS, .y_max = 1, .charge = 82, .b_min = 14.2});
  for (int i = 0; i < N_FRACTIONS; i++) {
    double xi = fractions[i] * energy * b_min / gamma;
    assert_relative(flux_at(&lead, fractions[i]),
                    82 * 82 * integral(field_spectrum, NULL, log(xi), log(xi + 20), 2000), 3e-8);
  }
}

static void table_is_a_power_or_a_line(void **state) {
  (void)state;
  static const double y[] = {0, 0.01, 0.1, 0.4, 0.6, 0.7, 0.8}, f[] = {50, 100, 1, 0.5, 0, 0, 2};
  fks_flux flux = {.kind = FKS_FLUX_TABLE, .y_max = 1, .n_table = 7, .table_y = y, .table_f = f};
  fks_beams beams = with_flux(FKS_ELECTRON, 10, flux);
  for (int i = 0; i < flux.n_table; i++)
    assert_within(flux_at(&beams, y[i]), y[i] * f[i], 1e-14);
  assert_relative(flux_at(&beams, 0.002), 0.002 * 60, 1e-14);
  assert_relative(flux_at(&beams, 0.05), 0.05 * 4, 1e-14);
  assert_relative(flux_at(&beams, 0.2), 0.2 * M_SQRT1_2, 1e-14);
  assert_relative(flux_at(&beams, 0.5), 0.5 * 0.25, 1e-14);
  assert_within(flux_at(&beams, 0.65), 0, 0);
  assert_relative(flux_at(&beams, 0.75), 0.75, 1e-14);
  assert_within(flux_at(&beams, 0.81), 0, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(lepton_up_to_a_virtuality), cmocka_unit_test(lepton_up_to_an_angle),
      cmocka_unit_test(proton_with_a_dipole_form_factor),
      cmocka_unit_test(nucleus_beyond_an_impact_parameter), cmocka_unit_test(table_is_a_power_or_a_line)};
  return cmocka_run_group_tests(tests, open_folder, close_folder);
}
