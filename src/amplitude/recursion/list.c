#include "amplitude/recursion/list.h"

#include <stdio.h>
#include <string.h>

#include "amplitude/electroweak.h"
#include "amplitude/recursion/bcfw/group.h"
#include "amplitude/recursion/cache.h"

/* In the standard order of a content. */
typedef enum { QUARK, ANTIQUARK, GLUON, PHOTON, LEPTON, KINDS } leg_kind;

static int as_outgoing(const fks_flavours *flavours, int leg) {
  return leg < 2 ? fks_antiparticle(flavours->pdg[leg]) : flavours->pdg[leg];
}

/* KINDS for a particle that cannot be on this leg. */
static leg_kind kind_of(const fks_amplitude_request *request, const fks_flavours *flavours, int leg) {
  if (leg >= request->n_legs)
    return request->colourless.pdg[0] == FKS_PHOTON ? PHOTON : LEPTON;
  int pdg = flavours->pdg[leg];
  if (fks_is_parton(pdg))
    return pdg == FKS_GLUON ? GLUON : as_outgoing(flavours, leg) > 0 ? QUARK : ANTIQUARK;
  return leg >= 2 ? KINDS : pdg == FKS_PHOTON ? PHOTON : fks_is_lepton(pdg) ? LEPTON : KINDS;
}

static fks_fermion_couplings couplings_of(int particle, const fks_model *model) {
  fks_fermion positive = {particle, 1}, negative = {particle, -1};
  fks_boson heavy = fks_heavy_boson(model);
  return (fks_fermion_couplings){
      fks_boson_coupling(model, FKS_BOSON_PHOTON, positive),
      {fks_boson_coupling(model, heavy, positive), fks_boson_coupling(model, heavy, negative)}};
}

static fksjet_status refuse(const fks_amplitude_request *request, int subprocess, const char *reason,
                            fksjet_error *error) {
  char codes[16 * (FKS_MAX_LEGS + FKS_MAX_COLOURLESS)] = "";
  for (int leg = 0, length = 0; leg < request->n_legs + request->colourless.count; leg++)
    length += snprintf(codes + length, sizeof codes - (size_t)length, leg == 2 ? " -> %d" : " %d",
                       leg < request->n_legs ? request->subprocesses[subprocess].pdg[leg]
                                             : request->colourless.pdg[leg - request->n_legs]);
  return fks_fail(error, FKSJET_BAD_INPUT, "no tree amplitude for%s: %s", codes, reason);
}

/* The two ends of the lepton current, with their codes as outgoing particles. */
typedef struct {
  int legs[2], pdg[2];
} lepton_ends;

static bool is_any_lepton(int pdg) {
  return fks_is_lepton(pdg) || fks_is_neutrino(pdg);
}

static bool makes_a_current(const fks_model *model, int a, int b) {
  if (model->w_exchange)
    return fks_is_lepton(a) ? b == -fks_neutrino_of(a) : fks_is_lepton(b) && a == -fks_neutrino_of(b);
  return a == -b && fks_is_lepton(a);
}

/* Returns the charge that the partons must carry away, through `charge`. */
static fksjet_status add_current(fks_recursion_list *list, const fks_amplitude_request *request,
                                 lepton_ends ends, int *charge, fksjet_error *error) {
  if (!makes_a_current(&list->model, ends.pdg[0], ends.pdg[1]))
    return refuse(request, 0,
                  list->model.w_exchange
                      ? "a W needs a charged lepton and its neutrino"
                      : "without a W, the leptons must be a charged one and its antiparticle",
                  error);
  list->legs |= fks_only_leg(ends.legs[0]);
  list->legs &= ~fks_only_leg(ends.legs[1]);
  for (int i = 0; i < 2; i++)
    list->leptons[ends.pdg[i] < 0] = ends.legs[i];
  list->lepton = couplings_of(FKS_ELECTRON, &list->model);
  *charge = -(int)(fks_charge(ends.pdg[0]) + fks_charge(ends.pdg[1]));
  return FKSJET_OK;
}

