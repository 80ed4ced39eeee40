/* Photons, W, Z and polarised legs: against MadGraph by incoming helicity, and each method against the other.
 */
#include <string.h>

#include "amplitude/recursion/harness.h"
#include "amplitude/table.h"

#define TOLERANCE 1e-11 /* of the unpolarised tree */

enum { N_CASES = 84, POLARISED_SETS = 4 };

typedef struct {
  reaction reaction;
  double p[FKS_MAX_MOMENTA][4];
  double trees[POLARISED_SETS];
} reference_case;

static reference_case cases[N_CASES];

static void read_tree(FILE *file, int n_momenta, reference_case *c) {
  for (int leg = 0; leg < n_momenta; leg++)
    c->reaction.pdg[leg] = (int)table_number(file);
  for (int i = 0; i < 4; i++) {
    double value = table_number(file) / 4;
    fks_leg_set negative = (i & 1) << 1 | i >> 1;
    for (fks_leg_set polarised = 0; polarised < POLARISED_SETS; polarised++)
      c->trees[polarised] += fks_count_legs(polarised & negative) % 2 ? -value : value;
  }
}

static void the_file_is_read(void **state) {
  (void)state;
  FILE *file = table_open("trees_by_helicity");
  reference_case blank = {0};
  int count = 0;
  while (table_has(file, "momenta")) {
    int n_momenta = (int)table_number(file);
    require(n_momenta <= FKS_MAX_MOMENTA, "too many momenta");
    for (int leg = 0; leg < n_momenta; leg++)
      table_numbers(file, 4, blank.p[leg]);
    while (count < N_CASES && table_has(file, "tree")) {
      cases[count] = blank;
      read_tree(file, n_momenta, &cases[count++]);
    }
  }
  table_close(file);
  assert_int_equal(count, N_CASES);
}

static ready_list list_with(harness *h, const reference_case *c, fks_leg_set polarised,
                            fks_amplitude_need need) {
  fks_amplitude_request request = request_for(h, need, 1, &c->reaction);
  request.polarised = polarised;
  request.model.z_mass = 91.188;
  request.model.z_width = 2.441404;
  request.model.w_mass = 80.419002445756163;
  request.model.w_width = 2.0476;
  request.model.sin2_theta_w = 0.22224648578577766;
  return list_for(h, &request);
}

/* Each lane in its own frame. */
static fks_kinematics momenta_of(harness *h, const reference_case *c) {
  fks_kinematics kinematics = {.n_momenta = count_particles(&c->reaction)};
  for (int leg = 0; leg < kinematics.n_momenta; leg++) {
    const double *p = c->p[leg];
    kinematics.p[leg] = (vmomentum){v_splat(p[0]), v_splat(p[1]), v_splat(p[2]), v_splat(p[3])};
  }
  return in_another_frame(h, &kinematics, 0.3);
}

static void trees_agree_with_madgraph(void **state) {
  harness *h = *state;
  for (const reference_case *c = cases; c < cases + N_CASES; c++)
    for (fks_leg_set polarised = 0; polarised < POLARISED_SETS; polarised++) {
      ready_list list = list_with(h, c, polarised, FKS_NEED_CORRELATED);
      fks_kinematics kinematics = momenta_of(h, c);
      vreal expected = v_splat(c->trees[polarised]), tolerance = v_splat(TOLERANCE * c->trees[0]);
      assert_lanes_within(tree_of(&list, &kinematics), expected, tolerance);
      int leg = legs_of(&c->reaction) - 1;
      vmomentum polarisation = random_polarisation(h, &kinematics, leg);
      assert_lanes_within(correlated_of(&list, &kinematics, NULL, leg, polarisation).tree, expected,
                          tolerance);
    }
}

/* Within five standard errors, which must be small. */
static void check_sampled(harness *h, const reference_case *c, fks_leg_set polarised) {
  enum { DRAWS = 300 };
  ready_list list = list_with(h, c, polarised, FKS_NEED_TREE);
  fks_kinematics kinematics = momenta_of(h, c);
  vreal sum = {0}, squares = {0}, tree;
  for (uint64_t seed = 1; seed <= DRAWS; seed++) {
    list.amplitudes->methods.sampled_tree(list.amplitudes, &kinematics, seed, list.scratch, &tree);
    vreal miss = (tree - c->trees[polarised]) / c->trees[0];
    sum += miss;
    squares += miss * miss;
  }
  assert_lanes_within(sum, v_splat(0), 5 * v_sqrt(squares) + DRAWS * TOLERANCE);
  assert_lanes_within(5 * v_sqrt(squares) / (double)DRAWS, v_splat(0), v_splat(0.6));
}

