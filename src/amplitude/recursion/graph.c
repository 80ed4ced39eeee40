#include "amplitude/recursion/graph.h"

#include <math.h>
#include <string.h>

typedef struct {
  fks_colour colour;
  int attachment; /* with the digits of the bosons that it holds */
} coloured_current;

typedef struct {
  const fks_colour_basis *basis;
  const fks_content *content;
  int n_legs;
  fks_leg_set spectators; /* the lines that take no boson */
  fks_bg_graph *graph;
  coloured_current *currents[FKS_LEG_SETS];
  fks_arena *arena, temporary;
} graph_builder;

/* Gaussian elimination among the colours of one set: reduced[i] = sum_j of weights[i][j] times the
 * colour of current j, and it lacks the first flow of every earlier one. */
typedef struct {
  int n_currents;
  coloured_current currents[FKS_MAX_VERTICES];
  fks_colour reduced[FKS_MAX_VERTICES];
  double weights[FKS_MAX_VERTICES][FKS_MAX_VERTICES];
} colour_span;

static const void *copy(fks_arena *arena, const void *array, int count, size_t size) {
  void *kept = fks_arena_array(arena, (size_t)count, size);
  return kept ? memcpy(kept, array, (size_t)count * size) : NULL;
}

static fks_leg_set other_legs(const graph_builder *builder, fks_leg_set set) {
  return fks_set_range(0, builder->n_legs) ^ set;
}

/* Of two halves, the one with leg 0 is small: its helicity is fixed, so it has fewer currents. */
static bool is_small(const graph_builder *builder, fks_leg_set set) {
  return 2 * fks_count_legs(set) < builder->n_legs + fks_has_leg(set, 0);
}

static fks_field field_of(const fks_content *content, fks_leg_set set) {
  fks_leg_set open = fks_open_lines(content, set);
  if (open)
    return fks_count_legs(open) > 1 ? FKS_NO_FIELD : open & set ? FKS_QUARK_FIELD : FKS_ANTIQUARK_FIELD;
  return fks_set_first(set) < fks_coloured_legs(content) ? FKS_GLUON_FIELD : FKS_BOSON_FIELD;
}

/* Orders the branches of a central vertex. A tie leaves the earlier legs, whose helicities vary
 * least, to the sources. A boson is never cut off. */
static int branch_rank(const graph_builder *builder, fks_leg_set set) {
  if (field_of(builder->content, set) == FKS_BOSON_FIELD)
    return 0;
  return fks_count_legs(set) * FKS_MAX_LEGS + fks_set_first(set);
}

static bool is_split(const graph_builder *builder, fks_leg_set a, fks_leg_set b) {
  if (is_small(builder, a | b))
    return true;
  int cut_rank = branch_rank(builder, other_legs(builder, a | b));
  return is_small(builder, a) && is_small(builder, b) && branch_rank(builder, a) < cut_rank &&
         branch_rank(builder, b) < cut_rank;
}

/* What a boson that meets the open line of `fermion` adds to the attachment. */
static int attach(const graph_builder *builder, fks_leg_set fermion, fks_leg_set boson) {
  const fks_content *content = builder->content;
  int line = fks_set_first(fks_open_lines(content, fermion));
  int digit = fks_count_legs(fks_set_range(0, line) & ~builder->spectators);
  for (int leg = fks_coloured_legs(content); leg < fks_set_first(boson); leg++)
    digit *= content->n_lines;
  return digit;
}

/* Has no terms where the fields do not meet. */
static coloured_current vertex_colour(const graph_builder *builder, const fks_vertex *vertex) {
  const coloured_current *a = &builder->currents[vertex->sets[0]][vertex->currents[0]];
  const coloured_current *b = &builder->currents[vertex->sets[1]][vertex->currents[1]];
  fks_field first = builder->graph->nodes[vertex->sets[0]].field;
  fks_field second = builder->graph->nodes[vertex->sets[1]].field;
  coloured_current joined = {.attachment = a->attachment + b->attachment};
  if (second == FKS_BOSON_FIELD && fks_open_lines(builder->content, vertex->sets[0]) & builder->spectators)
    return joined;
  if (first >= FKS_GLUON_FIELD)
    joined.colour = fks_colour_commutator(&a->colour, &b->colour);
  else if (second == FKS_ANTIQUARK_FIELD)
    joined.colour = fks_colour_of_pair(&a->colour, &b->colour);
  else if (first == FKS_QUARK_FIELD)
    joined.colour = fks_colour_product(&a->colour, &b->colour);
  else
    joined.colour = fks_colour_product(&b->colour, &a->colour);
  if (first < FKS_GLUON_FIELD && second == FKS_BOSON_FIELD)
    joined.attachment += attach(builder, vertex->sets[0], vertex->sets[1]);
  return joined;
}

