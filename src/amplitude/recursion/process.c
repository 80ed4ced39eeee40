#include "amplitude/recursion/process.h"

/* With fewer legs, the sum over helicities takes little longer than the rest of a point does. */
enum { LEGS_WORTH_SAMPLING = 7 };

/* The digits of `index` in the factorial base choose each antiquark among those left. */
static bool init_pairing(fks_pairing *pairing, const fks_colour_basis *basis, int index, fks_arena *arena) {
  int n_lines = basis->content.n_lines, names[FKS_MAX_LEGS], *antiquarks = &names[n_lines];
  for (int leg = 0; leg < FKS_MAX_LEGS; leg++)
    names[leg] = leg;
  pairing->sign = 1;
  for (int line = 0; line < n_lines; index /= n_lines - line++) {
    int chosen = line + index % (n_lines - line), name = antiquarks[chosen];
    antiquarks[chosen] = antiquarks[line];
    antiquarks[line] = name;
    pairing->antiquarks[line] = name - n_lines;
    pairing->sign *= chosen == line ? 1 : -1;
  }
  int *elements = fks_new(arena, int, basis->size);
  for (int i = 0; elements && i < basis->size; i++)
    elements[i] = fks_colour_basis_find(basis, fks_flow_renamed(basis->flows[i], names));
  pairing->elements = elements;
  return elements;
}

static bool add_pairings(fks_bg_process *process, fks_arena *arena) {
  process->n_pairings = 1;
  for (int n = 2; n <= process->basis.content.n_lines; n++)
    process->n_pairings *= n;
  fks_pairing *pairings = fks_new(arena, fks_pairing, process->n_pairings);
  process->pairings = pairings;
  for (int i = 0; pairings && i < process->n_pairings; i++)
    if (!init_pairing(&pairings[i], &process->basis, i, arena))
      return false;
  return pairings;
}

static bool couples(const fks_bg_process *process, fks_leg_set helicities) {
  const fks_content *content = &process->basis.content;
  fks_leg_set like_lepton = fks_has_leg(helicities, fks_coloured_legs(content)) ? helicities : ~helicities;
  return !process->w.left_handed || like_lepton & process->w.lines;
}

/* Those that the quark lines conserve, and in which at least `fewest` legs have either sign. */
static fks_helicity_list list_helicities(const fks_bg_process *process, int fewest) {
  const fks_content *content = &process->basis.content;
  fks_helicity_list list = {0};
  int n_legs = fks_content_legs(content);
  for (fks_leg_set helicities = 0; helicities < 1u << n_legs; helicities += 2) {
    int negative = fks_count_legs(helicities);
    if (fks_open_lines(content, helicities) == fks_set_range(0, content->n_lines) && negative >= fewest &&
        n_legs - negative >= fewest && couples(process, helicities))
      list.helicities[list.count++] = helicities;
  }
  return list;
}

static bool init_program(fks_bg_program *program, const fks_bg_process *process,
                         const fks_helicity_list *list, fks_arena *arena) {
  return fks_bg_program_init(program, process->graph, process->basis.size, list, arena);
}

static bool add_tree(fks_bg_process *process, fks_arena *arena) {
  const fks_content *content = &process->basis.content;
  process->has_mhv = content->n_lines <= 1 && !content->n_lepton_currents && fks_content_legs(content) > 4;
  fks_helicity_list list = list_helicities(process, process->has_mhv ? 3 : 0);
  return init_program(&process->tree, process, &list, arena);
}

static bool add_sampled(fks_bg_process *process, fks_arena *arena) {
  const fks_content *content = &process->basis.content;
  int n_lines = content->n_lines, n_legs = fks_content_legs(content);
  if (n_legs < LEGS_WORTH_SAMPLING)
    return true;
  fks_leg_set vectors = fks_set_range(fks_first_gluon(content), n_legs - content->n_lepton_currents) & ~1u;
  for (fks_leg_set quarks = 0; quarks < 1u << n_lines; quarks += 2) {
    fks_leg_set helicities = quarks | (fks_set_range(0, n_lines) ^ quarks) << n_lines | vectors;
    fks_helicity_list list = {0};
    for (fks_leg_set lepton = 0; lepton <= (fks_leg_set)content->n_lepton_currents; lepton++)
      if (couples(process, helicities | lepton << (n_legs - 1)))
        list.helicities[list.count++] = helicities | lepton << (n_legs - 1);
    if (!init_program(&process->sampled[process->n_sampled++], process, &list, arena))
      return false;
  }
  return true;
}

fks_bg_process *fks_bg_process_new(const fks_content *content, fks_w_lines w, fks_arena *arena) {
  fks_bg_process *process = fks_new(arena, fks_bg_process, 1);
  if (!process || !fks_colour_basis_init(&process->basis, content, arena))
    return NULL;
  process->w = w;
  process->graph = fks_bg_graph_new(&process->basis, w.lines, arena);
  process->colour_blocks = fks_colour_blocks_new(&process->basis, arena);
  bool complete = process->graph && process->colour_blocks && add_pairings(process, arena) &&
                  add_tree(process, arena) && add_sampled(process, arena);
  return complete ? process : NULL;
}

bool fks_bg_process_add_correlations(fks_bg_process *process, fks_arena *arena) {
  if (process->colour_correlations)
    return true;
  const fks_content *content = &process->basis.content;
  fks_helicity_list list = list_helicities(process, 0);
  list.linear = content->n_gluons ? 1u << (fks_coloured_legs(content) - 1) : 0;
  if (init_program(&process->correlated, process, &list, arena))
    process->colour_correlations = fks_colour_correlations_new(&process->basis, arena);
  return process->colour_correlations;
}
