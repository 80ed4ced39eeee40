#include "engine/terms.h"

#include <string.h>

#include "fks/structure.h"
#include "fks/sums.h"

enum { MAX_TERMS_OF_PROCESS = 10 };

/* Loops that take longer than this many nanoseconds are sampled on their own. */
static const double DEAR_LOOP = 1000;

typedef struct {
  fks_provider *provider;
  fks_arena *arena;
  fksjet_error *error;
} builder;

static bool same_flavours(const fks_flavours *a, const fks_flavours *b) {
  return !memcmp(a, b, sizeof *a);
}

fks_amplitude_request fks_request_for(const fks_term *term, int event, const fks_flavours *list, int count,
                                      fks_amplitude_need need) {
  const fks_legs *legs = fks_legs_at(term, event);
  fks_colourless colourless = {0};
  FKS_FOR_EACH_LEG (leg, legs->colourless)
    colourless.pdg[colourless.count++] = legs->at[leg].pdg;
  return (fks_amplitude_request){term->process->model, fks_end_of_partons(legs), count, list, need,
                                 colourless,           legs->polarised};
}

static fksjet_status own_request(const builder *b, const fks_term *term, const fks_subprocess *subprocesses,
                                 int count, fks_amplitude_request *request) {
  fks_flavours *list = fks_new(b->arena, fks_flavours, count);
  if (!list)
    return fks_out_of_memory(b->error);
  for (int k = 0; k < count; k++)
    list[k] = subprocesses[k].flavours;
  *request = fks_request_for(term, term->n_events - 1, list, count,
                             term->kind == FKS_TERM_VIRTUAL ? FKS_NEED_LOOP : FKS_NEED_TREE);
  return FKSJET_OK;
}

/* Adds it to the list if it is new. */
static int index_among(fks_flavours *list, int *count, fks_flavours flavours) {
  int index = 0;
  list[*count] = flavours;
  while (!same_flavours(&list[index], &flavours))
    index++;
  *count += index == *count;
  return index;
}

static void add_to_limit(const fks_term *term, const fks_subprocess *real, int born, fks_limit *limit) {
  int radiated = real->flavours.pdg[term->sector.i], k = 0;
  if (radiated == FKS_GLUON)
    limit->twice_casimir = 2 * fks_casimir(real->flavours.pdg[term->sector.j]);
  while (k < limit->n_borns && limit->borns[k].index != born)
    k++;
  limit->n_borns += k == limit->n_borns;
  limit->borns[k].index = born;
  limit->borns[k].weight +=
      real->weight * (real->splitting == FKS_SPLIT_QPHOTON ? pow(fks_charge(radiated), 2) : 1);
}

static fksjet_status link_borns(const builder *b, const fks_term *term, fks_subprocess_group *group) {
  int count = group->n_subprocesses, n_borns = 0;
  fks_flavours *borns = fks_new(b->arena, fks_flavours, count);
  struct fks_sum_part *shares = fks_new(b->arena, struct fks_sum_part, count);
  group->limits = fks_new(b->arena, fks_limit, count);
  if (!borns || !shares || !group->limits)
    return fks_out_of_memory(b->error);
  for (int channel = 0; channel < term->process->n_channels; channel++)
    for (fks_splitting splitting = FKS_SPLIT_NONE + 1; splitting < FKS_SPLITTINGS; splitting++) {
      fks_limit limit = {.channel = channel, .splitting = splitting, .borns = shares};
      for (const fks_subprocess *real = group->subprocesses; real < group->subprocesses + count; real++)
        if (real->channel == channel && real->splitting == splitting)
          add_to_limit(term, real, index_among(borns, &n_borns, real->born), &limit);
      if (limit.n_borns)
        group->limits[group->n_limits++] = limit;
      shares += limit.n_borns;
    }
  fks_amplitude_request request = fks_request_for(term, FKS_AT_BORN, borns, n_borns, FKS_NEED_CORRELATED);
  return n_borns ? fks_provide(b->provider, &request, &group->borns, b->error) : FKSJET_OK;
}

