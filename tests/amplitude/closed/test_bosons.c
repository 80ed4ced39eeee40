/* Whole lists with bosons or polarised legs against the recursion, and a photon against a light lepton pair.
 */
#include "amplitude/closed/evaluate.h"
#include "amplitude/recursion/harness.h"

static void compare_lists(harness *h, const fks_amplitude_request *request, const fks_kinematics *k,
                          const vreal *sizes) {
  static vreal tree[MAX_LIST], colour[MAX_LIST], spin[MAX_LIST];
  test_list closed = list_of(request);
  ready_list recursion = list_for(h, request);
  list_tree(&closed, k);
  recursion.amplitudes->methods.tree(recursion.amplitudes, k, recursion.scratch, tree);
  for (int n = 0; n < request->n_subprocesses; n++)
    assert_lanes_within(closed.tree[n], tree[n], 1e-10 * sizes[n]);
  for (int leg = 0; request->need == FKS_NEED_CORRELATED && leg < request->n_legs; leg++) {
    pair_weights weights;
    for (int j = 0; j < FKS_MAX_LEGS; j++)
      for (int i = 0; i <= j; i++)
        weights.of[i][j] = weights.of[j][i] = random_lanes(h);
    vmomentum e = random_polarisation(h, k, leg);
    closed.amplitudes->methods.correlated(closed.amplitudes, k, weights.of, leg, &e, closed.scratch,
                                          closed.tree, closed.colour, closed.spin);
    recursion.amplitudes->methods.correlated(recursion.amplitudes, k, weights.of, leg, &e, recursion.scratch,
                                             tree, colour, spin);
    for (int n = 0; n < request->n_subprocesses; n++) {
      assert_lanes_within(closed.colour[n], colour[n], 1e-10 * sizes[n]);
      if (!fks_has_leg(request->polarised, leg))
        assert_lanes_within(closed.spin[n], spin[n], 1e-10 * sizes[n]);
    }
  }
  list_free(&closed);
}

static void the_recursion_agrees(void **state) {
  static fks_flavours flavours[MAX_LIST];
  for (int n = 0; n < 2 * (N_COLLISIONS + N_BOSON_COLLISIONS); n++) {
    bool real = n % 2;
    fks_amplitude_request request = collision_request(any_collision(n / 2), real, 3, flavours);
    request.need = real ? FKS_NEED_TREE : FKS_NEED_CORRELATED;
    fks_kinematics kinematics = random_momenta(*state, request.n_legs + request.colourless.count);
    test_list unpolarised = list_of(&request);
    list_tree(&unpolarised, &kinematics);
    for (request.polarised = 0; request.polarised < 4; request.polarised++)
      compare_lists(*state, &request, &kinematics, unpolarised.tree);
    list_free(&unpolarised);
  }
}

/* The photon of parton parton -> parton photon takes a share of the first beam, which makes it massive, and
 * decays. The lepton has the fraction z of it, and the azimuth phi. */
static fks_kinematics with_light_pair(const fks_kinematics *born, double share, double z, double phi) {
  const vreal zero = {0};
  vmomentum photon = born->p[3], taken = p_scale(v_splat(share), born->p[0]);
  vmomentum across = {zero, zero + cos(phi), zero + sin(phi), zero};
  across = p_subtract(across, p_scale(p_dot(across, photon) / p_dot(taken, photon), taken));
  vmomentum lepton = p_add(p_scale(v_splat(z), photon), p_scale(v_splat(1 - z), taken));
  lepton = p_add(lepton, p_scale(v_sqrt(2 * z * (1 - z) * p_dot(taken, photon)), across));
  fks_kinematics k = {.n_momenta = 5,
                      .p = {p_add(born->p[0], taken), born->p[1], born->p[2], lepton,
                            p_subtract(p_add(photon, taken), lepton)}};
  fks_kinematics_complete(&k);
  return k;
}

/* The square is quadratic in the decay's direction, so six directions give its mean: 4 / (3 q^2) of the
 * photon's. */
static void a_light_pair_is_a_photon(void **state) {
  fks_flavours flavours[MAX_LIST];
  fks_amplitude_request request =
      collision_request(&(collision){.n_legs = 3, .colourless = {1, {FKS_PHOTON}}}, false, 2, flavours);
  request.model = photon_model;
  test_list photon = list_of(&request);
  request.colourless = (fks_colourless){2, {FKS_ELECTRON, -FKS_ELECTRON}};
  test_list pair = list_of(&request);
  const vreal mu2 = v_splat(1000);
  fks_kinematics born = random_momenta(*state, 4);
  list_tree(&photon, &born);
  list_loop(&photon, &born, mu2);
  vreal mean[MAX_LIST] = {0};
  for (int n = 0; n < 6; n++) {
    fks_kinematics k = with_light_pair(&born, 1e-9, 0.5 + (n % 2 - 0.5) / sqrt(3), 2 * M_PI * n / 3);
    list_loop(&pair, &k, mu2);
    for (int i = 0; i < request.n_subprocesses; i++)
      mean[i] += 0.75 * k.s[3][4] * pair.loop[i] / 6;
  }
  for (int i = 0; i < request.n_subprocesses; i++)
    assert_lanes_within(mean[i], photon.loop[i], 1e-5 * photon.tree[i]);
  list_free(&photon);
  list_free(&pair);
}

static bool covers(fks_model model, int n_legs, fks_flavours flavours, fks_colourless colourless) {
  return fks_closed_forms_cover(&(fks_amplitude_request){.model = model,
                                                         .n_legs = n_legs,
                                                         .n_subprocesses = 1,
                                                         .subprocesses = &flavours,
                                                         .colourless = colourless});
}

static void what_has_no_closed_form_is_refused(void **state) {
  (void)state;
  const fks_colourless z = {2, {11, -11}}, w_plus = {2, {12, -11}}, photon = {1, {22}},
                       photons = {2, {22, 22}};
  assert_true(covers(w_model, 2, (fks_flavours){{2, -1}}, w_plus));
  assert_false(covers(w_model, 2, (fks_flavours){{1, -2}}, w_plus));
  assert_false(covers(w_model, 2, (fks_flavours){{4, -3}}, w_plus));
  assert_false(covers(w_model, 2, (fks_flavours){{2, -1}}, (fks_colourless){2, {14, -11}}));
  assert_false(covers(w_model, 2, (fks_flavours){{2, -2}}, z));
  assert_false(covers(z_model, 2, (fks_flavours){{2, -1}}, w_plus));
  assert_false(covers(z_model, 2, (fks_flavours){{2, -2}}, (fks_colourless){2, {12, -12}}));
  assert_false(covers(z_model, 3, (fks_flavours){{22, 2, 2}}, z));
  assert_false(covers(z_model, 5, (fks_flavours){{2, -2, 21, 21, 21}}, z));
  assert_false(covers(z_model, 4, (fks_flavours){{11, -11, 2, -2}}, photon));
  assert_false(covers(z_model, 3, (fks_flavours){{21, 21, 21}}, photon));
  assert_false(covers(z_model, 2, (fks_flavours){{21, 21}}, photons));
  assert_false(covers(z_model, 3, (fks_flavours){{22, 2, 2}}, photons));
  assert_false(covers(z_model, 4, (fks_flavours){{2, -2, 21, 21}}, photons));
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_recursion_agrees),
                                     cmocka_unit_test(a_light_pair_is_a_photon),
                                     cmocka_unit_test(what_has_no_closed_form_is_refused)};
  return cmocka_run_group_tests(tests, harness_setup, harness_teardown);
}
