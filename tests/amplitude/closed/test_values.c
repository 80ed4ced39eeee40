/* The closed forms against the reference files, in every order of the legs, alone and in full lists. */
#include "amplitude/closed/evaluate.h"
#include "amplitude/reference.h"
#include "support/testing.h"

#include <string.h>

static const reference_point *point_in(const reference_process *process, int first_point, int lane) {
  return &process->points[(first_point + lane) % REFERENCE_POINTS];
}

static bool covers(const reference_process *process, fks_amplitude_need need) {
  return fks_closed_forms_cover(&(fks_amplitude_request){.model = photon_model,
                                                         .n_legs = process->n_legs,
                                                         .n_subprocesses = 1,
                                                         .subprocesses = &process->flavours,
                                                         .need = need});
}

static void check_tree(const reference_process *process, int first_point, vreal tree) {
  for (int lane = 0; lane < FKS_LANES; lane++) {
    double expected = point_in(process, first_point, lane)->tree;
    require(fabs(tree[lane] / expected - 1) < REFERENCE_TREE_TOLERANCE, "%s: the tree is %.15g, not %.15g",
            process->name, tree[lane], expected);
  }
}

static void check_colour(const reference_process *process, int first_point, test_list *list, int index) {
  fks_kinematics kinematics = reference_kinematics(process, first_point);
  for (int j = 1; j < process->n_legs; j++)
    for (int i = 0; i < j; i++) {
      list_colour(list, &process->flavours, process->n_legs, &kinematics, i, j);
      check_tree(process, first_point, list->tree[index]);
      for (int lane = 0; lane < FKS_LANES; lane++) {
        const reference_point *point = point_in(process, first_point, lane);
        double value = list->colour[index][lane] / point->tree;
        require(fabs(value - point->colour[i][j]) < REFERENCE_COLOUR_TOLERANCE,
                "%s: T%d.T%d is %.15g, not %.15g", process->name, i, j, value, point->colour[i][j]);
      }
    }
}

static void check_loop(const reference_process *process, int first_point, int flavours, test_list *list,
                       int index) {
  fks_kinematics kinematics = reference_kinematics(process, first_point);
  list_loop(list, &kinematics, reference_mu2(process, first_point));
  for (int lane = 0; lane < FKS_LANES; lane++) {
    const reference_point *point = point_in(process, first_point, lane);
    double value = list->loop[index][lane] / point->tree, expected = reference_c0(point, flavours);
    require(fabs(value - expected) < REFERENCE_LOOP_TOLERANCE, "%s: c0 for %d flavours is %.12g, not %.12g",
            process->name, flavours, value, expected);
  }
}

static void check_in_list(const reference_process *process, int flavours, const fks_flavours *subprocesses,
                          int count) {
  int index = find_subprocess(subprocesses, count, &process->flavours);
  require(index >= 0, "%s is not in the list", process->name);
  bool is_born = covers(process, FKS_NEED_LOOP);
  test_list list = list_new((fks_model){.flavours = flavours}, process->n_legs, count, subprocesses,
                            is_born ? FKS_NEED_LOOP : FKS_NEED_TREE);
  for (int first_point = 0; first_point < REFERENCE_POINTS; first_point += FKS_LANES) {
    fks_kinematics kinematics = reference_kinematics(process, first_point);
    list_tree(&list, &kinematics);
    check_tree(process, first_point, list.tree[index]);
    if (is_born) {
      check_colour(process, first_point, &list, index);
      check_loop(process, first_point, flavours, &list, index);
    }
  }
  list_free(&list);
}

static int beam_of(const reference_process *process, int leg) {
  return fks_is_parton(process->flavours.pdg[leg]) ? 0 : process->flavours.pdg[leg];
}

static void check_process(const reference_process *process) {
  for (int flavours = 0; flavours <= FKS_MAX_FLAVOURS; flavours += 3)
    check_in_list(process, flavours, &process->flavours, 1);
  fks_flavours all[MAX_LIST];
  check_in_list(process, 5, all,
                all_subprocesses(beam_of(process, 0), beam_of(process, 1), process->n_legs, 2, all));
}

/* Without a Z, charge conjugation changes nothing. */
static reference_process conjugated(reference_process process) {
  for (int leg = 0; leg < process.n_legs; leg++)
    process.flavours.pdg[leg] = fks_antiparticle(process.flavours.pdg[leg]);
  return process;
}

static void check_orders(const reference_process *process, int *order, int from) {
  if (from == process->n_legs) {
    reference_process reordered = reference_reordered(process, order), conjugate = conjugated(reordered);
    check_process(&reordered);
    check_process(&conjugate);
    return;
  }
  for (int other = from; other < (from < 2 ? 2 : process->n_legs); other++) {
    int swapped[FKS_MAX_LEGS];
    memcpy(swapped, order, sizeof swapped);
    swapped[from] = order[other];
    swapped[other] = order[from];
    check_orders(process, swapped, from + 1);
  }
}

static void every_covered_file_agrees(void **state) {
  (void)state;
  fks_arena arena = {0};
  reference_process *processes;
  int count = reference_read_all(&arena, &processes), trees = 0, loops = 0;
  for (int n = 0; n < count; n++)
    if (covers(&processes[n], FKS_NEED_TREE)) {
      check_orders(&processes[n], (int[FKS_MAX_LEGS]){0, 1, 2, 3, 4, 5, 6, 7}, 0);
      trees++;
      loops += covers(&processes[n], FKS_NEED_LOOP);
    }
  assert_int_equal(trees, 37);
  assert_int_equal(loops, 16);
  fks_arena_release(&arena);
}

