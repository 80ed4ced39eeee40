/* What must leave the observables as they are: soft and collinear partons, and symmetries. */
#include "analysis/compiled_card.h"

enum { BATCHES = 80 / FKS_LANES };

typedef particles change(uint64_t *seed, particles event);

typedef struct {
  const char *head, *jets;
  const char *const *variables;
} observables;

/* Anywhere in the list. */
static particles with_parton(uint64_t *seed, particles event, particle p) {
  int place = (int)((event.n + 1) * test_uniform(seed));
  event.p[event.n++] = event.p[place];
  event.p[place] = p;
  return event;
}

static particles add_soft(uint64_t *seed, particles event) {
  particle hard = event.p[(int)(event.n * test_uniform(seed))];
  return with_parton(seed, event, scaled(1e-8, random_neighbour(seed, hard, 2)));
}

static particles add_nothing(uint64_t *seed, particles event) {
  return with_parton(seed, event, (particle){0});
}

static particles split(uint64_t *seed, particles event) {
  particle *parent = &event.p[(int)(event.n * test_uniform(seed))];
  particle direction = random_neighbour(seed, *parent, 1e-7);
  double share = test_uniform(seed), energy = parent->e;
  *parent = scaled(1 - share, *parent);
  return with_parton(seed, event, scaled(share * energy / direction.e, direction));
}

static particles add_along_beam(uint64_t *seed, particles event) {
  double rapidity = test_uniform(seed) < 0.5 ? 17 : -17;
  return with_parton(seed, event, massless(1e-6, rapidity, uniform_in(seed, -M_PI, M_PI)));
}

static particles add_along_first_beam(uint64_t *seed, particles event) {
  return with_parton(seed, event, massless(1e-6, 17, uniform_in(seed, -M_PI, M_PI)));
}

static particles boost_and_turn(uint64_t *seed, particles event) {
  double rapidity = uniform_in(seed, -8, 8), angle = uniform_in(seed, -M_PI, M_PI);
  for (particle *p = event.p; p < event.p + event.n; p++)
    *p = massless(pt_of(*p), eta_of(*p) + rapidity, azimuth_of(*p) + angle);
  return event;
}

static particles mirror(uint64_t *seed, particles event) {
  (void)seed;
  for (particle *p = event.p; p < event.p + event.n; p++)
    p->z = -p->z;
  return event;
}

static particles cycle_axes(uint64_t *seed, particles event) {
  (void)seed;
  for (particle *p = event.p; p < event.p + event.n; p++)
    *p = (particle){p->e, p->y, p->z, p->x};
  return event;
}

static bool safe_variables[FKS_VAR_DURHAM_Y + 1], safe_algorithms[FKS_JETS_CENTAURO + 1];

static void note_as_safe(const fks_card *card) {
  safe_algorithms[card->jets[0].algorithm] = true;
  for (int h = 0; h < card->n_histograms; h++) {
    const fks_expression *probe = &card->histograms[h].scale.mu_r;
    for (const fks_node *node = probe->nodes; node < probe->nodes + probe->n_nodes; node++)
      if (node->operation == FKS_OP_VARIABLE)
        safe_variables[node->variable.kind] = true;
  }
}

/* The laboratory of DIS moves at a slant. */
static fks_event without_partons(void) {
  const particle axes[4] = {{.e = 1}, {.x = 1}, {.y = 1}, {.z = 1}}, frame = {2, 0.5, -0.3, 1};
  fks_event lanes = {.y_photon = v_splat(0.5),
                     .q2 = v_splat(200),
                     .x_bj = v_splat(0.01),
                     .y_bj = v_splat(0.2),
                     .x_pom = v_splat(0.03),
                     .direction = v_splat(1)};
  for (int lane = 0; lane < FKS_LANES; lane++) {
    set_lane(&lanes.colourless[0], lane, massless(30, 0.5, 1));
    set_lane(&lanes.colourless[1], lane, massless(40, -1, -2.5));
  }
  for (int axis = 0; axis < 4; axis++)
    for (int lane = 0; lane < FKS_LANES; lane++)
      set_lane(&lanes.to_lab[axis], lane, boosted(axes[axis], frame));
  return lanes;
}