static void so_do_sampled_trees(void **state) {
  int count = 0;
  for (const reference_case *c = cases; c < cases + N_CASES; c++)
    if (list_with(*state, c, 0, FKS_NEED_TREE).amplitudes->methods.sampled_tree)
      for (fks_leg_set polarised = 0; polarised < POLARISED_SETS; polarised++, count++)
        check_sampled(*state, c, polarised);
  assert_true(count > 20 * POLARISED_SETS);
}

typedef struct {
  ready_list on_shell, currents, unpolarised;
} both_methods;

static void compare_correlations(harness *h, const reference_case *c, const both_methods *lists) {
  fks_kinematics kinematics = momenta_of(h, c);
  pair_weights weights;
  for (int i = 0; i < FKS_MAX_LEGS * FKS_MAX_LEGS; i++)
    weights.of[i / FKS_MAX_LEGS][i % FKS_MAX_LEGS] = random_lanes(h);
  vreal tolerance = v_splat(10 * TOLERANCE * c->trees[0]);
  for (int leg = 0; leg < legs_of(&c->reaction); leg++) {
    vmomentum polarisation = random_polarisation(h, &kinematics, leg);
    correlated_trees a = correlated_of(&lists->on_shell, &kinematics, &weights, leg, polarisation);
    correlated_trees b = correlated_of(&lists->currents, &kinematics, &weights, leg, polarisation);
    assert_lanes_within(a.colour, b.colour, tolerance);
    assert_lanes_within(a.spin, b.spin, tolerance);
  }
}

/* The currents get a rotated point, so that they are tested where there are no formulas. Without a
 * singularity the tree vanishes with a quark's energy, and the formulas' terms do not. */
static void compare_near_limits(harness *h, const reference_case *c, const both_methods *lists) {
  static const double LIMITS[][2] = {{1e-8, 1}, {0.5, 1e-3}, {0.5, 1e-6}, {1e-6, 1e-6}};
  int emitted = legs_of(&c->reaction) - 1, n_momenta = count_particles(&c->reaction);
  for (int emitter = 0; emitter < n_momenta && emitted > 2 && n_momenta > 5; emitter++)
    for (int i = 0; i < 4 && emitter != emitted; i++) {
      fks_kinematics kinematics = random_momenta(h, n_momenta);
      move_near_limit(h, &kinematics, emitted, emitter, LIMITS[i][0], LIMITS[i][1]);
      fks_kinematics rotated = in_another_frame(h, &kinematics, 0);
      double of_soft_quark = fks_is_quark(c->reaction.pdg[emitted]) ? 1e-14 / LIMITS[i][0] : 0;
      vreal size = tree_of(&lists->unpolarised, &kinematics);
      assert_lanes_within(tree_of(&lists->on_shell, &kinematics) / size,
                          tree_of(&lists->currents, &rotated) / size,
                          v_splat(1e-10 + 1e-12 / LIMITS[i][1] + of_soft_quark));
    }
}

static void the_methods_agree_on_correlations_and_near_limits(void **state) {
  harness *h = *state;
  void *with_currents;
  require(!harness_setup_with_currents(&with_currents), "out of memory");
  for (const reference_case *c = cases; c < cases + N_CASES; c++)
    for (fks_leg_set polarised = 0; polarised < POLARISED_SETS; polarised++) {
      both_methods lists = {list_with(h, c, polarised, FKS_NEED_CORRELATED),
                            list_with(with_currents, c, polarised, FKS_NEED_CORRELATED),
                            list_with(h, c, 0, FKS_NEED_TREE)};
      compare_correlations(h, c, &lists);
      compare_near_limits(h, c, &lists);
    }
  harness_teardown(&with_currents);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_file_is_read),
                                     cmocka_unit_test(trees_agree_with_madgraph),
                                     cmocka_unit_test(so_do_sampled_trees),
                                     cmocka_unit_test(the_methods_agree_on_correlations_and_near_limits)};
  const struct CMUnitTest of_currents[] = {cmocka_unit_test(trees_agree_with_madgraph)};
  int failed = cmocka_run_group_tests(tests, harness_setup, harness_teardown);
  return failed + cmocka_run_group_tests(of_currents, harness_setup_with_currents, harness_teardown);
}
