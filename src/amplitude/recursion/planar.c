#include "amplitude/recursion/planar.h"

#include "amplitude/recursion/parke_taylor.h"
#include "amplitude/recursion/parts.h"

_Static_assert(FKS_MOST_PLANAR_FLOWS >= FKS_FACTORIAL(FKS_MOST_PLANAR_PARTONS - 1),
               "gluons have a flow for each ring");

/* The amplitude of a flow gains factor x that of an element of the basis. */
typedef struct {
  int flow, element;
  double factor;
} flow_term;

typedef struct {
  fks_planar_flows base;
  const fks_recursion_list *list;         /* of one group, with one member */
  bool is_leading[FKS_MOST_PLANAR_FLOWS]; /* by element, in the programs' own pairing */
  int n_terms;
  flow_term *terms;
} planar_list;

/* A U(N) gluon exchanges the colour partners of two lines, so that a tree leads the colour through all the
 * lines in one cycle. Other flows come of the -1/N of SU(N). */
static bool makes_one_cycle(const fks_content *content, fks_flow flow) {
  int line = 0;
  for (int length = 1; length < content->n_lines; length++) {
    int leg = fks_flow_next(flow, line);
    while (leg >= fks_first_gluon(content))
      leg = fks_flow_next(flow, leg);
    line = leg - content->n_lines;
    if (line == 0)
      return false;
  }
  return true;
}

static fks_colour_tags tags_of(const fks_bg_group *group, fks_flow flow) {
  fks_colour_tags tags = {0};
  for (int leg = 0, tag = 0; leg < fks_coloured_legs(&group->process->basis.content); leg++) {
    if (fks_flow_next(flow, leg) == FKS_NO_LEG)
      continue;
    int from = group->legs[leg], to = group->legs[fks_flow_next(flow, leg)];
    (fks_is_incoming(from) ? tags.anticolour : tags.colour)[from] = ++tag;
    (fks_is_incoming(to) ? tags.colour : tags.anticolour)[to] = tag;
  }
  return tags;
}

static bool is_leading_in_a_pairing(const planar_list *planar, int element) {
  const fks_bg_group *group = planar->list->groups;
  FKS_FOR_EACH_LEG (pairing, group->pairings)
    for (int i = 0; i < group->process->basis.size; i++)
      if (planar->is_leading[i] && group->process->pairings[pairing].elements[i] == element)
        return true;
  return false;
}

static void add_element(planar_list *planar, int element, fks_flow *flows) {
  fks_colour colour = fks_colour_basis_element(&planar->list->groups->process->basis, element);
  for (int term = 0; term < colour.n_terms; term++) {
    int flow = 0;
    while (flow < planar->base.n_flows && flows[flow] != colour.flows[term])
      flow++;
    planar->base.n_flows += flow == planar->base.n_flows;
    flows[flow] = colour.flows[term];
    planar->terms[planar->n_terms++] = (flow_term){flow, element, colour.coefficients[term]};
  }
}

static bool add_flows(planar_list *planar, fks_arena *arena) {
  const fks_bg_group *group = planar->list->groups;
  const fks_colour_basis *basis = &group->process->basis;
  const fks_content *content = &basis->content;
  planar->terms = fks_new(arena, flow_term, basis->size << (content->n_lines ? 0 : content->n_gluons - 2));
  if (!planar->terms)
    return false;
  for (int i = 0; i < basis->size; i++)
    planar->is_leading[i] = makes_one_cycle(content, basis->flows[i]);
  fks_flow flows[FKS_MOST_PLANAR_FLOWS] = {0};
  for (int i = 0; i < basis->size; i++)
    if (is_leading_in_a_pairing(planar, i))
      add_element(planar, i, flows);
  fks_colour_tags *tags = fks_new(arena, fks_colour_tags, planar->base.n_flows);
  for (int i = 0; tags && i < planar->base.n_flows; i++)
    tags[i] = tags_of(group, flows[i]);
  planar->base.tags = tags;
  planar->base.n_tags = content->n_lines + content->n_gluons;
  return tags;
}

/* The scratch holds the point, the program's work, its amplitudes, the parts of one helicity, and their sum.
 */
static int count_amplitudes(const fks_bg_group *group) {
  return fks_count_pairings(group->pairings) * group->process->tree.n_amplitudes;
}

static int count_elements_of_parts(const fks_bg_group *group) {
  return fks_count_pairings(group->pairings) * group->process->graph->n_attachments *
         group->process->basis.size;
}

fksjet_status fks_planar_flows_new(const fks_amplitude_request *request, int subprocess,
                                   fks_recursion_cache *cache, fks_arena *arena,
                                   const fks_planar_flows **flows, fksjet_error *error) {
  if (request->polarised)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "a polarised tree has either sign, and its colour flows have no shares");
  fks_amplitude_request alone = {request->model, request->n_legs,     1, request->subprocesses + subprocess,
                                 FKS_NEED_TREE,  request->colourless, 0};
  const fks_amplitudes *amplitudes;
  FKS_TRY(fks_recursion_new(&alone, cache, arena, &amplitudes, error));
  const fks_recursion_list *list = (const fks_recursion_list *)amplitudes;
  const fks_bg_group *group = list->groups;
  if (fks_coloured_legs(&group->process->basis.content) > FKS_MOST_PLANAR_PARTONS)
    return fks_fail(error, FKSJET_BAD_INPUT, "colour flows are found for %d partons at most",
                    FKS_MOST_PLANAR_PARTONS);
  planar_list *planar = fks_new(arena, planar_list, 1);
  if (!planar)
    return fks_out_of_memory(error);
  planar->list = list;
  planar->base.scratch_size =
      FKS_BG_POINT_SCRATCH + group->process->tree.work_size +
      2 * (count_amplitudes(group) + count_elements_of_parts(group) + group->process->basis.size);
  *flows = &planar->base;
  return add_flows(planar, arena) ? FKSJET_OK : fks_out_of_memory(error);
}

