#include "analysis/events.h"
#include "analysis/exclusive.h"
#include "analysis/fastjet_oracle.h"
#include "analysis/inclusive.h"

enum { EVENTS = 240 }; /* for each definition and number of partons */

typedef particles jet_finder(const fks_jet_card *definition, const particles *partons);

static void cluster_lanes(const fks_jet_card *definition, int n, const fks_event *event, fks_jet *jets) {
  fks_jet_algorithm algorithm = definition->algorithm;
  if (algorithm == FKS_JETS_DURHAM || algorithm == FKS_JETS_JADE) {
    fks_merge_history history;
    fks_merge_stages stages;
    fks_merge_all(n, 1, event, algorithm == FKS_JETS_JADE, &history, 0);
    fks_find_stages(n, event->partons, &history, &stages);
    fks_exclusive_jets(n, &stages, v_splat(definition->y_cut), jets);
    return;
  }
  fks_jet partons[FKS_MAX_PARTONS];
  fks_pair_table pairs;
  fks_clustering clustering = {
      {fks_reach_of(definition->r, algorithm == FKS_JETS_CONE), definition->et_recombination},
      algorithm,
      definition->r_sep,
      .overlap = definition->overlap};
  fks_partons_as_jets(n, event->partons, partons);
  fks_set_rapidities(n, partons);
  fks_find_near_pairs(n, partons, &clustering.search, &pairs);
  fks_measure_pairs(partons, &clustering.search, &pairs);
  if (algorithm == FKS_JETS_SISCONE)
    fks_cluster_siscone(n, partons, &clustering, jets);
  else
    fks_cluster_pairwise(n, partons, &pairs, &clustering, jets);
}

static void assert_jets(int n, const fks_jet *jets, int lane, const particles *expected) {
  for (int k = 0; k < expected->n; k++) {
    vmomentum p = fks_cartesian(jets[k].p);
    double tolerance = 1e-11 * expected->p[k].e;
    assert_within(jets[k].pt[lane], pt_of(expected->p[k]), tolerance);
    assert_within(p.e[lane], expected->p[k].e, tolerance);
    assert_within(p.x[lane], expected->p[k].x, tolerance);
    assert_within(p.y[lane], expected->p[k].y, tolerance);
    assert_within(p.z[lane], expected->p[k].z, tolerance);
  }
  for (int k = expected->n; k < n; k++)
    assert_within(jets[k].pt[lane], 0, 0);
}

static void compare(fks_jet_card definition, jet_finder *oracle) {
  uint64_t seed = 1;
  int n_merged = 0, n_split = 0;
  for (int n = 2; n <= FKS_MAX_PARTONS; n++)
    for (int batch = 0; batch < EVENTS / FKS_LANES; batch++) {
      particles events[FKS_LANES];
      fks_event lanes;
      fks_jet jets[FKS_MAX_PARTONS];
      for (int lane = 0; lane < FKS_LANES; lane++) {
        events[lane] = random_clumps(&seed, n);
        set_partons(&lanes, lane, &events[lane]);
      }
      cluster_lanes(&definition, n, &lanes, jets);
      for (int lane = 0; lane < FKS_LANES; lane++) {
        particles expected = oracle(&definition, &events[lane]);
        assert_jets(n, jets, lane, &expected);
        n_merged += expected.n < n;
        n_split += expected.n > 1;
      }
    }
  assert_true(n_merged > EVENTS / 4 && n_split > EVENTS / 4);
}

static void the_kt_family_equals_fastjet(void **state) {
  (void)state;
  const fks_jet_algorithm algorithms[] = {FKS_JETS_KT, FKS_JETS_ANTIKT, FKS_JETS_CAMBRIDGE};
  const double radii[] = {0.4, 1, 2, 3.3};
  for (int a = 0; a < 3; a++)
    for (int r = 0; r < 4; r++)
      for (int et = 0; et < 2; et++)
        compare((fks_jet_card){.algorithm = algorithms[a], .r = radii[r], .et_recombination = et},
                fastjet_jets);
}