/* Returns the number of shares that give `current` in terms of the span, or adds it and returns 0. */
static int expand_or_add(colour_span *span, const coloured_current *current, fks_share *shares) {
  int n = span->n_currents;
  fks_colour *rest = &span->reduced[n];
  double *weights = memset(span->weights[n], 0, sizeof span->weights[n]);
  *rest = current->colour;
  for (int i = 0; i < n; i++) {
    if (span->currents[i].attachment != current->attachment)
      continue;
    const fks_colour *pivot = &span->reduced[i];
    double factor = -fks_colour_coefficient(rest, pivot->flows[0]) / pivot->coefficients[0];
    fks_colour_add(rest, factor, pivot);
    for (int j = 0; j <= i; j++)
      weights[j] += factor * span->weights[i][j];
  }
  if (rest->n_terms) {
    weights[n] = 1;
    span->currents[span->n_currents++] = *current;
    return 0;
  }
  int n_shares = 0;
  for (int j = 0; j < n; j++)
    if (fabs(weights[j]) > FKS_COLOUR_ROUNDING)
      shares[n_shares++] = (fks_share){j, -weights[j]};
  return n_shares;
}

/* The most lopsided splits come first: the others then have the fewest shares. */
static int list_vertices(const graph_builder *builder, fks_leg_set set, fks_vertex *vertices) {
  const fks_bg_node *nodes = builder->graph->nodes;
  fks_leg_set later = set & (set - 1);
  int count = 0;
  for (int size = 1; size < fks_count_legs(set); size++)
    for (fks_leg_set part = later; part; part = (part - 1) & later) {
      if (fks_count_legs(part) != size || !is_split(builder, set ^ part, part))
        continue;
      fks_leg_set a = nodes[part].field < nodes[set ^ part].field ? part : set ^ part, b = set ^ a;
      for (int i = 0; i < nodes[a].n_currents; i++)
        for (int j = 0; j < nodes[b].n_currents; j++)
          vertices[count++] = (fks_vertex){.sets = {a, b}, .currents = {i, j}};
    }
  return count;
}

static bool add_vertices(graph_builder *builder, fks_leg_set set, colour_span *span) {
  fks_bg_node *node = &builder->graph->nodes[set];
  fks_vertex vertices[FKS_MAX_VERTICES];
  int n_candidates = list_vertices(builder, set, vertices);
  for (int i = 0; i < n_candidates; i++) {
    fks_vertex vertex = vertices[i];
    coloured_current current = vertex_colour(builder, &vertex);
    if (!current.colour.n_terms)
      continue;
    fks_share shares[FKS_MAX_VERTICES];
    vertex.n_shares = expand_or_add(span, &current, shares);
    vertex.defines = vertex.n_shares ? -1 : span->n_currents - 1;
    if (vertex.n_shares && !(vertex.shares = copy(builder->arena, shares, vertex.n_shares, sizeof *shares)))
      return false;
    vertices[node->n_vertices++] = vertex;
  }
  node->vertices = copy(builder->arena, vertices, node->n_vertices, sizeof *vertices);
  return node->vertices;
}