static void add_squares(const planar_list *planar, vreal factor, const vcomplex *elements, vreal *shares) {
  vcomplex of_flows[FKS_MOST_PLANAR_FLOWS];
  for (int i = 0; i < planar->base.n_flows; i++)
    of_flows[i] = (vcomplex){0};
  for (const flow_term *term = planar->terms; term < planar->terms + planar->n_terms; term++)
    of_flows[term->flow] = c_add_scaled(of_flows[term->flow], v_splat(term->factor), elements[term->element]);
  for (int i = 0; i < planar->base.n_flows; i++)
    shares[i] += factor * c_norm(of_flows[i]);
}

static void sum_parts(const fks_coherent_pairings *coherent, const fks_part_coupling *couplings, int size,
                      const vcomplex *parts, vcomplex *sum) {
  for (int element = 0; element < size; element++)
    sum[element] = (vcomplex){0};
  for (int i = 0; i < coherent->n_pairings; i++)
    for (int a = 0; a < coherent->n_attachments; a++, parts += size)
      for (int element = 0; element < size && fks_has_leg(couplings[a].pairings, coherent->pairings[i]);
           element++)
        sum[element] = c_add_product(sum[element], couplings[a].value, parts[element]);
}

static void add_coherent(const planar_list *planar, const fks_bg_point *point, const fks_bg_sector *sector,
                         const fks_coherent_pairings *coherent, vcomplex *amplitudes, vreal *shares) {
  const fks_bg_group *group = planar->list->groups;
  const fks_bg_process *process = group->process;
  int size = process->basis.size;
  vcomplex *parts = amplitudes + count_amplitudes(group), *sum = parts + count_elements_of_parts(group);
  for (int helicity = sector->first; helicity < sector->first + sector->count; helicity++) {
    fks_gather_parts(group, &process->tree, coherent, amplitudes + helicity * coherent->n_attachments * size,
                     parts);
    for (int image = 0; image <= fks_is_chiral(&point->list->model); image++) {
      fks_part_coupling couplings[FKS_MAX_ATTACHMENTS];
      fks_find_couplings(point, process, group->members, coherent, image, couplings);
      sum_parts(coherent, couplings, size, parts, sum);
      add_squares(planar, v_splat(1), sum, shares);
    }
  }
}

static void add_currents(const planar_list *planar, fks_bg_point *point, vreal *work, vreal *shares) {
  const fks_bg_group *group = planar->list->groups;
  const fks_bg_process *process = group->process;
  const fks_bg_program *program = &process->tree;
  vcomplex *amplitudes = (vcomplex *)(work + program->work_size);
  fks_bg_point_load_vectors(point, &process->basis.content, group->legs, work);
  fks_run_pairings(point, group, program, group->legs, work, amplitudes);
  for (int i = 0; process->n_pairings > 1 && i < count_amplitudes(group); i++)
    if (!planar->is_leading[i % process->basis.size])
      amplitudes[i] = (vcomplex){0};
  fks_coherent_pairings coherent = {.n_attachments = process->graph->n_attachments};
  for (const fks_bg_sector *sector = program->sectors; sector < program->sectors + program->n_sectors;
       sector++) {
    coherent.helicities = sector->helicities;
    for (uint32_t left = group->pairings; left;) {
      fks_take_coherent(process, &left, &coherent);
      add_coherent(planar, point, sector, &coherent, amplitudes, shares);
    }
  }
}

static void add_mhv(const planar_list *planar, const fks_bg_point *point, vcomplex *elements, vreal *shares) {
  const fks_bg_group *group = planar->list->groups;
  vcomplex coupling = fks_photon_coupling(&group->process->basis.content, group->members, 0).value;
  vreal factor =
      fks_parke_taylor(point, &group->process->basis, group->legs, (fks_polarised){.sign = 1}, elements);
  add_squares(planar, factor * c_norm(coupling), elements, shares);
}

void fks_planar_shares(const fks_planar_flows *flows, const fks_kinematics *kinematics, vreal *scratch,
                       vreal *shares) {
  const planar_list *planar = (const planar_list *)flows;
  const fks_bg_process *process = planar->list->groups->process;
  vreal *work = scratch + FKS_BG_POINT_SCRATCH, total = {0};
  fks_bg_point point;
  fks_bg_point_init(&point, planar->list, kinematics, scratch);
  for (int i = 0; i < flows->n_flows; i++)
    shares[i] = v_splat(0);
  if (process->tree.n_steps)
    add_currents(planar, &point, work, shares);
  if (process->has_mhv)
    add_mhv(planar, &point, (vcomplex *)work, shares);
  for (int i = 0; i < flows->n_flows; i++)
    total += shares[i];
  vreal inverse = v_where(total > 0, 1 / total);
  for (int i = 0; i < flows->n_flows; i++)
    shares[i] *= inverse;
}
