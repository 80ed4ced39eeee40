#include "amplitude/recursion/program.h"

#include <string.h>

/* Sources, and the currents of half of the legs, serve one cut only. Each kind has a region that the
 * next cut overwrites, which keeps the work in the cache; other currents follow, and stay. */
enum {
  SOURCES_START = 2 * FKS_MAX_LEGS * FKS_GLUON_SIZE,
  HALVES_START = SOURCES_START + FKS_MAX_VERTICES * FKS_GLUON_SIZE,
};

typedef struct {
  const fks_bg_graph *graph;
  const fks_helicity_list *list;
  int n_legs, amplitudes_per_helicity;
  fks_leg_set helicities[FKS_LEG_SETS]; /* the list's, sector by sector */
  fks_bg_step *steps;                   /* NULL while they are only counted */
  int n_steps, next_half, next_kept;
  double operations;
  bool propagates[FKS_LEG_SETS];
  int offsets[FKS_LEG_SETS][FKS_LEG_SETS]; /* by set and its helicities; 0 until computed */
} unroller;

/* Arithmetic operations of a step, or of each current or product in it. */
static const int cost_of[FKS_OPERATIONS] = {[FKS_JOIN_GLUONS] = 96,
                                            [FKS_JOIN_PLAIN_WITH_GLUON] = 64,
                                            [FKS_JOIN_GLUON_WITH_PLAIN] = 64,
                                            [FKS_JOIN_PLAIN_GLUONS] = 32,
                                            [FKS_JOIN_PAIR] = 16,
                                            [FKS_JOIN_UNDOTTED] = 16,
                                            [FKS_JOIN_DOTTED] = 16,
                                            [FKS_PROPAGATE_GLUON] = 66,
                                            [FKS_PROPAGATE_PLAIN] = 42,
                                            [FKS_PROPAGATE_UNDOTTED] = 16,
                                            [FKS_PROPAGATE_DOTTED] = 16,
                                            [FKS_CLOSE_GLUON] = 32,
                                            [FKS_CLOSE_PLAIN] = 18,
                                            [FKS_CLOSE_FERMION] = 8};
enum { COST_OF_DECODING = 12, COST_OF_SHARE = 6 };

static void emit(unroller *u, fks_bg_step step, int repeats, int n_shares) {
  if (u->steps)
    u->steps[u->n_steps] = step;
  u->n_steps++;
  u->operations += COST_OF_DECODING + repeats * cost_of[step.operation] + n_shares * COST_OF_SHARE;
}

static bool is_fermion(const fks_bg_node *node) {
  return node->field < FKS_GLUON_FIELD;
}

static int size_of(const fks_bg_node *node) {
  return is_fermion(node) ? FKS_FERMION_SIZE : FKS_GLUON_SIZE;
}

static bool is_plain(const unroller *u, fks_leg_set set, fks_leg_set helicities) {
  const fks_content *content = &u->graph->content;
  fks_leg_set gluons = fks_set_range(fks_first_gluon(content), fks_coloured_legs(content));
  return (set & gluons & ~helicities & ~u->list->linear) == set;
}

/* A fermion's current has the kind of the spinor at the end of its line. */
static bool is_dotted(const unroller *u, fks_leg_set set, fks_leg_set helicities) {
  int n_lines = u->graph->content.n_lines, line = fks_set_first(fks_open_lines(&u->graph->content, set));
  return !fks_has_leg(helicities, fks_has_leg(set, line) ? line : line + n_lines);
}

static int currents_of(unroller *u, fks_leg_set set, fks_leg_set helicities);

static fks_bg_step join(unroller *u, const fks_vertex *vertex, fks_leg_set helicities) {
  const fks_leg_set *sets = vertex->sets;
  const fks_bg_node *first = &u->graph->nodes[sets[0]], *second = &u->graph->nodes[sets[1]];
  int a = currents_of(u, sets[0], helicities) + vertex->currents[0] * size_of(first);
  int b = currents_of(u, sets[1], helicities) + vertex->currents[1] * size_of(second);
  if (!is_fermion(first))
    return (fks_bg_step){FKS_JOIN_GLUONS + is_plain(u, sets[0], helicities) +
                             2 * is_plain(u, sets[1], helicities),
                         .a = a, .b = b};
  bool dotted = is_dotted(u, sets[0], helicities);
  if (is_fermion(second))
    return (fks_bg_step){FKS_JOIN_PAIR, .a = dotted ? b : a, .b = dotted ? a : b};
  return (fks_bg_step){FKS_JOIN_UNDOTTED + dotted, .a = a, .b = b};
}

static void emit_sources(unroller *u, fks_leg_set set, fks_leg_set helicities, int offset) {
  const fks_bg_node *node = &u->graph->nodes[set];
  for (int i = 0; i < node->n_vertices; i++) {
    const fks_vertex *vertex = &node->vertices[i];
    fks_bg_step step = join(u, vertex, helicities);
    step.count = (uint8_t)vertex->n_shares;
    step.shares = vertex->shares;
    step.out = vertex->n_shares ? offset : offset + vertex->defines * size_of(node);
    emit(u, step, 1, vertex->n_shares * size_of(node) / 2);
  }
}

static int currents_of(unroller *u, fks_leg_set set, fks_leg_set helicities) {
  if (fks_count_legs(set) == 1)
    return fks_state_offset(fks_set_first(set), set & helicities);
  int *offset = &u->offsets[set][set & helicities];
  if (*offset)
    return *offset;
  const fks_bg_node *node = &u->graph->nodes[set];
  int *next = 2 * fks_count_legs(set) == u->n_legs ? &u->next_half : &u->next_kept;
  *offset = *next;
  *next += node->n_currents * size_of(node);
  emit_sources(u, set, helicities, *offset);
  int operation = is_fermion(node) ? FKS_PROPAGATE_UNDOTTED + is_dotted(u, set, helicities)
                                   : FKS_PROPAGATE_GLUON + is_plain(u, set, helicities);
  emit(u, (fks_bg_step){(uint8_t)operation, (uint8_t)node->n_currents, (uint8_t)set, .a = *offset},
       node->n_currents, 0);
  u->propagates[set] = true;
  return *offset;
}