static fksjet_status complete_group(const builder *b, fks_term *term, fks_subprocess_group *group) {
  fks_amplitude_request request;
  FKS_TRY(own_request(b, term, group->subprocesses, group->n_subprocesses, &request));
  FKS_TRY(fks_provide(b->provider, &request, &group->amplitudes, b->error));
  if (term->kind == FKS_TERM_REAL)
    FKS_TRY(link_borns(b, term, group));
  if (term->kind == FKS_TERM_VIRTUAL)
    term->loop_apart |= !group->amplitudes->methods.loop || group->amplitudes->loop_cost > DEAR_LOOP;
  return fks_sum_group(term, group, b->arena, b->error);
}

fksjet_status fks_complete_group(fks_provider *provider, fks_term *term, fks_subprocess_group *group,
                                 fks_arena *arena, fksjet_error *error) {
  return complete_group(&(builder){provider, arena, error}, term, group);
}

/* 1 for a quark, -1 for an antiquark, and else 0. All signs change if the first of them is an antiquark. */
typedef struct {
  int of[FKS_MAX_LEGS];
} placing;

/* That first one is sought outside `last` before it is sought there. */
static placing placing_of(const fks_flavours *flavours, fks_leg_set last) {
  placing signs = {0};
  int first = 0;
  for (int leg = 0; leg < FKS_MAX_LEGS; leg++) {
    int pdg = flavours->pdg[leg];
    signs.of[leg] = fks_is_quark(pdg) ? (pdg > 0) - (pdg < 0) : 0;
    first = first || fks_has_leg(last, leg) ? first : signs.of[leg];
  }
  for (int leg = 0; first && leg < FKS_MAX_LEGS; leg++)
    signs.of[leg] *= first;
  return signs;
}

static void exchange(int *values, int leg) {
  int moved = values[leg];
  values[leg] = values[leg - 1];
  values[leg - 1] = moved;
}

/* The outgoing partons that the term does not tell apart may come in any order. With quarks before
 * antiquarks, most subprocesses have the same placing. Gluons are last already. */
static fks_subprocess with_quarks_first(const fks_term *term, fks_subprocess subprocess) {
  fks_leg_set unnamed = fks_legs_at(term, term->n_events - 1)->partons;
  if (term->kind == FKS_TERM_REAL)
    unnamed &= ~(fks_only_leg(term->sector.i) | fks_only_leg(term->sector.j));
  placing signs = placing_of(&subprocess.flavours, unnamed);
  FKS_FOR_EACH_LEG (next, unnamed)
    for (int leg = next; leg > FKS_FIRST_OUTGOING && signs.of[leg] > 0 && signs.of[leg - 1] < 0; leg--) {
      exchange(signs.of, leg);
      exchange(subprocess.flavours.pdg, leg);
      exchange(subprocess.born.pdg, leg);
    }
  return subprocess;
}

/* Trees with the same placing share all their work, and others none. Loops are much dearer for identical
 * quarks. */
static bool belong_together(const fks_term *term, const fks_subprocess *a, const fks_subprocess *b) {
  if (term->kind != FKS_TERM_REAL)
    return same_flavours(&a->pattern, &b->pattern);
  placing of_a = placing_of(&a->flavours, 0), of_b = placing_of(&b->flavours, 0);
  return !memcmp(&of_a, &of_b, sizeof of_a);
}

static fksjet_status make_groups(const builder *b, fks_term *term) {
  const fks_subprocess *listed;
  int count;
  const fks_sector *sector = term->kind == FKS_TERM_REAL ? &term->sector : NULL;
  FKS_TRY(fks_subprocesses(term->process, sector, b->arena, &listed, &count, b->error));
  fks_amplitude_request whole;
  FKS_TRY(own_request(b, term, listed, count, &whole));
  bool together = fks_provider_is_cheap(&whole);

  fks_subprocess *grouped = fks_new(b->arena, fks_subprocess, count),
                 *all = fks_new(b->arena, fks_subprocess, count);
  bool *taken = fks_new(b->arena, bool, count);
  term->groups = fks_new(b->arena, fks_subprocess_group, count);
  if (!grouped || !all || !taken || !term->groups)
    return fks_out_of_memory(b->error);
  for (int k = 0; k < count; k++)
    all[k] = together ? listed[k] : with_quarks_first(term, listed[k]);
  for (int first = 0; first < count; first++) {
    if (taken[first])
      continue;
    fks_subprocess_group *group = &term->groups[term->n_groups++];
    group->subprocesses = grouped;
    for (int k = first; k < count; k++)
      if (together || belong_together(term, &all[k], &all[first])) {
        taken[k] = true;
        *grouped++ = all[k];
        group->n_subprocesses++;
      }
    FKS_TRY(complete_group(b, term, group));
  }
  return FKSJET_OK;
}

