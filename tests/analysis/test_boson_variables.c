/* The variables of leptons and photons, and isolation, against their definitions. */
#include "analysis/compiled_card.h"

enum { BATCHES = 128 / FKS_LANES };

static const double TOLERANCE = 1e-9;

#define Z(second) BOSON_HEAD(PROTON(6500), second, "[z], mass: [66, 116]")
#define ANTIPROTON "{particle: pbar, energy: 6500, pdf: any}"
#define W(charge) BOSON_HEAD(PROTON(6500), PROTON(6500), "[w" charge "]")
#define TWO_PHOTONS BOSON_HEAD(PROTON(6500), PROTON(6500), "[photon, photon]")

/* The lepton and the antilepton, or the photons. */
typedef struct {
  particle a, b;
  particles partons;
} boson_event;

typedef void lane_check(const compiled_card *probes, int lane, const boson_event *event);

/* Most partons lie near one of the two, and are softer. */
static boson_event random_event(uint64_t *seed, int n) {
  boson_event event = {random_parton(seed), random_parton(seed), {.n = n}};
  for (int k = 0; k < n; k++) {
    double choice = test_uniform(seed);
    event.partons.p[k] = choice < 0.2
                             ? random_parton(seed)
                             : scaled(0.08, random_neighbour(seed, choice < 0.7 ? event.a : event.b, 0.5));
  }
  return event;
}

static void compare(const char *head, const char *jets, const char *const *variables, int n,
                    lane_check *check) {
  uint64_t seed = 17;
  compiled_card probes = compile_probes(head, jets, variables, n);
  for (int batch = 0; batch < BATCHES; batch++) {
    boson_event events[FKS_LANES];
    fks_event lanes;
    memset(&lanes, 0x40, sizeof lanes);
    for (int lane = 0; lane < FKS_LANES; lane++) {
      events[lane] = random_event(&seed, n);
      set_partons(&lanes, lane, &events[lane].partons);
      set_lane(&lanes.colourless[0], lane, events[lane].a);
      set_lane(&lanes.colourless[1], lane, events[lane].b);
    }
    analyse(&probes, &lanes);
    for (int lane = 0; lane < FKS_LANES; lane++)
      check(&probes, lane, &events[lane]);
  }
  free_compiled(&probes);
}

static void assert_all(const compiled_card *probes, int lane, const double *expected) {
  for (int slot = 0; slot < probes->layout.n_slots; slot++)
    assert_probed(probes, slot, lane, expected[slot], TOLERANCE);
}

static double azimuth_between(particle a, particle b) {
  return fabs(remainder(azimuth_of(a) - azimuth_of(b), 2 * M_PI));
}

static double distance(particle a, particle b) {
  return hypot(rapidity_of(a) - rapidity_of(b), azimuth_between(a, b));
}

static particle harder(const boson_event *event, bool wanted) {
  return (pt_of(event->a) > pt_of(event->b)) == wanted ? event->a : event->b;
}

static void check_z(const compiled_card *probes, int lane, const boson_event *e) {
  particle z = add(e->a, e->b), jet = e->partons.p[0];
  double dphi = azimuth_between(e->a, e->b), cosine = tanh((eta_of(e->a) - eta_of(e->b)) / 2);
  assert_all(probes, lane,
             (double[]){pt_of(z), rapidity_of(z), eta_of(z), azimuth_of(z), mass_of(z), z.e,
                        pt_of(harder(e, true)), eta_of(harder(e, false)), azimuth_of(e->a), eta_of(e->b),
                        dphi, distance(e->a, e->b), tan((M_PI - dphi) / 2) * sqrt(1 - cosine * cosine),
                        fmin(distance(jet, e->a), distance(jet, e->b)), distance(jet, z),
                        azimuth_between(jet, z), azimuth_between(jet, harder(e, true)), pt_of(add(jet, z)),
                        mass_of(add(jet, z))});
}

static void leptons_of_a_z(void **state) {
  (void)state;
  compare(Z(PROTON(6500)), "{algorithm: kt, r: 0.4}",
          (const char *[]){"pt_boson",     "y_boson",      "eta_boson",   "phi_boson",        "m_boson",
                           "e_boson",      "pt_lepton1",   "eta_lepton2", "phi_lepton_minus", "y_lepton_plus",
                           "dphi_leptons", "dr_leptons",   "phi_star",    "dr_lepton1",       "dr_boson1",
                           "dphi_boson1",  "dphi_lepton1", "qt_boson1",   "m_with_boson1",    NULL},
          1, check_z);
}

static particle unit(particle p) {
  return scaled(1 / sqrt(dot3(p, p)), p);
}

/* In the pair's rest frame, z bisects one beam and the reverse of the other, and x points away from both. */
static void check_angles(const compiled_card *probes, int lane, particle lepton, particle pair, double side) {
  particle reversed = {pair.e, -pair.x, -pair.y, -pair.z};
  particle first = unit(boosted((particle){1, 0, 0, side}, reversed)),
           second = unit(boosted((particle){1, 0, 0, -side}, reversed));
  particle z = unit(add(first, scaled(-1, second))), x = unit(scaled(-1, add(first, second))),
           at = unit(boosted(lepton, reversed));
  particle y = {0, z.y * x.z - z.z * x.y, z.z * x.x - z.x * x.z, z.x * x.y - z.y * x.x};
  assert_all(probes, lane, (double[]){dot3(at, z), atan2(dot3(at, y), dot3(at, x))});
}

