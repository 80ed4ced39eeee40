/* Each real tree against the correlated Born in its soft and collinear limits (Catani and Seymour,
 * hep-ph/9605323, section 4), and its rounding errors there. All with a Z or a W, and with any
 * polarised legs. */
#include "amplitude/closed/evaluate.h"
#include "support/testing.h"

typedef struct {
  const collision *kind;
  fks_flavours born_flavours[MAX_LIST], real_flavours[MAX_LIST];
  int n_born, n_real;
  fks_leg_set polarised;
  test_list born, real, unpolarised_real;
  fks_kinematics kinematics; /* of the Born */
} lists;

static void for_each_polarisation(lists *l, void (*check)(lists *)) {
  fks_amplitude_request born = collision_request(l->kind, false, 3, l->born_flavours);
  fks_amplitude_request real = collision_request(l->kind, true, 3, l->real_flavours);
  l->n_born = born.n_subprocesses;
  l->n_real = real.n_subprocesses;
  l->unpolarised_real = list_of(&real);
  for (l->polarised = 0; l->polarised < 4; l->polarised++) {
    born.polarised = real.polarised = l->polarised;
    l->born = list_of(&born);
    l->real = list_of(&real);
    check(l);
    list_free(&l->born);
    list_free(&l->real);
  }
  list_free(&l->unpolarised_real);
}

static void for_each_collision(void (*check)(lists *)) {
  uint64_t seed = 1;
  for (int n = 0; n < N_COLLISIONS + N_BOSON_COLLISIONS; n++) {
    const collision *kind = any_collision(n);
    lists l = {.kind = kind, .kinematics = random_kinematics(kind->n_legs + kind->colourless.count, &seed)};
    for_each_polarisation(&l, check);
  }
}

static bool is_coloured(const lists *l, int leg) {
  return fks_is_parton(l->born_flavours[0].pdg[leg]);
}

/* The Born's momenta with one more parton, and another momentum on one leg. */
static fks_kinematics with_emission(const lists *l, int leg, vmomentum emitter, vmomentum emitted) {
  fks_kinematics real = l->kinematics;
  real.n_momenta++;
  for (int i = l->kind->n_legs; i < l->kinematics.n_momenta; i++)
    real.p[i + 1] = l->kinematics.p[i];
  real.p[l->kind->n_legs] = emitted;
  real.p[leg] = emitter;
  fks_kinematics_complete(&real);
  return real;
}

static vmomentum transverse_to(vmomentum p) {
  vmomentum across = massless(2 * p.z - 3 * p.y, 3 * p.x - p.z, p.y - 2 * p.x);
  across = p_direction(across);
  across.e = v_splat(0);
  return across;
}

/* Energy is conserved up to the square of the angle. */
static fks_kinematics split(const lists *l, int leg, double fraction, double angle) {
  vmomentum p = l->kinematics.p[leg];
  double kept = leg < 2 ? 1 / fraction : fraction;
  vmomentum kick = p_scale(angle * kept * fabs(1 - kept) * p.e, transverse_to(p));
  vmomentum emitter = p_add(p_scale(v_splat(kept), p), kick);
  vmomentum emitted = leg < 2 ? p_subtract(emitter, p) : p_subtract(p, emitter);
  return with_emission(l, leg, massless(emitter.x, emitter.y, emitter.z),
                       massless(emitted.x, emitted.y, emitted.z));
}

static fks_kinematics with_soft_gluon(const lists *l, double fraction) {
  vreal size = fraction * l->kinematics.p[0].e;
  return with_emission(l, 0, l->kinematics.p[0], massless(0.6 * size, -0.7 * size, 0.4 * size));
}

static void evaluate_reals(lists *l, const fks_kinematics *kinematics) {
  list_tree(&l->real, kinematics);
  list_tree(&l->unpolarised_real, kinematics);
}

static void assert_close(const lists *l, int real, vreal value, vreal expected, double tolerance) {
  const int *pdg = l->real_flavours[real].pdg;
  for (int lane = 0; lane < FKS_LANES; lane++)
    require(fabs(value[lane] - expected[lane]) < tolerance * l->unpolarised_real.tree[real][lane],
            "%s, polarised %u, %d %d -> %d %d %d %d: %.15g is not %.15g", l->kind->name, l->polarised, pdg[0],
            pdg[1], pdg[2], pdg[3], pdg[4], pdg[5], value[lane], expected[lane]);
}

