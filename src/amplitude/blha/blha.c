#include "amplitude/blha/blha.h"

#include "amplitude/blha/agreement.h"
#include "amplitude/blha/list.h"
#include "amplitude/closed/closed.h"

struct fks_blha {
  const fks_card *card;
  fks_arena *arena;
  fks_blha_library library;
  fks_blha_process *processes;
  fks_blha_list *lists, **end_of_lists;
};

static const fks_amplitudes *trees_of(const fks_amplitudes *amplitudes) {
  return ((const fks_blha_list *)amplitudes)->trees;
}

static void pass_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                      vreal *tree) {
  const fks_amplitudes *trees = trees_of(amplitudes);
  trees->methods.tree(trees, kinematics, scratch, tree);
}

static void pass_sampled_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                              uint64_t seed, vreal *scratch, vreal *tree) {
  const fks_amplitudes *trees = trees_of(amplitudes);
  trees->methods.sampled_tree(trees, kinematics, seed, scratch, tree);
}

static void pass_correlated(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                            const vreal (*pair_weights)[FKS_MAX_LEGS], int spin_leg,
                            const vmomentum *polarisation, vreal *scratch, vreal *tree, vreal *colour,
                            vreal *spin) {
  const fks_amplitudes *trees = trees_of(amplitudes);
  trees->methods.correlated(trees, kinematics, pair_weights, spin_leg, polarisation, scratch, tree, colour,
                            spin);
}

fksjet_status fks_blha_new(const fks_card *card, fks_arena *arena, fks_blha **blha, fksjet_error *error) {
  if (!card->loops.blha)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: names no BLHA provider", card->loops.place);
  *blha = fks_new(arena, fks_blha, 1);
  if (!*blha)
    return fks_out_of_memory(error);
  **blha = (fks_blha){.card = card, .arena = arena, .end_of_lists = &(*blha)->lists};
  return FKSJET_OK;
}

static fks_blha_legs legs_of(const fks_amplitude_request *request, int subprocess) {
  fks_blha_legs legs = {.count = request->n_legs};
  for (int i = 0; i < request->n_legs; i++)
    legs.pdg[i] = request->subprocesses[subprocess].pdg[i];
  for (int i = 0; i < request->colourless.count; i++)
    legs.pdg[legs.count++] = request->colourless.pdg[i];
  return legs;
}

/* NULL when memory runs out. */
static const fks_blha_process *find_or_add_process(fks_blha *blha, const fks_blha_legs *legs) {
  int order[FKS_BLHA_MAX_LEGS];
  fks_blha_process **link = &blha->processes;
  while (*link && !fks_blha_match(legs, &(*link)->legs, order))
    link = &(*link)->next;
  if (!*link && (*link = fks_new(blha->arena, fks_blha_process, 1)))
    (*link)->legs = *legs;
  return *link;
}

static fks_amplitudes describe(const fks_amplitudes *trees, double seconds) {
  fks_amplitudes amplitudes = *trees;
  amplitudes.methods =
      (fks_amplitude_methods){.tree = pass_tree,
                              .sampled_tree = trees->methods.sampled_tree ? pass_sampled_tree : NULL,
                              .correlated = pass_correlated,
                              .loop = fks_blha_loop};
  amplitudes.scratch_size = fks_blha_scratch_size(trees);
  amplitudes.loop_cost = 1e9 * seconds * trees->n_subprocesses;
  return amplitudes;
}

fksjet_status fks_blha_add(fks_blha *blha, const fks_amplitude_request *request, const fks_amplitudes *trees,
                           const fks_amplitudes **amplitudes, fksjet_error *error) {
  if (request->polarised)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s: a BLHA provider sums over helicities, so process.spin needs the built-in loops",
                    blha->card->loops.place);
  fks_blha_list *list = fks_new(blha->arena, fks_blha_list, 1);
  fks_blha_subprocess *subprocesses = fks_new(blha->arena, fks_blha_subprocess, request->n_subprocesses);
  if (!list || !subprocesses)
    return fks_out_of_memory(error);
  *list = (fks_blha_list){.amplitudes = describe(trees, blha->card->loops.cost),
                          .trees = trees,
                          .card = blha->card,
                          .model = request->model,
                          .library = &blha->library,
                          .subprocesses = subprocesses,
                          .n_legs = request->n_legs};
  for (int n = 0; n < request->n_subprocesses; n++) {
    subprocesses[n].legs = legs_of(request, n);
    subprocesses[n].process = find_or_add_process(blha, &subprocesses[n].legs);
    if (!subprocesses[n].process)
      return fks_out_of_memory(error);
  }
  fks_amplitude_request with_loop = *request;
  with_loop.need = FKS_NEED_LOOP;
  if (fks_closed_forms_cover(&with_loop))
    FKS_TRY(fks_closed_forms_new(&with_loop, blha->arena, &list->closed, error));
  *blha->end_of_lists = list;
  blha->end_of_lists = &list->next;
  *amplitudes = &list->amplitudes;
  return FKSJET_OK;
}

static fksjet_status start(fks_blha *blha, fksjet_error *error) {
  FKS_TRY(fks_blha_agree(blha->card, blha->processes, blha->arena, &blha->library, error));
  for (fks_blha_list *list = blha->lists; list; list = list->next) {
    for (int n = 0; n < list->amplitudes.n_subprocesses; n++) {
      fks_blha_subprocess *subprocess = &list->subprocesses[n];
      fks_blha_match(&subprocess->legs, &subprocess->process->legs, subprocess->order);
    }
    FKS_TRY(fks_blha_check(list, error));
  }
  return FKSJET_OK;
}

fksjet_status fks_blha_start(fks_blha *blha, fksjet_error *error) {
  fksjet_error cause;
  fksjet_status status = blha->processes ? start(blha, &cause) : FKSJET_OK;
  return status == FKSJET_OK ? status
                             : fks_fail(error, status, "%s: %s", blha->card->loops.place, cause.message);
}