/* A request of DIS that does not name its outgoing lepton has that of the beam. */
static fksjet_status add_lepton_beam(fks_recursion_list *list, const fks_amplitude_request *request,
                                     int *charge, fksjet_error *error) {
  const int *pdg = request->subprocesses[0].pdg;
  const fks_colourless *colourless = &request->colourless;
  int first = fks_is_lepton(pdg[0]) ? 0 : 1, other = 1 - first;
  bool annihilates = pdg[other] == -pdg[first];
  if (!annihilates && !fks_is_parton(pdg[other]))
    return refuse(request, 0, "a lepton must meet a parton or its own antiparticle", error);
  if (colourless->count > !annihilates)
    return refuse(request, 0, "beside a lepton current there are only partons", error);
  lepton_ends ends = {{first, other}, {-pdg[first], pdg[first]}};
  if (!annihilates)
    ends.legs[1] = request->n_legs;
  if (colourless->count)
    ends.pdg[1] = colourless->pdg[0];
  return add_current(list, request, ends, charge, error);
}

static fksjet_status add_colourless(fks_recursion_list *list, const fks_amplitude_request *request,
                                    int *charge, fksjet_error *error) {
  const int *beams = request->subprocesses[0].pdg, *pdg = request->colourless.pdg;
  int first = request->n_legs, count = request->colourless.count;
  if (fks_is_lepton(beams[0]) || fks_is_lepton(beams[1]))
    return add_lepton_beam(list, request, charge, error);
  if (count == 2 && is_any_lepton(pdg[0]))
    return add_current(list, request, (lepton_ends){{first, first + 1}, {pdg[0], pdg[1]}}, charge, error);
  for (int i = 0; i < count; i++)
    if (pdg[i] != FKS_PHOTON)
      return refuse(request, 0, "its colourless particles are neither photons nor a lepton pair", error);
  list->legs |= fks_set_range(first, first + count);
  list->model.z_exchange = list->model.w_exchange = false;
  return FKSJET_OK;
}

static bool has_the_same_beams(const fks_flavours *a, const fks_flavours *b) {
  for (int leg = 0; leg < 2; leg++)
    if (a->pdg[leg] != b->pdg[leg] && !(fks_is_parton(a->pdg[leg]) && fks_is_parton(b->pdg[leg])))
      return false;
  return true;
}

static double initial_states(int pdg) {
  return 2 * (pdg == FKS_GLUON ? FKS_NC * FKS_NC - 1 : fks_is_quark(pdg) ? FKS_NC : 1);
}

/* The group that the subprocess would start, without members. */
static fksjet_status classify(const fks_recursion_list *list, const fks_amplitude_request *request,
                              int subprocess, fks_recursion_cache *cache, fks_bg_group *group,
                              fksjet_error *error) {
  const fks_flavours *flavours = &request->subprocesses[subprocess];
  if (!has_the_same_beams(flavours, request->subprocesses))
    return refuse(request, subprocess, "the first of its list has other beams", error);
  int counts[KINDS] = {0}, n_legs = 0;
  *group =
      (fks_bg_group){.average = 1 / (initial_states(flavours->pdg[0]) * initial_states(flavours->pdg[1]))};
  for (leg_kind kind = 0; kind < KINDS; kind++)
    FKS_FOR_EACH_LEG (leg, list->legs)
      if (kind_of(request, flavours, leg) == kind) {
        group->legs[n_legs++] = leg;
        counts[kind]++;
      }
  if (n_legs != fks_count_legs(list->legs))
    return refuse(request, subprocess, "partons, photons or leptons come in, and partons go out", error);
  if (counts[QUARK] != counts[ANTIQUARK])
    return refuse(request, subprocess, "it does not conserve the number of quarks", error);
  if (!counts[QUARK] && counts[GLUON] < n_legs)
    return refuse(request, subprocess, "it has no quark to couple to", error);
  if (n_legs < (counts[LEPTON] ? 3 : 4))
    return refuse(request, subprocess, "it has too few legs", error);
  if (counts[PHOTON] > (counts[LEPTON] ? 0 : FKS_MAX_PHOTONS))
    return refuse(request, subprocess, "it may have two photons or a lepton current, and no more", error);
  fks_content content = {counts[QUARK], counts[GLUON], counts[PHOTON], counts[LEPTON]};
  group->left_handed = list->model.w_exchange;
  group->process =
      fks_cached_process(cache, &content, (fks_w_lines){0}, request->need >= FKS_NEED_CORRELATED);
  return group->process ? FKSJET_OK : fks_out_of_memory(error);
}

