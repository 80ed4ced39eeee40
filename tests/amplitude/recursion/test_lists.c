/* Lists of many subprocesses: against the closed forms, against their members alone, and refused. */
#include <string.h>

#include "amplitude/closed/evaluate.h"
#include "amplitude/recursion/harness.h"

#define TOLERANCE 1e-10

typedef struct {
  vreal *tree, *colour, *spin;
} list_values;

typedef struct {
  fks_kinematics kinematics;
  pair_weights weights;
  vmomentum polarisation;
  int spin_leg;
} list_arguments;

static list_arguments random_arguments(harness *h, const fks_flavours *flavours, int spin_leg) {
  list_arguments arguments = {.kinematics = random_event(h, flavours), .spin_leg = spin_leg};
  arguments.kinematics = in_another_frame(h, &arguments.kinematics, 0.5);
  arguments.polarisation = random_polarisation(h, &arguments.kinematics, spin_leg);
  for (int j = 0; j < FKS_MAX_LEGS; j++)
    for (int i = 0; i < j; i++)
      arguments.weights.of[i][j] = random_lanes(h);
  return arguments;
}

/* Without correlations, those are left at 0. */
static list_values evaluate(harness *h, ready_list list, const list_arguments *arguments, bool correlated) {
  const fks_amplitudes *amplitudes = list.amplitudes;
  int count = amplitudes->n_subprocesses;
  vreal *room = fks_new(&h->arena, vreal, 3 * count);
  require(room, "out of memory");
  list_values values = {room, room + count, room + 2 * count};
  if (correlated)
    amplitudes->methods.correlated(amplitudes, &arguments->kinematics, arguments->weights.of,
                                   arguments->spin_leg, &arguments->polarisation, list.scratch, values.tree,
                                   values.colour, values.spin);
  else
    amplitudes->methods.tree(amplitudes, &arguments->kinematics, list.scratch, values.tree);
  return values;
}

static void assert_same(const list_values *a, int in_a, const list_values *b, int in_b) {
  assert_lanes_relative(a->tree[in_a], b->tree[in_b], TOLERANCE);
  assert_lanes_within(a->colour[in_a], b->colour[in_b], TOLERANCE * b->tree[in_b]);
  assert_lanes_within(a->spin[in_a], b->spin[in_b], TOLERANCE * b->tree[in_b]);
}

static void compare_with_closed_forms(harness *h, const fks_amplitude_request *request) {
  const fks_amplitudes *closed;
  fksjet_error error;
  require(fks_closed_forms_new(request, &h->arena, &closed, &error) == FKSJET_OK, "%s", error.message);
  ready_list list =
      make_list(h, &request->model, request->need, request->n_subprocesses, request->subprocesses);
  bool correlated = request->need == FKS_NEED_CORRELATED;
  for (int spin_leg = 0; spin_leg < (correlated ? request->n_legs : 1); spin_leg++) {
    list_arguments arguments = random_arguments(h, request->subprocesses, spin_leg);
    list_values ours = evaluate(h, list, &arguments, correlated);
    list_values theirs = evaluate(h, with_scratch(h, closed), &arguments, correlated);
    for (int n = 0; n < request->n_subprocesses; n++)
      assert_same(&ours, n, &theirs, n);
  }
}

/* The closed forms have correlations up to one leg fewer than they have trees. */
static void the_closed_forms_agree(void **state) {
  static const struct {
    int beams[2], fewest_legs, most_legs;
  } COLLISIONS[] = {{{0, 0}, 4, 5},    {{22, 0}, 4, 5}, {{0, 22}, 4, 5},  {{22, 22}, 4, 5}, {{11, -11}, 4, 6},
                    {{-13, 13}, 4, 6}, {{11, 0}, 3, 5}, {{-11, 0}, 3, 5}, {{0, 11}, 3, 5},  {{0, -11}, 3, 5}};
  static fks_flavours subprocesses[MAX_LIST];
  for (size_t n = 0; n < sizeof COLLISIONS / sizeof *COLLISIONS; n++)
    for (int n_legs = COLLISIONS[n].fewest_legs; n_legs <= COLLISIONS[n].most_legs; n_legs++)
      for (int with_z = 0; with_z < 2; with_z++) {
        int count = all_subprocesses(COLLISIONS[n].beams[0], COLLISIONS[n].beams[1], n_legs, 3, subprocesses);
        fks_amplitude_request request = {.model = with_z ? WITH_Z : PHOTON_ONLY,
                                         .n_legs = n_legs,
                                         .n_subprocesses = count,
                                         .subprocesses = subprocesses,
                                         .need = FKS_NEED_TREE};
        compare_with_closed_forms(*state, &request);
        request.need = FKS_NEED_CORRELATED;
        if (n_legs < COLLISIONS[n].most_legs)
          compare_with_closed_forms(*state, &request);
      }
}