static bool add_node(graph_builder *builder, fks_leg_set set, colour_span *span) {
  fks_bg_node *node = &builder->graph->nodes[set];
  node->field = field_of(builder->content, set);
  span->n_currents = 0;
  if (fks_count_legs(set) == 1)
    span->currents[span->n_currents++] =
        (coloured_current){.colour = fks_colour_of_leg(builder->content, fks_set_first(set))};
  else if (node->field != FKS_NO_FIELD && !add_vertices(builder, set, span))
    return false;

  /* A quark's momentum runs against an antiquark's. The colour takes that sign of the propagator. */
  double sign = node->field == FKS_QUARK_FIELD && node->n_vertices && is_small(builder, set) ? -1 : 1;
  node->n_currents = span->n_currents;
  builder->currents[set] = fks_new(&builder->temporary, coloured_current, span->n_currents);
  if (!builder->currents[set])
    return false;
  for (int i = 0; i < span->n_currents; i++) {
    builder->currents[set][i].attachment = span->currents[i].attachment;
    fks_colour_add(&builder->currents[set][i].colour, sign, &span->currents[i].colour);
  }
  return true;
}

/* Flows outside the basis are the rest of an element of gluons alone, and are left out. */
static int expand_in_basis(const fks_colour_basis *basis, const coloured_current *left,
                           const coloured_current *right, fks_share *shares) {
  fks_colour product = fks_colour_product(&left->colour, &right->colour), closed = fks_colour_trace(&product);
  int offset = (left->attachment + right->attachment) * basis->size, count = 0;
  for (int term = 0; term < closed.n_terms; term++) {
    int index = fks_colour_basis_find(basis, closed.flows[term]);
    if (index >= 0)
      shares[count++] = (fks_share){offset + index, closed.coefficients[term]};
  }
  return count;
}

static bool add_cut(graph_builder *builder, fks_leg_set set, fks_share *shares) {
  fks_bg_node *node = &builder->graph->nodes[set];
  fks_leg_set others = other_legs(builder, set);
  int n_sources = builder->graph->nodes[others].n_currents, n_products = node->n_currents * n_sources;
  if (!n_products)
    return true;
  fks_bg_cut *cut = fks_new(builder->arena, fks_bg_cut, 1);
  uint8_t *n_shares = fks_new(builder->arena, uint8_t, n_products);
  if (!cut || !n_shares)
    return false;
  int total = 0;
  bool source_first = node->field == FKS_ANTIQUARK_FIELD;
  for (int i = 0; i < n_products; i++) {
    const coloured_current *current = &builder->currents[set][i / n_sources];
    const coloured_current *source = &builder->currents[others][i % n_sources];
    n_shares[i] = (uint8_t)expand_in_basis(builder->basis, source_first ? source : current,
                                           source_first ? current : source, &shares[total]);
    total += n_shares[i];
  }
  *cut = (fks_bg_cut){node->n_currents, n_sources, n_shares,
                      copy(builder->arena, shares, total, sizeof *shares), total};
  node->cut = cut;
  return cut->shares;
}

static bool build(graph_builder *builder) {
  colour_span *span = fks_new(&builder->temporary, colour_span, 1);
  fks_share *shares =
      fks_new(&builder->temporary, fks_share, FKS_MAX_VERTICES * FKS_MAX_VERTICES * FKS_MAX_FLOWS);
  if (!span || !shares)
    return false;
  fks_leg_set all = other_legs(builder, 0);
  for (fks_leg_set set = 1; set < all; set++)
    if (!add_node(builder, set, span))
      return false;
  for (fks_leg_set set = 1; set < all; set++)
    if (is_small(builder, set) && !add_cut(builder, set, shares))
      return false;
  return true;
}

const fks_bg_graph *fks_bg_graph_new(const fks_colour_basis *basis, fks_leg_set w_lines, fks_arena *arena) {
  fks_bg_graph *graph = fks_new(arena, fks_bg_graph, 1);
  if (!graph)
    return NULL;
  graph->content = basis->content;
  graph->n_attachments = w_lines ? fks_count_legs(w_lines) : fks_attachments(&basis->content);
  graph_builder builder = {.basis = basis,
                           .content = &basis->content,
                           .n_legs = fks_content_legs(&basis->content),
                           .spectators = w_lines ? ~w_lines : 0,
                           .graph = graph,
                           .arena = arena};
  bool built = build(&builder);
  fks_arena_release(&builder.temporary);
  return built ? graph : NULL;
}