/* The lines of a pairing that do not keep their flavour; all bits if one of them is not that of a W which
 * leaves the partons this charge. */
static fks_leg_set changing_lines(const fks_bg_group *group, const fks_flavours *flavours, int pairing,
                                  int charge) {
  const fks_bg_process *process = group->process;
  int n_lines = process->basis.content.n_lines, up_or_down = charge > 0 ? FKS_UP : FKS_DOWN;
  fks_leg_set changing = 0;
  for (int line = 0; line < n_lines; line++) {
    int quark = as_outgoing(flavours, group->legs[line]);
    int partner = -as_outgoing(flavours, group->legs[n_lines + process->pairings[pairing].antiquarks[line]]);
    if (quark != partner)
      changing |= quark == up_or_down && partner == FKS_UP + FKS_DOWN - quark ? fks_only_leg(line) : ~0u;
  }
  return changing;
}

static fks_bg_group_member member_of(const fks_bg_group *group, const fks_flavours *flavours,
                                     const fks_model *model, int charge) {
  int n_lines = group->process->basis.content.n_lines;
  fks_bg_group_member member = {0};
  for (int line = 0; line < n_lines; line++)
    member.quarks[line] = couplings_of(as_outgoing(flavours, group->legs[line]), model);
  for (int i = 0; i < group->process->n_pairings; i++) {
    fks_leg_set changing = changing_lines(group, flavours, i, charge);
    if (fks_count_legs(changing) != abs(charge))
      continue;
    member.pairings |= 1u << i;
    FKS_FOR_EACH_LEG (line, charge ? changing : fks_set_range(0, FKS_MAX_LINES))
      member.carriers[line] |= 1u << i;
  }
  return member;
}

static fks_bg_group_member conjugated_member(const fks_bg_group *group, fks_flavours flavours,
                                             const fks_model *model, int charge) {
  for (int leg = 0; leg < FKS_MAX_LEGS; leg++)
    flavours.pdg[leg] = fks_antiparticle(flavours.pdg[leg]);
  fks_bg_group_member member = member_of(group, &flavours, model, -charge);
  for (fks_fermion_couplings *quark = member.quarks; quark < member.quarks + FKS_MAX_LINES; quark++)
    *quark = (fks_fermion_couplings){quark->charge, {quark->heavy[1], quark->heavy[0]}};
  return member;
}

static fks_bg_group *find(const fks_recursion_list *list, const fks_bg_group *wanted) {
  for (fks_bg_group *group = list->groups; group < list->groups + list->n_groups; group++)
    if (group->process == wanted->process && memcmp(group->legs, wanted->legs, sizeof group->legs) == 0)
      return group;
  return NULL;
}

/* The group that is wanted, or that with quarks and antiquarks exchanged. */
static fks_bg_group *find_or_add(fks_recursion_list *list, const fks_bg_group *wanted) {
  fks_bg_group *group = find(list, wanted), conjugate = *wanted;
  int n_lines = wanted->process->basis.content.n_lines;
  for (int leg = 0; leg < 2 * n_lines; leg++)
    conjugate.legs[leg] = wanted->legs[(leg + n_lines) % (2 * n_lines)];
  if (!group)
    group = find(list, &conjugate);
  if (group)
    return group;
  list->groups[list->n_groups] = *wanted;
  return &list->groups[list->n_groups++];
}

