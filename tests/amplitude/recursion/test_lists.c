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

static list_arguments arguments_at(harness *h, fks_kinematics kinematics, int spin_leg) {
  list_arguments arguments = {.kinematics = in_another_frame(h, &kinematics, 0.5), .spin_leg = spin_leg};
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
  assert_lanes_within(a->colour[in_a], b->colour[in_b], TOLERANCE * v_abs(b->tree[in_b]));
  assert_lanes_within(a->spin[in_a], b->spin[in_b], TOLERANCE * v_abs(b->tree[in_b]));
}

static void compare_with_closed_forms(harness *h, const fks_amplitude_request *request) {
  const fks_amplitudes *closed;
  fksjet_error error;
  require(fks_closed_forms_new(request, &h->arena, &closed, &error) == FKSJET_OK, "%s", error.message);
  ready_list list =
      make_list(h, &request->model, request->need, request->n_subprocesses, request->subprocesses);
  bool correlated = request->need == FKS_NEED_CORRELATED;
  for (int spin_leg = 0; spin_leg < (correlated ? request->n_legs : 1); spin_leg++) {
    list_arguments arguments = arguments_at(h, random_event(h, request->subprocesses), spin_leg);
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
  list_arguments arguments = arguments_at(h, random_event(h, subprocesses), 5);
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

/* The charge conjugate of the partons. Beside a W, u and d change places too, so that it keeps its charge. */
static reaction conjugate_of(reaction r) {
  bool with_w = fks_is_neutrino(r.pdg[legs_of(&r)]) || fks_is_neutrino(r.pdg[legs_of(&r) + 1]);
  for (int *pdg = r.pdg; *pdg; pdg++)
    if (fks_is_quark(*pdg))
      *pdg = with_w && abs(*pdg) <= FKS_UP ? *pdg - (*pdg > 0 ? 1 : -1) * (FKS_UP + FKS_DOWN) : -*pdg;
  return r;
}

/* One list of these reactions, with each pair of outgoing partons exchanged, and of the conjugates of all
 * those. */
static void check_reactions(harness *h, int count, const reaction *reactions) {
  enum { MOST = 128 };
  static reaction all[MOST];
  int n_legs = legs_of(reactions), total = 0;
  for (int n = 0; n < count; n++)
    for (int j = 2; j < n_legs; j++)
      for (int i = 2; i <= j; i++, total += 2) {
        all[total] = reactions[n];
        all[total].pdg[i] = reactions[n].pdg[j];
        all[total].pdg[j] = reactions[n].pdg[i];
        all[total + 1] = conjugate_of(all[total]);
      }
  list_arguments arguments = arguments_at(h, random_momenta(h, count_particles(reactions)), n_legs - 1);
  fks_amplitude_request request = request_for(h, FKS_NEED_CORRELATED, total, all);
  list_values together = evaluate(h, list_for(h, &request), &arguments, true);
  for (int n = 0; n < total; n++) {
    list_values alone = evaluate(h, reaction_list(h, FKS_NEED_CORRELATED, &all[n]), &arguments, true);
    assert_same(&together, n, &alone, 0);
  }
}

static void nor_does_one_with_a_w_or_with_polarised_legs(void **state) {
  for (fks_leg_set polarised = 0; polarised < 4; polarised++) {
    check_reactions(*state, 3,
                    (reaction[]){{{2, 21, 2, 21, 21, 11, -11}, polarised},
                                 {{1, 1, 1, 1, 21, 11, -11}, polarised},
                                 {{2, 1, 2, 1, 21, 11, -11}, polarised}});
    check_reactions(*state, 2,
                    (reaction[]){{{11, 2, 1, 21, 21, 12}, polarised}, {{11, 2, 1, 1, -1, 12}, polarised}});
    check_reactions(*state, 6,
                    (reaction[]){{{2, 2, 2, 1, 21, 12, -11}, polarised},
                                 {{2, 1, 1, 1, 21, 12, -11}, polarised},
                                 {{1, 2, 1, 1, 21, 12, -11}, polarised},
                                 {{3, 2, 3, 1, 21, 12, -11}, polarised},
                                 {{2, 3, 3, 1, 21, 12, -11}, polarised},
                                 {{2, 21, 1, 1, -1, 12, -11}, polarised}});
    check_reactions(*state, 5,
                    (reaction[]){{{2, 1, 2, 2, 1, -1, 11, -12}, polarised},
                                 {{1, 1, 2, 1, 2, -2, 11, -12}, polarised},
                                 {{3, 1, 3, 2, 3, -3, 11, -12}, polarised},
                                 {{1, 2, 2, 2, 21, 21, 11, -12}, polarised},
                                 {{1, 1, 2, 1, 21, 21, 11, -12}, polarised}});
    check_reactions(*state, 5,
                    (reaction[]){{{2, 1, 2, 1, 21, 21, 11, -11}, polarised},
                                 {{4, 3, 4, 3, 21, 21, 11, -11}, polarised},
                                 {{1, 1, 1, 1, 21, 21, 11, -11}, polarised},
                                 {{1, 3, 1, 3, 3, -3, 11, -11}, polarised},
                                 {{1, 2, 1, 2, 3, -3, 11, -11}, polarised}});
  }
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

static void so_are_colourless_particles_without_one(void **state) {
  static const struct {
    reaction reaction;
    const char *words;
  } BAD[] = {{{{2, -2, 21, 12, -11}, 0}, "2 -2 -> 21 12 -11: it does not conserve flavour"},
             {{{2, -1, 21, 11, -12}, 0}, "does not conserve flavour"},
             {{{4, -3, 21, 12, -11}, 0}, "does not conserve flavour"},
             {{{2, -1, 21, 11, -11}, 0}, "does not conserve flavour"},
             {{{2, -1, 21, 14, -11}, 0}, "its neutrino"},
             {{{2, -2, 21, 13, -11}, 0}, "its antiparticle"},
             {{{2, -2, 21, 11}, 0}, "neither photons nor a lepton pair"},
             {{{21, 21, 21, 22}, 0}, "no quark"},
             {{{22, 2, 2, 22, 22}, 0}, "two photons or a lepton current"},
             {{{22, 2, 2, 11, -11}, 0}, "two photons or a lepton current"},
             {{{11, -11, 2, -2, 22}, 0}, "only partons"},
             {{{2, -2, 21, 21, 21, 21, 21, 22, 22}, 0}, "8 legs at most"},
             {{{2, 21, 2, 21}, 4}, "only incoming legs"}};
  for (size_t n = 0; n < sizeof BAD / sizeof *BAD; n++)
    expect_refusal(*state, request_for(*state, FKS_NEED_TREE, 1, &BAD[n].reaction), BAD[n].words);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_closed_forms_agree),
                                     cmocka_unit_test(a_subprocess_does_not_depend_on_its_list),
                                     cmocka_unit_test(nor_does_one_with_a_w_or_with_polarised_legs),
                                     cmocka_unit_test(requests_without_a_tree_are_refused),
                                     cmocka_unit_test(so_are_colourless_particles_without_one)};
  return cmocka_run_group_tests(tests, harness_setup, harness_teardown);
}
