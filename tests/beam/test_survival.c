/* The two-photon luminosity, against GSL's Bessel functions and adaptive quadrature in other variables. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_sf_bessel.h>

#include "fixtures.h"

typedef struct {
  bool proton;
  double radius, y;
} hadron;

typedef struct {
  hadron first, second;
  double b; /* of the first one's photon */
} pair;

static double integrate(double (*f)(double, void *), void *context, double low, double high) {
  enum { INTERVALS = 200 };
  gsl_integration_workspace *space = gsl_integration_workspace_alloc(INTERVALS);
  double value = 0, error;
  gsl_integration_qag(&(gsl_function){f, context}, low, high, 0, 1e-6, INTERVALS, GSL_INTEG_GAUSS15, space,
                      &value, &error);
  gsl_integration_workspace_free(space);
  return value;
}

static double omega_of(const hadron *h) {
  return h->y * (h->proton ? 0.938272 : 0.931494) / 0.197327;
}

/* Photons per ln b. */
static double photons(double log_b, void *context) {
  const hadron *h = context;
  double b = exp(log_b), omega = omega_of(h), dipole = 0.71 / pow(0.197327, 2),
         mu = sqrt(omega * omega + dipole);
  double field = omega * gsl_sf_bessel_K1(omega * b);
  if (h->proton && mu * b < 100)
    field -= mu * gsl_sf_bessel_K1(mu * b) + dipole * b / 2 * gsl_sf_bessel_K0(mu * b);
  return pow(b * field, 2);
}

static double over_photons(double (*f)(double, void *), void *context, const hadron *h, double from) {
  return integrate(f, context, log(fmax(from, h->proton ? 0.01 : h->radius)),
                   log(h->radius + from + 20 / omega_of(h)));
}

/* At a given azimuth, the nuclei touch if the second photon's b lies between the roots of a quadratic. */
static double clear_at_azimuth(double phi, const void *context) {
  pair copy = *(const pair *)context, *p = &copy;
  double square = pow(p->first.radius + p->second.radius, 2) - pow(p->b * sin(phi), 2);
  double near = p->b * cos(phi) - sqrt(square), far = p->b * cos(phi) + sqrt(square);
  if (square <= 0 || far <= p->second.radius)
    return over_photons(photons, &p->second, &p->second, 0);
  double inside =
      near > p->second.radius ? integrate(photons, &p->second, log(p->second.radius), log(near)) : 0;
  return inside + over_photons(photons, &p->second, &p->second, far);
}

static double clear_photons(double log_b, const void *context) {
  pair copy = *(const pair *)context, *p = &copy;
  p->b = exp(log_b);
  double reach = p->first.radius + p->second.radius, grazing = p->b > reach ? asin(reach / p->b) : M_PI;
  double clear = integral(clear_at_azimuth, p, 0, grazing, 100) +
                 (M_PI - grazing) * over_photons(photons, &p->second, &p->second, 0);
  return photons(log_b, &p->first) * clear / M_PI;
}

static double expected_survival(hadron first, hadron second) {
  pair p = {first, second, 0};
  double clear = integral(clear_photons, &p, log(first.proton ? 0.01 : first.radius),
                          log(first.radius + 8 / omega_of(&first)), 40);
  return clear / over_photons(photons, &first, &first, 0) / over_photons(photons, &second, &second, 0);
}

static fks_beam_card beam_of(hadron h) {
  return (fks_beam_card){.kind = FKS_BEAM_PHOTON,
                         .particle = "hadron",
                         .flux = {.kind = h.proton ? FKS_FLUX_PROTON : FKS_FLUX_NUCLEUS,
                                  .charge = 1,
                                  .radius = h.proton ? 0 : h.radius,
                                  .b_min = h.proton ? 0 : h.radius}};
}

static fks_beams beams_of(hadron first, hadron second) {
  return load(with_fixed_coupling((fks_card){.beams = {beam_of(first), beam_of(second)},
                                             .two_photon_geometry = true,
                                             .couplings = {.alpha_em = 1 / 137.036}}));
}

static double survival(const fks_beams *beams, double y_first, double y_second) {
  return fks_survival_at(beams->survival, (vreal[]){v_splat(y_first), v_splat(y_second)})[FKS_LANES - 1];
}

static void agrees_with_a_quadrature(void **state) {
  (void)state;
  const hadron lead = {false, 7.11, 0}, oxygen = {false, 3.02, 0}, proton = {true, 0.8112, 0};
  const hadron pairs[][2] = {{lead, lead}, {oxygen, lead}, {proton, lead}};
  const double ys[][2] = {{1e-4, 2e-3}, {0.02, 0.03}, {0.3, 0.07}};
  for (int i = 0; i < 3; i++) {
    hadron a = pairs[i][0], b = pairs[i][1];
    fks_beams beams = beams_of(a, b), mirrored = beams_of(b, a);
    for (int k = 0; k < 3; k++) {
      a.y = ys[k][0];
      b.y = ys[k][1];
      assert_relative(survival(&beams, a.y, b.y), expected_survival(a, b), 1e-3);
      assert_relative(survival(&mirrored, b.y, a.y), survival(&beams, a.y, b.y), 2e-4);
    }
  }
}

static void is_a_chance_for_any_input(void **state) {
  (void)state;
  const hadron lead = {false, 7.11, 0};
  fks_beams beams = beams_of(lead, lead);
  const double ys[] = {0, 1e-30, 1e-20, 0.5, 1, 1.1, 5, -1, INFINITY, NAN};
  for (size_t i = 0; i < sizeof ys / sizeof *ys; i++) {
    double chance = survival(&beams, ys[i], ys[i]);
    require(chance > 0 && chance <= 1, "%g at y = %g", chance, ys[i]);
  }
  assert_within(survival(&beams, 1e-20, 1e-20), 1, 1e-3);
}

int main(void) {
  gsl_set_error_handler_off();
  const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_a_quadrature),
                                     cmocka_unit_test(is_a_chance_for_any_input)};
  return cmocka_run_group_tests(tests, open_folder, close_folder);
}