/* The Born subprocess in which `leg` has absorbed the last parton, or -1. */
static int merged(const lists *l, int real, int leg) {
  fks_flavours flavours = l->real_flavours[real];
  int *emitter = &flavours.pdg[leg], *last = &flavours.pdg[l->kind->n_legs];
  int absorbed = leg < 2 ? fks_antiparticle(*last) : *last;
  if (absorbed != FKS_GLUON && *emitter != FKS_GLUON && *emitter != -absorbed)
    return -1;
  *emitter = absorbed == FKS_GLUON ? *emitter : *emitter == FKS_GLUON ? absorbed : FKS_GLUON;
  *last = 0;
  return find_subprocess(l->born_flavours, l->n_born, &flavours);
}

static vreal final_splitting(int emitter, int emitted, double z, vreal tree, vreal spin) {
  if (emitter == FKS_GLUON && emitted == FKS_GLUON)
    return 2 * FKS_CA * ((z / (1 - z) + (1 - z) / z) * tree + 2 * z * (1 - z) * spin);
  if (emitter != FKS_GLUON && emitted != FKS_GLUON)
    return FKS_TF * (tree - 4 * z * (1 - z) * spin);
  double quark = emitted == FKS_GLUON ? z : 1 - z;
  return FKS_CF * (1 + quark * quark) / (1 - quark) * tree;
}

static vreal initial_splitting(int emitter, int emitted, double x, vreal tree, vreal spin) {
  if (emitter == FKS_GLUON && emitted == FKS_GLUON)
    return 2 * FKS_CA * ((x / (1 - x) + x * (1 - x)) * tree + 2 * (1 - x) / x * spin) / x;
  if (emitter != FKS_GLUON && emitted != FKS_GLUON)
    return FKS_CF * (x * tree + 4 * (1 - x) / x * spin) / x;
  return (emitted == FKS_GLUON ? FKS_CF * (1 + x * x) / (1 - x) : FKS_TF * (1 - 2 * x * (1 - x))) / x * tree;
}

/* Altarelli and Parisi, Nucl. Phys. B126 (1977) 298. */
static vreal polarised_splitting(int emitter, int emitted, double x, vreal tree) {
  if (emitter == FKS_GLUON)
    return (emitted == FKS_GLUON ? 2 * FKS_CA * (1 / (1 - x) + 1 - 2 * x) : FKS_TF * (2 * x - 1)) / x * tree;
  return FKS_CF * (emitted == FKS_GLUON ? (1 + x * x) / (1 - x) : 2 - x) / x * tree;
}

/* The corrections are of the order of the angle, and errors of 1e-16 / angle^2 would be far too large. */
static void check_collinear_limits(lists *l) {
  const double fraction = 0.3, angle = 1e-8;
  int last = l->kind->n_legs, checked = 0;
  for (int leg = 0; leg < last; leg++) {
    if (!is_coloured(l, leg))
      continue;
    fks_kinematics real = split(l, leg, fraction, angle);
    evaluate_reals(l, &real);
    list_spin(&l->born, &l->kinematics, leg, transverse_to(l->kinematics.p[leg]));
    for (int n = 0; n < l->n_real; n++) {
      int born = merged(l, n, leg);
      if (born < 0)
        continue;
      const int *pdg = l->real_flavours[n].pdg;
      vreal splitting = fks_has_leg(l->polarised, leg)
                            ? polarised_splitting(pdg[leg], pdg[last], fraction, l->born.tree[born])
                            : (leg < 2 ? initial_splitting : final_splitting)(
                                  pdg[leg], pdg[last], fraction, l->born.tree[born], l->born.spin[born]);
      assert_close(l, n, l->real.tree[n], 2 * splitting / real.s[leg][last], 1e-4);
      checked++;
    }
  }
  assert_true(checked >= l->n_born);
}