static void siscone_equals_the_library(void **state) {
  (void)state;
  const double radii[] = {0.4, 0.7, 1, 1.5}, overlaps[] = {0.3, 0.5, 0.75};
  for (int r = 0; r < 4; r++)
    for (int f = 0; f < 3; f++)
      compare((fks_jet_card){.algorithm = FKS_JETS_SISCONE, .r = radii[r], .overlap = overlaps[f]},
              fastjet_jets);
  compare((fks_jet_card){.algorithm = FKS_JETS_SISCONE, .r = 0.7, .overlap = 0.75, .et_recombination = true},
          fastjet_jets);
}

static void durham_and_jade_equal_fastjet(void **state) {
  (void)state;
  const double y_cuts[] = {1e-6, 0.003, 0.03, 0.2};
  for (int k = 0; k < 4; k++) {
    compare((fks_jet_card){.algorithm = FKS_JETS_DURHAM, .y_cut = y_cuts[k]}, fastjet_jets);
    compare((fks_jet_card){.algorithm = FKS_JETS_JADE, .y_cut = y_cuts[k]}, fastjet_jets);
  }
}

static particle snowmass_sum(particle a, particle b) {
  double pt = pt_of(a) + pt_of(b), share = pt_of(b) / pt;
  return massless(pt, eta_of(a) + share * (eta_of(b) - eta_of(a)),
                  azimuth_of(a) + share * remainder(azimuth_of(b) - azimuth_of(a), 2 * M_PI));
}

static int by_falling_pt(const void *a, const void *b) {
  return pt_of(*(const particle *)a) < pt_of(*(const particle *)b) ? 1 : -1;
}

/* The manual's definition, word for word. */
static particles plain_cone(const fks_jet_card *cone, const particles *partons) {
  particles jets = *partons;
  for (;;) {
    int first = -1, second = -1;
    double least = cone->r_sep * cone->r;
    for (int i = 0; i < jets.n; i++)
      for (int j = i + 1; j < jets.n; j++) {
        particle a = jets.p[i], b = jets.p[j];
        double distance =
            hypot(rapidity_of(a) - rapidity_of(b), remainder(azimuth_of(a) - azimuth_of(b), 2 * M_PI));
        if (distance < least && distance < cone->r * (pt_of(a) + pt_of(b)) / fmax(pt_of(a), pt_of(b))) {
          least = distance;
          first = i;
          second = j;
        }
      }
    if (first < 0)
      break;
    jets.p[first] = (cone->et_recombination ? snowmass_sum : add)(jets.p[first], jets.p[second]);
    jets.p[second] = jets.p[--jets.n];
  }
  qsort(jets.p, jets.n, sizeof jets.p[0], by_falling_pt);
  return jets;
}

static void the_cone_follows_its_definition(void **state) {
  (void)state;
  const double radii[] = {0.4, 0.7, 1, 1.8}, separations[] = {1, 1.3, 2};
  for (int r = 0; r < 4; r++)
    for (int s = 0; s < 3; s++)
      for (int et = 0; et < 2; et++)
        compare(
            (fks_jet_card){
                .algorithm = FKS_JETS_CONE, .r = radii[r], .r_sep = separations[s], .et_recombination = et},
            plain_cone);
}

/* At 1e-9 rad from a beam, E - |pz| has no digit left. */
static void rapidities_are_precise_along_the_beams(void **state) {
  (void)state;
  fks_event lanes = {0};
  fks_jet jets[FKS_MAX_PARTONS];
  set_partons(&lanes, 0,
              &(particles){3, {massless(3e-7, 21, 1), massless(1e-7, 21.2, 1), massless(2e-7, -21, 3)}});
  cluster_lanes(&(fks_jet_card){.algorithm = FKS_JETS_ANTIKT, .r = 0.4}, 3, &lanes, jets);
  assert_within(jets[0].rapidity[0], 21 + 0.5 * log((3 + exp(0.2)) / (3 + exp(-0.2))), 1e-13);
  assert_within(jets[1].rapidity[0], -21, 1e-13);
  assert_relative(fks_mass_of(jets, 1)[0], 1e-7 * sqrt(6 * (cosh(0.2) - 1)), 1e-12);
  assert_within(fks_mass_of(jets, 2)[0], 0, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_kt_family_equals_fastjet), cmocka_unit_test(siscone_equals_the_library),
      cmocka_unit_test(durham_and_jade_equal_fastjet), cmocka_unit_test(the_cone_follows_its_definition),
      cmocka_unit_test(rapidities_are_precise_along_the_beams)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