/* Hadronic events do not balance here, so that no two jets tie for a rank. */
static void compare(observables before, observables after, change *apply, int n_added, double tolerance) {
  uint64_t seed = 5;
  for (int n = 2; n + n_added <= FKS_MAX_PARTONS; n++) {
    compiled_card old = compile_probes(before.head, before.jets, before.variables, n);
    compiled_card new = compile_probes(after.head, after.jets, after.variables, n + n_added);
    bool decays = old.card->collision == FKS_COLLISION_ANNIHILATION;
    for (int batch = 0; batch < BATCHES; batch++) {
      fks_event old_lanes = without_partons(), new_lanes = old_lanes;
      for (int lane = 0; lane < FKS_LANES; lane++) {
        particles event = decays ? random_decay(&seed, n, 90) : random_scatter(&seed, n);
        set_partons(&old_lanes, lane, &event);
        event = apply(&seed, event);
        set_partons(&new_lanes, lane, &event);
      }
      analyse(&old, &old_lanes);
      analyse(&new, &new_lanes);
      for (int slot = 0; slot < old.layout.n_slots; slot++)
        for (int lane = 0; lane < FKS_LANES; lane++)
          assert_probed(&new, slot, lane, probed(&old, slot, lane), tolerance);
    }
    if (n_added)
      note_as_safe(old.card);
    free_compiled(&old);
    free_compiled(&new);
  }
}

static const char *const INCLUSIVE_JETS[] = {"{algorithm: kt, r: 1, keep: pt > 2}",
                                             "{algorithm: kt, r: 1, recombination: et, keep: pt > 2}",
                                             "{algorithm: antikt, r: 0.8, keep: pt > 2}",
                                             "{algorithm: cambridge, r: 1.2, keep: pt > 2}",
                                             "{algorithm: cone, r: 1, recombination: et, keep: pt > 2}",
                                             "{algorithm: cone, r: 0.7, r_sep: 1.3, keep: pt > 2}",
                                             "{algorithm: siscone, r: 0.9, keep: pt > 2}",
                                             "{algorithm: exclusive_kt, r: 1, d_cut: 4}",
                                             NULL};

/* A jet's mass goes as the root of a soft energy, and so stands squared. */
static const char *const OF_HADRONS[] = {"njets",
                                         "pt1",
                                         "y1",
                                         "eta1",
                                         "cos(phi1)",
                                         "(m1 / e1)^2",
                                         "e1",
                                         "pt2",
                                         "y2",
                                         "pt3",
                                         "m12",
                                         "m123",
                                         "dphi12",
                                         "x_gamma",
                                         "ht",
                                         "thrust_t",
                                         "y_photon * sqrt_s",
                                         "et1",
                                         "x_gamma_b",
                                         NULL};

static const char *const OF_DIS[] = {"njets",      "pt1",
                                     "y1",         "pt_lab1",
                                     "y_lab1",     "eta_lab2",
                                     "m12",        "ht",
                                     "thrust_t",   "q2 * x_bj * y_bj",
                                     "z1",         "dphi_lepton1",
                                     "qt_lepton2", "e_lepton * pt_lepton * eta_lepton * phi_lepton",
                                     NULL};

static const char *const OF_ANNIHILATION[] = {"njets",
                                              "e1",
                                              "e2",
                                              "e3",
                                              "m12",
                                              "thrust",
                                              "c_parameter",
                                              "d_parameter",
                                              "heavy_jet_mass",
                                              "light_jet_mass",
                                              "broadening_total",
                                              "broadening_wide",
                                              "y23",
                                              "y34",
                                              "y45",
                                              "chi_bz",
                                              "theta_nr",
                                              "phi_ksw",
                                              "alpha_34",
                                              NULL};

static const char *const EXCLUSIVE_JETS[] = {"{algorithm: durham, y_cut: 0.01}",
                                             "{algorithm: jade, y_cut: 0.03}",
                                             "{algorithm: ee_cambridge, y_cut: 0.01}", NULL};