static void check_soft_limit(lists *l) {
  int last = l->kind->n_legs;
  fks_kinematics real = with_soft_gluon(l, 1e-9);
  evaluate_reals(l, &real);
  vreal eikonals[FKS_MAX_LEGS][FKS_MAX_LEGS];
  for (int j = 1; j < last; j++)
    for (int i = 0; i < j; i++)
      eikonals[i][j] = -4 * real.s[i][j] / (real.s[i][last] * real.s[j][last]);
  l->born.amplitudes->methods.correlated(l->born.amplitudes, &l->kinematics, eikonals, -1, NULL,
                                         l->born.scratch, l->born.tree, l->born.colour, NULL);
  for (int born = 0; born < l->n_born; born++) {
    fks_flavours flavours = l->born_flavours[born];
    flavours.pdg[last] = FKS_GLUON;
    int n = find_subprocess(l->real_flavours, l->n_real, &flavours);
    require(n >= 0, "a subprocess is missing");
    assert_close(l, n, l->real.tree[n], l->born.colour[born], 1e-5);
  }
}

static void check_polarisation_sum(lists *l) {
  for (int leg = 0; leg < l->kind->n_legs; leg++) {
    vmomentum p = l->kinematics.p[leg], n = p_direction(p), a = transverse_to(p);
    vmomentum b = {{0}, n.y * a.z - n.z * a.y, n.z * a.x - n.x * a.z, n.x * a.y - n.y * a.x};
    vreal first[MAX_LIST];
    list_spin(&l->born, &l->kinematics, leg, a);
    for (int k = 0; k < l->n_born; k++)
      first[k] = l->born.spin[k];
    list_spin(&l->born, &l->kinematics, leg, p_add(b, n)); /* in another gauge */
    for (int k = 0; k < l->n_born; k++)
      for (int lane = 0; lane < FKS_LANES; lane++)
        assert_relative(first[k][lane] + l->born.spin[k][lane],
                        l->born_flavours[k].pdg[leg] == FKS_GLUON ? l->born.tree[k][lane] : 0, 1e-10);
  }
}

/* A rotation changes every rounding error, and takes the legs off the axis. */
static void assert_invariant(lists *l, fks_kinematics real, double tolerance) {
  vreal before[MAX_LIST];
  evaluate_reals(l, &real);
  for (int n = 0; n < l->n_real; n++)
    before[n] = l->real.tree[n];
  for (int i = 0; i < real.n_momenta; i++) {
    vmomentum p = real.p[i];
    real.p[i] = (vmomentum){p.e, (2 * p.x + 3 * p.y + 6 * p.z) / 7, (3 * p.x - 6 * p.y + 2 * p.z) / 7,
                            (6 * p.x + 2 * p.y - 3 * p.z) / 7};
  }
  fks_kinematics_complete(&real);
  evaluate_reals(l, &real);
  for (int n = 0; n < l->n_real; n++)
    assert_close(l, n, l->real.tree[n], before[n], tolerance);
}

static void check_rounding(lists *l) {
  const double angle = 1e-5;
  assert_invariant(l, with_soft_gluon(l, 1e-6), 1e-11);
  for (int leg = 0; leg < l->kind->n_legs; leg++) {
    assert_invariant(l, split(l, leg, 0.3, angle), 1e-13 / angle);
    assert_invariant(l, split(l, leg, 1 - 1e-6, angle), 1e-13 / angle);
  }
}

static void collinear_limits_match_the_spin_correlations(void **state) {
  (void)state;
  for_each_collision(check_collinear_limits);
}

static void soft_limits_match_the_colour_correlations(void **state) {
  (void)state;
  for_each_collision(check_soft_limit);
}

static void two_polarisations_add_up_to_the_tree(void **state) {
  (void)state;
  for_each_collision(check_polarisation_sum);
}

static void rounding_errors_grow_only_as_the_inverse_angle(void **state) {
  (void)state;
  for_each_collision(check_rounding);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(collinear_limits_match_the_spin_correlations),
                                     cmocka_unit_test(soft_limits_match_the_colour_correlations),
                                     cmocka_unit_test(two_polarisations_add_up_to_the_tree),
                                     cmocka_unit_test(rounding_errors_grow_only_as_the_inverse_angle)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
