#include "amplitude/loop/loop.h"

#include <Random123/threefry.h>

#include "amplitude/electroweak.h"
#include "amplitude/loop/approximation.h"
#include "amplitude/loop/estimate.h"

/* Of one operation on a vector, with its share of look-ups, loads and stores, on a 2 GHz Skylake. */
#define NANOSECONDS_PER_OPERATION 0.5

/* The nanoseconds that a point takes beside its amplitudes. */
static const double COST_OF_POINT = 1200;

struct fks_loop_cache {
  fks_arena *arena;
  struct cached_program {
    const fks_loop_program *program;
    struct cached_program *next;
  } * programs;
};

fks_loop_cache *fks_loop_cache_new(fks_arena *arena) {
  fks_loop_cache *cache = fks_new(arena, fks_loop_cache, 1);
  if (cache)
    cache->arena = arena;
  return cache;
}

static const fks_loop_program *cached_program(fks_loop_cache *cache, const fks_content *content,
                                              unsigned joinable) {
  for (const struct cached_program *entry = cache->programs; entry; entry = entry->next)
    if (entry->program->joinable == joinable &&
        memcmp(&entry->program->content, content, sizeof *content) == 0)
      return entry->program;
  struct cached_program *entry = fks_new(cache->arena, struct cached_program, 1);
  if (!entry)
    return NULL;
  *entry = (struct cached_program){fks_loop_program_new(content, joinable, cache->arena), cache->programs};
  if (entry->program)
    cache->programs = entry;
  return entry->program;
}

static unsigned joinable_in(const fks_bg_group *group) {
  const fks_bg_process *process = group->process;
  unsigned joinable = 0;
  for (int i = 0; i < process->n_pairings; i++)
    for (int quark = 0; quark < process->basis.content.n_lines && group->pairings >> i & 1; quark++)
      joinable |= 1u << (FKS_LOOP_MAX_LINES * quark + process->pairings[i].antiquarks[quark]);
  return joinable;
}

/* The class's pairing of quarks with antiquarks; -1 if the member's flavours forbid it. */
static int pairing_of(const fks_bg_process *process, const fks_bg_group_member *member, fks_class class) {
  int n_lines = process->basis.content.n_lines;
  for (int i = 0; i < process->n_pairings; i++) {
    bool matches = member->pairings >> i & 1;
    for (int quark = 0; quark < n_lines; quark++)
      matches &= fks_class_link(class, quark) == n_lines + process->pairings[i].antiquarks[quark];
    if (matches)
      return i;
  }
  return -1;
}

/* Summed over the flavours of a closed loop that this many bosons are attached to. Only the vector
 * coupling of the Z is kept, and a W has none. */
static fks_fermion_couplings closed_loop_couplings(const fks_model *model, int n_bosons) {
  fks_fermion_couplings sum = {0};
  for (int quark = 1; quark <= model->flavours; quark++) {
    fks_fermion positive = {quark, 1}, negative = {quark, -1};
    sum.charge += pow(fks_boson_coupling(model, FKS_BOSON_PHOTON, positive), n_bosons);
    sum.heavy[0] = sum.heavy[1] += (fks_boson_coupling(model, FKS_BOSON_Z, positive) +
                                    fks_boson_coupling(model, FKS_BOSON_Z, negative)) /
                                   2;
  }
  return sum;
}