static void check_angles_in_pp(const compiled_card *probes, int lane, const boson_event *e) {
  check_angles(probes, lane, e->a, add(e->a, e->b), copysign(1, e->a.z + e->b.z));
}

static void check_angles_in_ppbar(const compiled_card *probes, int lane, const boson_event *e) {
  check_angles(probes, lane, e->a, add(e->a, e->b), 1);
}

static void check_angles_of_positron(const compiled_card *probes, int lane, const boson_event *e) {
  check_angles(probes, lane, e->b, add(e->a, e->b), copysign(1, e->a.z + e->b.z));
}

static void the_collins_soper_frame(void **state) {
  (void)state;
  const char *const angles[] = {"cos_theta_cs", "phi_cs", NULL};
  compare(Z(PROTON(6500)), NULL, angles, 1, check_angles_in_pp);
  compare(Z(ANTIPROTON), NULL, angles, 1, check_angles_in_ppbar);
  compare(W("-"), NULL, angles, 1, check_angles_in_pp);
  compare(W("+"), NULL, angles, 1, check_angles_of_positron);
}

static void check_w(const compiled_card *probes, int lane, particle lepton, particle neutrino, particle jet) {
  double mt = sqrt(2 * pt_of(lepton) * pt_of(neutrino) * (1 - cos(azimuth_between(lepton, neutrino))));
  assert_all(probes, lane,
             (double[]){pt_of(lepton), pt_of(neutrino), azimuth_of(neutrino), mt, distance(jet, lepton),
                        azimuth_between(jet, neutrino)});
}

static void check_w_plus(const compiled_card *probes, int lane, const boson_event *e) {
  check_w(probes, lane, e->b, e->a, e->partons.p[0]);
}

static void check_w_minus(const compiled_card *probes, int lane, const boson_event *e) {
  check_w(probes, lane, e->a, e->b, e->partons.p[0]);
}

static void the_neutrino_is_no_lepton(void **state) {
  (void)state;
  const char *const variables[] = {"pt_lepton1", "pt_miss",    "phi_miss", "mt_lepton",
                                   "dr_lepton1", "dphi_miss1", NULL};
  compare(W("+"), "{algorithm: kt, r: 0.4}", variables, 1, check_w_plus);
  compare(W("-"), "{algorithm: kt, r: 0.4}", variables, 1, check_w_minus);
}

static void check_no_partons(const compiled_card *probes, int lane, const boson_event *e) {
  assert_all(probes, lane, (double[]){0, 0, 0, NAN, NAN, pt_of(e->a)});
}

static void an_event_may_have_no_partons(void **state) {
  (void)state;
  compare(W("+"), "{algorithm: antikt, r: 0.4, keep: abs(y) < 4 and dr_lepton > 0.4}",
          (const char *[]){"ht", "njets", "sum_jets(pt)", "pt1", "max_jets(pt)", "pt_miss", NULL}, 0,
          check_no_partons);
}

static double et_within(const particles *partons, particle photon, double r) {
  double et = 0;
  for (int k = 0; k < partons->n; k++)
    et += distance(partons->p[k], photon) <= r ? pt_of(partons->p[k]) : 0;
  return et;
}

static int verdicts[2];

static void check_isolation(const compiled_card *probes, int lane, const boson_event *e) {
  const fks_isolation_card *cone = &probes->card->isolation;
  bool passes = true;
  for (int which = 0; which < 2; which++) {
    particle photon = harder(e, which);
    for (int k = 0; k < e->partons.n; k++) {
      double r = fmin(distance(e->partons.p[k], photon), cone->r);
      passes &= et_within(&e->partons, photon, r) <=
                cone->epsilon * pt_of(photon) * pow((1 - cos(r)) / (1 - cos(cone->r)), cone->n);
    }
    passes &= cone->fixed_r == 0 || et_within(&e->partons, photon, cone->fixed_r) <= 0.05 * pt_of(photon) + 1;
  }
  verdicts[passes]++;
  assert_probed(probes, 0, lane, passes ? pt_of(harder(e, false)) : NAN, TOLERANCE);
}

static void photons_are_isolated_among_any_number_of_partons(void **state) {
  (void)state;
  static const char *const heads[] = {
      TWO_PHOTONS "isolation: {r: 0.4, epsilon: 0.3}\n",
      TWO_PHOTONS "isolation: {r: 0.7, epsilon: 0.4, n: 0.5}\n",
      TWO_PHOTONS "isolation: {r: 0.2, epsilon: 0.5, n: 2, fixed: {r: 0.4, et_max: 0.05 * pt + 1}}\n"};
  for (int k = 0; k < 3; k++) {
    verdicts[false] = verdicts[true] = 0;
    for (int n = 0; n <= 4; n++)
      compare(heads[k], NULL, (const char *[]){"pt_photon2", NULL}, n, check_isolation);
    assert_true(verdicts[false] > 100 && verdicts[true] > 300);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(leptons_of_a_z), cmocka_unit_test(the_collins_soper_frame),
      cmocka_unit_test(the_neutrino_is_no_lepton), cmocka_unit_test(an_event_may_have_no_partons),
      cmocka_unit_test(photons_are_isolated_among_any_number_of_partons)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