static void jets_are_infrared_and_collinear_safe(void **state) {
  (void)state;
  for (const char *const *jets = INCLUSIVE_JETS; *jets; jets++) {
    observables all = {P_GAMMA, *jets, OF_HADRONS};
    compare(all, all, add_soft, 1, 1e-5);
    compare(all, all, add_nothing, 1, 1e-13);
    compare(all, all, split, 1, 1e-5);
    compare(all, all, add_along_beam, 1, 1e-5);
  }
}

static void annihilation_is_infrared_and_collinear_safe(void **state) {
  (void)state;
  for (const char *const *jets = EXCLUSIVE_JETS; *jets; jets++) {
    observables all = {ANNIHILATION(45, 45), *jets, OF_ANNIHILATION};
    compare(all, all, add_soft, 1, 1e-5);
    compare(all, all, add_nothing, 1, 1e-13);
    compare(all, all, split, 1, 1e-5);
  }
}

static void cones_in_annihilation_are_safe_too(void **state) {
  (void)state;
  for (const char *const *jets = INCLUSIVE_JETS; *jets; jets++) {
    observables all = {ANNIHILATION(45, 45), *jets, (const char *[]){"njets", "pt1 + pt2", "m12", NULL}};
    compare(all, all, add_soft, 1, 1e-5);
    compare(all, all, split, 1, 1e-5);
  }
}

static void dis_is_infrared_and_collinear_safe(void **state) {
  (void)state;
  for (const char *const *jets = INCLUSIVE_JETS; *jets; jets++) {
    char in_breit_frame[128];
    snprintf(in_breit_frame, sizeof in_breit_frame, "{frame: breit, %s", *jets + 1);
    observables lab = {DIS, *jets, OF_DIS}, breit = {DIS, in_breit_frame, OF_DIS};
    compare(lab, lab, add_soft, 1, 1e-5);
    compare(lab, lab, split, 1, 1e-5);
    compare(breit, breit, add_soft, 1, 1e-5);
    compare(breit, breit, split, 1, 1e-5);
    compare(breit, breit, add_along_beam, 1, 1e-5);
  }
}

static void check_safety(observables all) {
  compare(all, all, add_soft, 1, 1e-5);
  compare(all, all, add_nothing, 1, 1e-13);
  compare(all, all, split, 1, 1e-5);
  compare(all, all, add_along_first_beam, 1, 1e-5);
}

static void the_current_hemisphere_and_centauro_are_safe(void **state) {
  (void)state;
  check_safety((observables){DIS "cut: e_current > 1\n", "{algorithm: centauro, r: 1, keep: z > 0.05}",
                             (const char *[]){"njets", "z1", "pt2", "e_current", "tau_zq", "tau_ze", "tau_c",
                                              "b_ze", "rho_e", "c_e", NULL}});
}

static void what_is_inside_jets_is_safe(void **state) {
  (void)state;
  check_safety((observables){GAMMA_P,
                             "{algorithm: antikt, r: 1.5, keep: pt > 2, soft_drop: {z_cut: 0.1, beta: 0}}",
                             (const char *[]){"rg1", "zg1 * rg1", "(m_groomed1 / e1)^2", "x_gamma_a",
                                              "sum_jets(sum_constituents(pt_c / pt * dr_c))",
                                              "sum_jets(sum_constituents(pt_c / pt * dr_wta_c))", NULL}});
}

static void leptons_and_isolated_photons_are_safe(void **state) {
  (void)state;
  const char *const jets = "{algorithm: antikt, r: 0.6, keep: pt > 2}";
  check_safety((observables){
      BOSON_HEAD(PROTON(900), PROTON(900), "[w+]"), jets,
      (const char *[]){"pt_miss * y_boson * eta_lepton1 * phi_miss * m_boson * e_boson",
                       "mt_lepton * dphi_leptons * dr_leptons * phi_star * cos_theta_cs * phi_cs",
                       "dr_lepton1", "dphi_miss1", "dr_boson1", "dphi_boson2", "qt_boson1", "m_with_boson1",
                       NULL}});
  check_safety(
      (observables){BOSON_HEAD(PHOTONS, PROTON(900),
                               "[photon]") "isolation: {r: 1, epsilon: 0.5, fixed: {r: 1.2, et_max: 15}}\n",
                    jets, (const char *[]){"x_gamma_boson", "dr_photon1", "dphi_photon2", NULL}});
  check_safety((observables){
      BOSON_HEAD(PROTON(900), PROTON(900), "[photon, photon]") "isolation: {r: 1, epsilon: 0.5}\n", jets,
      (const char *[]){"dphi_photons * dr_photons", NULL}});
}