static fks_class_coupling coupling_of(const fks_recursion_list *trees, const fks_bg_process *process,
                                      const fks_bg_group_member *member, fks_class class) {
  const fks_content *content = &process->basis.content;
  int pairing = pairing_of(process, member, class);
  if (pairing < 0)
    return (fks_class_coupling){0};
  double factor = process->pairings[pairing].sign;
  fks_fermion_couplings open = {.charge = 1};
  int n_on_loop = 0;
  for (int boson = fks_coloured_legs(content); boson < fks_content_legs(content); boson++) {
    int line = fks_class_link(class, boson);
    if (line == FKS_CLOSED_QUARK_LINE) {
      n_on_loop++;
      continue;
    }
    factor *= member->carriers[line] >> pairing & 1 ? open.charge : 0;
    open = member->quarks[line];
  }
  fks_fermion_couplings closed = {.charge = 1};
  if (class & FKS_CLASS_HAS_QUARK_LOOP)
    closed = closed_loop_couplings(&trees->model, n_on_loop);
  fks_class_coupling coupling = {.photon = factor * open.charge * closed.charge};
  if (content->n_lepton_currents)
    coupling.photon *= trees->lepton.charge;
  for (int helicity = 0; helicity < 2; helicity++)
    coupling.heavy[helicity] =
        factor * (n_on_loop ? closed.heavy[helicity] : open.heavy[helicity] * closed.charge);
  return coupling;
}

/* A W needs the same helicity of its lepton and of its quark, or the other for a conjugated member. */
static bool has_tree_with_w(const fks_loop_group *group, fks_leg_set negative) {
  const fks_loop_program *program = group->program;
  int current = fks_coloured_legs(&program->content);
  for (int j = 0; j < program->n_tree_classes; j++) {
    fks_class class = program->classes[j];
    if (!fks_class_conserves_helicity(&program->content, class, negative))
      continue;
    bool like_lepton =
        fks_has_leg(negative, fks_class_link(class, current)) == fks_has_leg(negative, current);
    for (int i = 0; i < group->n_members; i++)
      if (group->members[i].couplings[j].heavy[like_lepton] != 0)
        return true;
  }
  return false;
}

static bool init_group(fks_loop_group *group, const fks_recursion_list *trees, const fks_bg_group *of_trees,
                       fks_loop_cache *cache, fks_arena *arena) {
  *group = (fks_loop_group){
      .program = cached_program(cache, &of_trees->process->basis.content, joinable_in(of_trees)),
      .average = of_trees->average,
      .n_members = of_trees->n_members,
      .members = fks_new(arena, fks_loop_member, of_trees->n_members)};
  if (!group->program || !group->members)
    return false;
  memcpy(group->legs, of_trees->legs, sizeof group->legs);
  group->polarised = fks_polarised_legs(trees, &group->program->content, group->legs);
  for (int i = 0; i < group->n_members; i++) {
    group->members[i].subprocess = of_trees->members[i].subprocess;
    for (int j = 0; j < group->program->n_classes; j++)
      group->members[i].couplings[j] =
          coupling_of(trees, of_trees->process, &of_trees->members[i], group->program->classes[j]);
  }
  for (int h = 0; h < group->program->n_helicities; h++)
    if (!trees->model.w_exchange || has_tree_with_w(group, group->program->helicities[h]))
      group->helicities[group->n_helicities++] = group->program->helicities[h];
  return true;
}

static const fks_amplitudes *trees_of(const fks_amplitudes *amplitudes) {
  return ((const fks_loop_list *)amplitudes)->trees;
}

static void summed_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                        vreal *tree) {
  trees_of(amplitudes)->methods.tree(trees_of(amplitudes), kinematics, scratch, tree);
}

static void correlated(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                       const vreal (*pair_weights)[FKS_MAX_LEGS], int spin_leg, const vmomentum *polarisation,
                       vreal *scratch, vreal *tree, vreal *colour, vreal *spin) {
  trees_of(amplitudes)
      ->methods.correlated(trees_of(amplitudes), kinematics, pair_weights, spin_leg, polarisation, scratch,
                           tree, colour, spin);
}

static uint64_t count_lanes(vmask lanes) {
  return (uint64_t)__builtin_popcount(v_bits(lanes));
}