static bool joins_gluons(const unroller *u, fks_leg_set set) {
  const fks_bg_node *node = &u->graph->nodes[set];
  for (int i = 0; i < node->n_vertices; i++)
    if (!is_fermion(&u->graph->nodes[node->vertices[i].sets[0]]))
      return true;
  return false;
}

static void emit_closing(unroller *u, fks_leg_set set, fks_leg_set others, int index) {
  const fks_bg_node *node = &u->graph->nodes[set];
  fks_leg_set helicities = u->helicities[index];
  fks_bg_step step = {.a = currents_of(u, set, helicities),
                      .b = SOURCES_START,
                      .out = index * u->amplitudes_per_helicity,
                      .cut = node->cut};
  if (is_fermion(node))
    step.operation = FKS_CLOSE_FERMION;
  else
    step.operation =
        is_plain(u, set, helicities) || !joins_gluons(u, others) ? FKS_CLOSE_PLAIN : FKS_CLOSE_GLUON;
  emit(u, step, node->cut->n_currents * node->cut->n_sources, node->cut->total_shares);
}

/* The helicities that agree on the other legs follow their common sources at once. */
static void emit_cut(unroller *u, fks_leg_set set) {
  fks_leg_set others = fks_set_range(0, u->n_legs) ^ set;
  bool done[FKS_LEG_SETS] = {0};
  u->next_half = HALVES_START;
  for (int first = 0; first < u->list->count; first++) {
    fks_leg_set common = u->helicities[first] & others;
    if (done[common])
      continue;
    done[common] = true;
    emit_sources(u, others, common, SOURCES_START);
    for (int i = first; i < u->list->count; i++)
      if ((u->helicities[i] & others) == common)
        emit_closing(u, set, others, i);
  }
}

static int room_for_halves(const unroller *u) {
  int room = 0;
  for (fks_leg_set set = 0; set < FKS_LEG_SETS; set++) {
    const fks_bg_node *node = &u->graph->nodes[set];
    int size = node->n_currents * size_of(node) << fks_count_legs(set);
    if (node->cut && 2 * fks_count_legs(set) == u->n_legs && size > room)
      room = size;
  }
  return room;
}

static void unroll(unroller *u) {
  for (fks_leg_set set = 0; set < 1u << u->n_legs; set++)
    memset(u->offsets[set], 0, sizeof(int) << u->n_legs);
  u->n_steps = 0;
  u->operations = 0;
  u->next_kept = HALVES_START + room_for_halves(u);
  for (fks_leg_set set = 0; set < FKS_LEG_SETS; set++)
    if (u->graph->nodes[set].cut)
      emit_cut(u, set);
}

static int sort_into_sectors(unroller *u, fks_bg_sector *sectors) {
  const fks_content *content = &u->graph->content;
  fks_leg_set telling = fks_set_range(0, content->n_lines) | u->list->linear |
                        fks_set_range(u->n_legs - content->n_lepton_currents, u->n_legs);
  int n_sectors = 0, n_sorted = 0;
  for (fks_leg_set key = 0; key <= telling; key++) {
    int first = n_sorted;
    for (int i = 0; i < u->list->count; i++)
      if ((u->list->helicities[i] & telling) == key)
        u->helicities[n_sorted++] = u->list->helicities[i];
    if (n_sorted > first)
      sectors[n_sectors++] = (fks_bg_sector){u->helicities[first], first, n_sorted - first};
  }
  return n_sectors;
}

static bool fill_program(fks_bg_program *program, unroller *u, fks_arena *arena) {
  fks_bg_sector *sectors = fks_new(arena, fks_bg_sector, u->list->count);
  uint8_t *propagators = fks_new(arena, uint8_t, 1 << u->n_legs);
  uint8_t *helicities = fks_new(arena, uint8_t, u->list->count);
  if (!sectors || !propagators || !helicities)
    return false;
  int n_sectors = sort_into_sectors(u, sectors), n_propagators = 0;
  for (int i = 0; i < u->list->count; i++)
    helicities[i] = (uint8_t)u->helicities[i];
  unroll(u);
  if (!(u->steps = fks_new(arena, fks_bg_step, u->n_steps)))
    return false;
  unroll(u);
  for (int set = 0; set < FKS_LEG_SETS; set++)
    if (u->propagates[set])
      propagators[n_propagators++] = (uint8_t)set;
  *program = (fks_bg_program){.n_steps = u->n_steps,
                              .n_sectors = n_sectors,
                              .n_propagators = n_propagators,
                              .steps = u->steps,
                              .sectors = sectors,
                              .helicities = helicities,
                              .propagators = propagators,
                              .work_size = u->next_kept,
                              .n_amplitudes = u->list->count * u->amplitudes_per_helicity,
                              .operations = u->operations};
  return true;
}

bool fks_bg_program_init(fks_bg_program *program, const fks_bg_graph *graph, int basis_size,
                         const fks_helicity_list *list, fks_arena *arena) {
  unroller *u = calloc(1, sizeof *u);
  if (!u)
    return false;
  u->graph = graph;
  u->list = list;
  u->n_legs = fks_content_legs(&graph->content);
  u->amplitudes_per_helicity = graph->n_attachments * basis_size;
  bool filled = fill_program(program, u, arena);
  free(u);
  return filled;
}