static void check_members(harness *h, int count, const fks_flavours *subprocesses) {
  list_arguments arguments = random_arguments(h, subprocesses, 5);
  ready_list list = make_list(h, &WITH_Z, FKS_NEED_CORRELATED, count, subprocesses);
  for (int correlated = 0; correlated < 2; correlated++) {
    list_values together = evaluate(h, list, &arguments, correlated);
    for (int n = 0; n < count; n++) {
      list_values alone = evaluate(h, make_list(h, &WITH_Z, FKS_NEED_CORRELATED, 1, &subprocesses[n]),
                                   &arguments, correlated);
      assert_same(&together, n, &alone, 0);
    }
  }
}

static void a_subprocess_does_not_depend_on_its_list(void **state) {
  check_members(*state, 7,
                (fks_flavours[]){{{2, 1, 2, 1, 3, -3}},
                                 {{21, 21, 21, 21, 21, 21}},
                                 {{2, 2, 2, 2, 2, -2}},
                                 {{2, 1, 1, 2, 21, 21}},
                                 {{2, 1, 1, 1, 2, -1}},
                                 {{2, 21, 21, 21, 21, 2}},
                                 {{2, 2, 2, 2, 21, 21}}});
  check_members(*state, 5,
                (fks_flavours[]){{{11, 2, 2, 1, -1, 21}},
                                 {{11, 1, 2, 1, -2, 21}},
                                 {{11, 21, 2, -2, 21, 21}},
                                 {{11, 1, 1, 1, -1, 21}},
                                 {{11, -2, -2, 1, -1, 21}}});
}

static void expect_refusal(harness *h, fks_amplitude_request request, const char *words) {
  const fks_amplitudes *amplitudes;
  fksjet_error error;
  assert_int_equal(fks_recursion_new(&request, NULL, &h->arena, &amplitudes, &error), FKSJET_BAD_INPUT);
  require(strstr(error.message, words), "\"%s\" does not say \"%s\"", error.message, words);
}

static void requests_without_a_tree_are_refused(void **state) {
  static const struct {
    fks_flavours flavours;
    const char *words;
  } BAD[] = {{{{2, 21, 1, 21}}, "2 21 -> 1 21: it does not conserve flavour"},
             {{{2, 21, 21, 21}}, "number of quarks"},
             {{{22, 21, 21, 21}}, "no quark"},
             {{{2, -2, 22, 21}}, "partons go out"},
             {{{23, 2, 2, 21}}, "come in"},
             {{{11, 11, 2, -2}}, "a lepton must meet"},
             {{{22, 11, 2, -2}}, "a lepton must meet"},
             {{{2, -2, 21}}, "too few legs"}};
  for (size_t n = 0; n < sizeof BAD / sizeof *BAD; n++)
    expect_refusal(*state,
                   (fks_amplitude_request){.model = WITH_Z,
                                           .n_legs = count_legs(&BAD[n].flavours),
                                           .n_subprocesses = 1,
                                           .subprocesses = &BAD[n].flavours,
                                           .need = FKS_NEED_TREE},
                   BAD[n].words);
  fks_flavours mixed[] = {{{21, 2, 2, 21}}, {{22, 2, 2, 21}}};
  expect_refusal(
      *state,
      (fks_amplitude_request){
          .model = WITH_Z, .n_legs = 4, .n_subprocesses = 2, .subprocesses = mixed, .need = FKS_NEED_TREE},
      "other beams");
  expect_refusal(
      *state,
      (fks_amplitude_request){
          .model = WITH_Z, .n_legs = 4, .n_subprocesses = 1, .subprocesses = mixed, .need = FKS_NEED_LOOP},
      "one-loop");
  expect_refusal(
      *state,
      (fks_amplitude_request){
          .model = WITH_Z, .n_legs = 4, .n_subprocesses = 0, .subprocesses = mixed, .need = FKS_NEED_TREE},
      "needs a subprocess");
  expect_refusal(
      *state,
      (fks_amplitude_request){
          .model = WITH_Z, .n_legs = 9, .n_subprocesses = 1, .subprocesses = mixed, .need = FKS_NEED_TREE},
      "not 9");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_closed_forms_agree),
                                     cmocka_unit_test(a_subprocess_does_not_depend_on_its_list),
                                     cmocka_unit_test(requests_without_a_tree_are_refused)};
  return cmocka_run_group_tests(tests, harness_setup, harness_teardown);
}