static void compute_groups(const fks_loop_list *list, const fks_kinematics *kinematics,
                           const fks_loop_call *call, const vreal *expected, vreal *scratch, vreal *finite) {
  fks_loop_troubles troubles = {0};
  for (int i = 0; i < list->n_groups; i++)
    fks_estimate_group(list, &list->groups[i], kinematics, call, expected, scratch, finite, &troubles);
  if (!call->counts)
    return;
  call->counts->evaluated += count_lanes(call->lanes);
  call->counts->rescued += count_lanes(troubles.rescued);
  call->counts->unstable += count_lanes(troubles.unstable);
}

void fks_compute_loops(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                       const fks_loop_call *call, vreal *scratch, vreal *finite) {
  compute_groups((const fks_loop_list *)amplitudes, kinematics, call, NULL, scratch, finite);
}

static bool is_drawn(double chance, uint64_t seed) {
  threefry2x64_ctr_t bits = threefry2x64((threefry2x64_ctr_t){{UINT64_MAX}}, (threefry2x64_key_t){{seed}});
  return 0x1p-53 * (double)(bits.v[0] >> 11) < chance;
}

/* An estimate is the approximation, and now and then its error over the chance of that. */
static void loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                 const fks_loop_call *call, vreal *scratch, vreal *finite) {
  const fks_loop_list *list = (const fks_loop_list *)amplitudes;
  if (!call->seed || !fks_has_approximation(&list->groups->program->content)) {
    fks_compute_loops(amplitudes, kinematics, call, scratch, finite);
    return;
  }
  fks_approximate_loops(list, &FKS_LOOP_FIT, kinematics, call->mu2, scratch, finite);
  if (!is_drawn(list->exact_chance, call->seed))
    return;
  vreal *exact = scratch;
  compute_groups(list, kinematics, call, finite, exact + amplitudes->n_subprocesses, exact);
  for (int i = 0; i < amplitudes->n_subprocesses; i++)
    finite[i] += (exact[i] - finite[i]) / list->exact_chance;
}

/* With mu^2 times e^L, the finite part gains (c1 + p gamma_g) L + c2 L^2 / 2, for p powers of alpha_s. */
void fks_loops_laurent(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                       const fks_loop_call *call, vreal *scratch, vreal *double_pole, vreal *single_pole,
                       vreal *finite) {
  const fks_loop_list *list = (const fks_loop_list *)amplitudes;
  fks_loop_call above = *call, below = *call;
  above.mu2 *= M_E;
  below.mu2 /= M_E;
  fks_compute_loops(amplitudes, kinematics, &above, scratch, double_pole);
  fks_compute_loops(amplitudes, kinematics, &below, scratch, single_pole);
  fks_compute_loops(amplitudes, kinematics, call, scratch, finite);
  vreal *tree = scratch;
  summed_tree(amplitudes, kinematics, scratch + amplitudes->n_subprocesses, tree);
  double running = fks_strong_power(&list->groups->program->content) * fks_loop_gamma(list, true);
  for (int i = 0; i < amplitudes->n_subprocesses; i++) {
    vreal at_above = double_pole[i], at_below = single_pole[i];
    double_pole[i] = at_above + at_below - 2 * finite[i];
    single_pole[i] = 0.5 * (at_above - at_below) - running * tree[i];
  }
}

bool fks_loops_cover(const fks_amplitude_request *request) {
  if (request->n_subprocesses < 1)
    return false;
  const int *pdg = request->subprocesses[0].pdg;
  int n_legs = request->n_legs - (fks_is_lepton(pdg[0]) && fks_is_lepton(pdg[1]));
  /* An outgoing pair of leptons is one leg, and the lepton of DIS has been counted. */
  for (int i = 0; i < request->colourless.count; i++)
    n_legs += request->colourless.pdg[i] == FKS_PHOTON || i == 1;
  return n_legs <= FKS_LOOP_MAX_LEGS;
}

static double nanoseconds(double operations) {
  return NANOSECONDS_PER_OPERATION / FKS_LANES * operations;
}