static fks_leg_set carrying_lines(const fks_bg_group *group) {
  fks_leg_set lines = 0;
  for (int i = 0; i < group->n_members; i++)
    for (int line = 0; line < FKS_MAX_LINES; line++)
      lines |= group->members[i].carriers[line] ? fks_only_leg(line) : 0;
  return lines;
}

/* An on-shell formula, or else currents that put a W only on the lines where a member has it. */
static bool choose_method(const fks_recursion_list *list, fks_bg_group *group, fks_amplitude_need need,
                          fks_recursion_cache *cache, fks_arena *arena) {
  const fks_content *content = &group->process->basis.content;
  if (fks_uses_formulas(cache) && fks_bcfw_covers(content)) {
    fks_bcfw_request request = fks_bcfw_request_for(list, group);
    const fks_bcfw_formula *formula = fks_cached_formula(cache, &request);
    group->on_shell = formula ? fks_bcfw_group_new(list, group, formula, arena) : NULL;
    return group->on_shell;
  }
  if (list->model.w_exchange)
    group->process =
        fks_cached_process(cache, content, (fks_w_lines){carrying_lines(group), group->left_handed},
                           need >= FKS_NEED_CORRELATED);
  return group->process;
}

fksjet_status fks_recursion_list_init(fks_recursion_list *list, const fks_amplitude_request *request,
                                      fks_recursion_cache *cache, fks_arena *arena, fksjet_error *error) {
  int count = request->n_subprocesses;
  int charge = 0;
  list->model = request->model;
  list->legs = fks_set_range(0, request->n_legs);
  list->polarised = request->polarised;
  list->leptons[0] = list->leptons[1] = -1;
  FKS_TRY(add_colourless(list, request, &charge, error));
  if (list->legs >= FKS_LEG_SETS)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "the recursion takes %d legs at most, of which a lepton current is one", FKS_MAX_LEGS);
  list->groups = fks_new(arena, fks_bg_group, count);
  fks_bg_group_member *members = fks_new(arena, fks_bg_group_member, count);
  if (!list->groups || !members)
    return fks_out_of_memory(error);

  /* The first pass sizes the groups, and the second fills them. */
  fks_bg_group wanted;
  for (int i = 0; i < count; i++) {
    FKS_TRY(classify(list, request, i, cache, &wanted, error));
    find_or_add(list, &wanted)->n_members++;
  }
  for (fks_bg_group *group = list->groups; group < list->groups + list->n_groups; group++) {
    group->members = members;
    members += group->n_members;
    group->n_members = 0;
  }
  for (int i = 0; i < count; i++) {
    FKS_TRY(classify(list, request, i, cache, &wanted, error));
    fks_bg_group *group = find_or_add(list, &wanted);
    fks_bg_group_member *member = &group->members[group->n_members++];
    bool conjugated = group->legs[0] != wanted.legs[0];
    *member = conjugated ? conjugated_member(group, request->subprocesses[i], &list->model, charge)
                         : member_of(group, &request->subprocesses[i], &list->model, charge);
    group->left_handed &= !conjugated;
    member->subprocess = i;
    group->pairings |= member->pairings;
    if (!member->pairings)
      return refuse(request, i, "it does not conserve flavour", error);
  }
  for (fks_bg_group *group = list->groups; group < list->groups + list->n_groups; group++)
    if (!choose_method(list, group, request->need, cache, arena))
      return fks_out_of_memory(error);
  return FKSJET_OK;
}

/* A leg that comes in with h = +1 goes out negative. The lepton current has its lepton's helicity, which is
 * not its antilepton's. */
fks_polarised fks_polarised_legs(const fks_recursion_list *list, const fks_content *content,
                                 const int *legs) {
  fks_polarised polarised = {.sign = 1};
  FKS_FOR_EACH_LEG (incoming, list->polarised) {
    int leg = fks_content_legs(content) - 1;
    while (incoming != list->leptons[0] && incoming != list->leptons[1] && legs[leg] != incoming)
      leg--;
    polarised.legs ^= fks_only_leg(leg);
    polarised.sign *= incoming == list->leptons[1] ? 1 : -1;
  }
  return polarised;
}