static void assert_refused(int n_legs, int count, const fks_flavours *list, fks_amplitude_need need) {
  fks_amplitude_request request = {
      .model = photon_model, .n_legs = n_legs, .n_subprocesses = count, .subprocesses = list, .need = need};
  assert_false(fks_closed_forms_cover(&request));
  fks_arena arena = {0};
  const fks_amplitudes *amplitudes;
  fksjet_error error;
  assert_int_equal(fks_closed_forms_new(&request, &arena, &amplitudes, &error), FKSJET_BAD_INPUT);
  fks_arena_release(&arena);
}

static void other_requests_are_refused(void **state) {
  (void)state;
  assert_refused(4, 0, NULL, FKS_NEED_TREE);
  assert_refused(5, 1, &(fks_flavours){{21, 21, 21, 21, 21}}, FKS_NEED_CORRELATED);
  assert_refused(6, 1, &(fks_flavours){{21, 21, 21, 21, 21, 21}}, FKS_NEED_TREE);
  assert_refused(6, 1, &(fks_flavours){{11, 2, 2, 21, 21, 21}}, FKS_NEED_TREE);
  assert_refused(4, 1, &(fks_flavours){{2, 21, 1, 21}}, FKS_NEED_TREE);
  assert_refused(4, 1, &(fks_flavours){{22, 21, 21, 21}}, FKS_NEED_TREE);
  assert_refused(4, 1, &(fks_flavours){{2, -2, 22, 21}}, FKS_NEED_TREE);
  assert_refused(4, 1, &(fks_flavours){{11, -13, 2, -2}}, FKS_NEED_TREE);
  assert_refused(4, 1, &(fks_flavours){{11, 22, 2, -2}}, FKS_NEED_TREE);
  assert_refused(4, 2, (fks_flavours[]){{{22, 2, 2, 21}}, {{21, 2, 2, 21}}}, FKS_NEED_TREE);
}

/* Catani, Cieri, de Florian, Ferrera and Grazzini, arXiv:1311.1654: twice the hard coefficient
 * is c0 at mu^2 = s. */
static void two_photons_have_the_published_form(void **state) {
  (void)state;
  test_list list =
      list_new(photon_model, 4, 2, (fks_flavours[]){{{22, 22, 2, -2}}, {{22, 22, -1, 1}}}, FKS_NEED_LOOP);
  fks_kinematics kinematics = random_kinematics(4, &(uint64_t){1});
  list_tree(&list, &kinematics);
  list_loop(&list, &kinematics, kinematics.s[0][1]);
  for (int lane = 0; lane < FKS_LANES; lane++) {
    double v = kinematics.s[0][2][lane] / kinematics.s[0][1][lane], w = 1 - v;
    double logs = (1 + w * w) * log(w) * log(w) + v * (v + 2) * log(w) + (1 + v * v) * log(v) * log(v) +
                  w * (w + 2) * log(v);
    for (int n = 0; n < 2; n++) {
      double tree = 2 * FKS_NC * pow(n ? 1.0 / 3 : 2.0 / 3, 4) * (v / w + w / v);
      assert_relative(list.tree[n][lane], tree, 1e-11);
      assert_within(list.loop[n][lane] / tree, FKS_CF * (M_PI * M_PI - 7 + logs / (v * v + w * w)), 1e-10);
    }
  }
  list_free(&list);
}

/* A Breit frame with Q^2 = 1 in which the incoming parton's invariants are 1 -+ cosine. */
static double loop_of_dis(test_list *list, int n, double cosine) {
  double sine = sqrt(1 - cosine * cosine);
  const double momenta[][3] = {
      {0.3, 0.7, -0.5}, {0, 0, 1}, {sine / 2, 0, cosine / 2}, {-sine / 2, 0, -cosine / 2}, {0.3, 0.7, 0.5}};
  fks_kinematics kinematics = {.n_momenta = 5};
  for (int i = 0; i < kinematics.n_momenta; i++)
    kinematics.p[i] = massless(v_splat(momenta[i][0]), v_splat(momenta[i][1]), v_splat(momenta[i][2]));
  fks_kinematics_complete(&kinematics);
  list_loop(list, &kinematics, v_splat(2));
  return list->loop[n][0];
}

/* The formula has a removable pole where an invariant equals q^2. A quintic from outside must fit there. */
static void the_loop_of_dis_is_smooth_at_its_spurious_pole(void **state) {
  (void)state;
  test_list list =
      list_new(z_model, 4, 2, (fks_flavours[]){{{11, 2, 2, 21}}, {{11, 21, 2, -2}}}, FKS_NEED_LOOP);
  const double step = 9e-4, nodes[] = {-4, -3, -2, 2, 3, 4};
  for (int n = 0; n < 2; n++)
    for (int at = -1; at <= 1; at++) {
      double quintic = 0;
      for (int i = 0; i < 6; i++) {
        double term = loop_of_dis(&list, n, nodes[i] * step);
        for (int j = 0; j < 6; j++)
          term *= j == i ? 1 : (at - nodes[j]) / (nodes[i] - nodes[j]);
        quintic += term;
      }
      assert_relative(loop_of_dis(&list, n, at * step), quintic, 1e-10);
    }
  list_free(&list);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(every_covered_file_agrees),
                                     cmocka_unit_test(other_requests_are_refused),
                                     cmocka_unit_test(two_photons_have_the_published_form),
                                     cmocka_unit_test(the_loop_of_dis_is_smooth_at_its_spurious_pole)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