static void make_room(fks_amplitudes *amplitudes, int size) {
  if (size > amplitudes->scratch_size)
    amplitudes->scratch_size = size;
}

/* The error of the approximation, with the noise of the drawn helicity, over the spread of c0 in a run. It is
 * largest where a boson makes a pair of quarks. */
static double approximation_error(const fks_loop_group *group) {
  const fks_content *content = &group->program->content;
  if (!fks_bosons(content))
    return content->n_lines > 1 ? 0.3 : 0.2;
  bool makes_pair =
      content->n_lines > 1 || (!fks_is_incoming(group->legs[0]) && !fks_is_incoming(group->legs[1]));
  return makes_pair ? 0.6 : 0.2;
}

/* The chance that makes variance times cost least. */
static void plan_estimates(fks_loop_list *list) {
  double exact_cost = 0, cheap_cost = 2 * list->base.tree_cost, error = 0;
  bool approximated = fks_has_approximation(&list->groups->program->content);
  for (const fks_loop_group *group = list->groups; group < list->groups + list->n_groups; group++) {
    exact_cost += nanoseconds(fks_estimate_operations(list, group, approximated));
    cheap_cost += nanoseconds(fks_approximation_operations(group->program));
    error = fmax(error, approximation_error(group));
    make_room(&list->base, list->base.n_subprocesses + fks_estimate_scratch(list, group));
  }
  list->exact_chance = 1;
  list->base.loop_cost = exact_cost;
  if (!approximated)
    return;
  list->exact_chance = fmin(1, error * sqrt((COST_OF_POINT + cheap_cost) / exact_cost));
  list->base.loop_cost = cheap_cost + list->exact_chance * exact_cost;
  make_room(&list->base, fks_approximation_scratch(list));
}

static bool init_list(fks_loop_list *list, const fks_recursion_list *trees, fks_loop_cache *cache,
                      fks_arena *arena) {
  *list = (fks_loop_list){.base = {.methods = {.tree = summed_tree, .correlated = correlated, .loop = loop},
                                   .n_subprocesses = trees->base.n_subprocesses,
                                   .scratch_size = trees->base.scratch_size + trees->base.n_subprocesses,
                                   .tree_cost = trees->base.tree_cost},
                          .trees = &trees->base,
                          .model = trees->model,
                          .leptons = {trees->leptons[0], trees->leptons[1]},
                          .lepton_heavy = {trees->lepton.heavy[0], trees->lepton.heavy[1]},
                          .is_polarised = trees->polarised != 0,
                          .n_groups = trees->n_groups,
                          .groups = fks_new(arena, fks_loop_group, trees->n_groups)};
  for (int i = 0; i < list->n_groups; i++)
    if (!list->groups || !init_group(&list->groups[i], trees, &trees->groups[i], cache, arena))
      return false;
  plan_estimates(list);
  return true;
}

fksjet_status fks_loops_new(const fks_amplitude_request *request, fks_loop_cache *cache,
                            fks_recursion_cache *tree_cache, fks_arena *arena,
                            const fks_amplitudes **amplitudes, fksjet_error *error) {
  if (request->n_subprocesses > 0 && !fks_loops_cover(request))
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "one-loop amplitudes have at most %d legs, of which a lepton current is one",
                    FKS_LOOP_MAX_LEGS);
  fks_amplitude_request of_trees = *request;
  of_trees.need = FKS_NEED_CORRELATED;
  const fks_amplitudes *trees;
  FKS_TRY(fks_recursion_new(&of_trees, tree_cache, arena, &trees, error));
  fks_loop_list *list = fks_new(arena, fks_loop_list, 1);
  if (!cache)
    cache = fks_loop_cache_new(arena);
  if (!list || !cache || !init_list(list, (const fks_recursion_list *)trees, cache, arena))
    return fks_out_of_memory(error);
  *amplitudes = &list->base;
  return FKSJET_OK;
}