#define POMERONS "{particle: p, energy: 920, pdf: any, flux: {type: pomeron, x_pom: [0, 0.1], t: [-1, 0]}}"

static void the_variables_of_a_pomeron_are_safe(void **state) {
  (void)state;
  check_safety((observables){HEAD(POMERONS, PHOTONS), "{algorithm: kt, r: 1, keep: pt > 2}",
                             (const char *[]){"z_pom", "x_pom * m_x * direction", NULL}});
  check_safety((observables){
      "beams: [" POMERONS ", {particle: e-, energy: 27.5}]\nprocess: {jets: 2, q2: [10, 1000]}\n",
      "{algorithm: kt, r: 1, keep: pt > 2, frame: breit}", (const char *[]){"z_pom", "beta", NULL}});
}

static void no_variable_or_algorithm_was_left_out(void **state) {
  (void)state;
  for (int kind = 0; kind <= FKS_VAR_DURHAM_Y; kind++) {
    bool of_pair = kind >= FKS_VAR_COS_ANGLE && kind <= FKS_VAR_PAIR_MASS; /* safe only in sums over pairs */
    require(safe_variables[kind] || of_pair, "the variable %d is not tested", kind);
  }
  for (int algorithm = 0; algorithm <= FKS_JETS_CENTAURO; algorithm++)
    require(safe_algorithms[algorithm], "the algorithm %d is not tested", algorithm);
}

static void boosts_along_the_beams_change_nothing(void **state) {
  (void)state;
  const char *const invariants[] = {"njets", "pt1",    "pt2", "y1 - y2",  "m1", "m12",
                                    "m123",  "dphi12", "ht",  "thrust_t", NULL};
  for (const char *const *jets = INCLUSIVE_JETS; *jets; jets++)
    compare((observables){PP, *jets, invariants}, (observables){PP, *jets, invariants}, boost_and_turn, 0,
            1e-10);
}

static void swapping_the_beams_mirrors_the_event(void **state) {
  (void)state;
  const char *const before[] = {"x_gamma", "y1", "eta2", "eta_lab1", "phi1", "pt2", "e1", NULL};
  const char *const after[] = {"x_gamma", "-y1", "-eta2", "-eta_lab1", "phi1", "pt2", "e1", NULL};
  for (const char *const *jets = INCLUSIVE_JETS; *jets; jets++)
    compare((observables){P_GAMMA, *jets, before}, (observables){GAMMA_P, *jets, after}, mirror, 0, 1e-12);
}

static void annihilation_has_no_preferred_axis(void **state) {
  (void)state;
  for (const char *const *jets = EXCLUSIVE_JETS; *jets; jets++) {
    observables all = {ANNIHILATION(45, 45), *jets, OF_ANNIHILATION};
    compare(all, all, cycle_axes, 0, 1e-12);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(jets_are_infrared_and_collinear_safe),
                                     cmocka_unit_test(annihilation_is_infrared_and_collinear_safe),
                                     cmocka_unit_test(cones_in_annihilation_are_safe_too),
                                     cmocka_unit_test(dis_is_infrared_and_collinear_safe),
                                     cmocka_unit_test(the_current_hemisphere_and_centauro_are_safe),
                                     cmocka_unit_test(what_is_inside_jets_is_safe),
                                     cmocka_unit_test(leptons_and_isolated_photons_are_safe),
                                     cmocka_unit_test(the_variables_of_a_pomeron_are_safe),
                                     cmocka_unit_test(no_variable_or_algorithm_was_left_out),
                                     cmocka_unit_test(boosts_along_the_beams_change_nothing),
                                     cmocka_unit_test(swapping_the_beams_mirrors_the_event),
                                     cmocka_unit_test(annihilation_has_no_preferred_axis)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