static fksjet_status add_term(const builder *b, fks_term term, fks_term *terms, int *n_terms) {
  FKS_TRY(make_groups(b, &term));
  terms[(*n_terms)++] = term;
  if (term.loop_apart && !fks_lacks_loops(&term)) {
    term.kind = FKS_TERM_LOOP;
    terms[(*n_terms)++] = term;
  }
  return FKSJET_OK;
}

static fksjet_status add_corrections(const builder *b, const fks_process *process, const fks_beams *beams,
                                     fks_term *terms, int *n_terms) {
  FKS_TRY(add_term(b, fks_virtual_term(process), terms, n_terms));
  FKS_FOR_EACH_LEG (emitter, fks_emitters_of(process)) {
    fks_photon_scheme scheme =
        fks_is_incoming(emitter) ? fks_beam_of(beams, process, emitter)->scheme : FKS_SCHEME_MSBAR;
    FKS_TRY(add_term(b, fks_real_term(process, emitter, scheme), terms, n_terms));
  }
  return FKSJET_OK;
}

/* The structure functions have no subprocesses, and one empty group. */
static fksjet_status add_second_order(const builder *b, const fks_process *inclusive,
                                      const fks_process *dijets, const fks_beams *beams, fks_term *terms,
                                      int *n_terms) {
  fks_term *term = &terms[(*n_terms)++];
  *term = fks_structure_term(inclusive);
  term->structure = fks_structure_functions_new(term->process, b->arena);
  term->n_groups = 1;
  term->groups = fks_new(b->arena, fks_subprocess_group, 1);
  if (!term->structure || !term->groups)
    return fks_out_of_memory(b->error);
  FKS_TRY(add_corrections(b, dijets, beams, terms, n_terms));
  while (++term < terms + *n_terms)
    *term = fks_projected_term(*term, &inclusive->legs);
  return FKSJET_OK;
}

fksjet_status fks_terms_new(const fks_calculation *calculation, const fks_beams *beams, fks_arena *arena,
                            fks_term **terms, int *n_terms, fksjet_error *error) {
  builder b = {NULL, arena, error};
  FKS_TRY(fks_provider_new(calculation, arena, &b.provider, error));
  *n_terms = 0;
  *terms = fks_new(arena, fks_term, MAX_TERMS_OF_PROCESS * calculation->n_processes);
  if (!*terms)
    return fks_out_of_memory(error);
  for (int k = 0; k < calculation->n_processes; k++) {
    FKS_TRY(add_term(&b, fks_born_term(&calculation->processes[k]), *terms, n_terms));
    if (calculation->order >= FKS_NLO)
      FKS_TRY(add_corrections(&b, &calculation->processes[k], beams, *terms, n_terms));
    if (calculation->order == FKS_NNLO)
      FKS_TRY(
          add_second_order(&b, &calculation->inclusive[k], &calculation->dijets[k], beams, *terms, n_terms));
  }
  return fks_provider_start(b.provider, error);
}

/* Beside the amplitudes' own, there are at most five values for each subprocess, and three for a limit. */
static int scratch_for(const fks_amplitudes *amplitudes) {
  return amplitudes ? amplitudes->scratch_size + 5 * amplitudes->n_subprocesses : 0;
}

int fks_term_scratch_size(const fks_term *term) {
  double most = 0;
  for (const fks_subprocess_group *group = term->groups; group < term->groups + term->n_groups; group++)
    most = fmax(most, fmax(scratch_for(group->amplitudes), scratch_for(group->borns) + 3 * group->n_limits));
  return (int)most;
}
