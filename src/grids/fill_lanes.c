/* Finds the nodes and their shares with a point in each lane, then turns to a channel in each lane and
 * queues each point's weights for its bins. */
#include "engine/sink_pack.h"
#include "grids/methods_lanes.h"
#include "simd/transpose.h"

_Static_assert(2 * FKS_STENCIL == FKS_CELL_SIZE, "a cell holds the shares of x1 and x2");

/* Entries are taken so many at a time. Each jet of a smeared histogram has two. */
enum { MOST_ENTRIES = 2 * FKS_MAX_PARTONS, MOST_PARTS = 2 * FKS_LOGARITHMS * FKS_MAX_LAYERS };

typedef struct {
  vindex first;
  vreal shares[FKS_STENCIL];
} stencil;

/* The x1 and x2 of an event. */
typedef struct {
  vindex first[2];
  vmask swapped;
  fks_cell basis[FKS_LANES];
} place;

/* Of the Born, of the collinear counter-event and of the real event. */
enum { MOST_PLACES = 3 };

/* What multiplies open weights: one of FKS_LOGARITHMS, of the scales themselves, or this. */
enum { TWICE_LOG_F = FKS_LOGARITHMS, MONOMIALS };

typedef struct {
  stencil nodes[2]; /* of muR and muF */
  vreal monomials[MONOMIALS];
} scale_nodes;

/* Open weights that go to one order and layer, from one place and with the bins and scales of one event. */
typedef struct {
  int order, layer, event, place;
  unsigned lanes;        /* where there is something to add */
  const fks_cell *plain; /* of each lane */
  int n_logarithms;
  struct {
    const fks_cell *weights; /* of each lane */
    int monomial;
  } logarithms[FKS_LOGARITHMS - 1];
} part;

typedef struct {
  vreal bin, share;
  unsigned lanes;
  const scale_nodes *scales;
} entry;

/* An event's way through its slots, which are in the order of the tables. */
typedef struct {
  entry entries[2 * MOST_ENTRIES]; /* its own, and then its projection's */
  scale_nodes scales[MOST_ENTRIES + 1];
  int slot, n_entries, n_scales;
  int known_scale; /* that of the last of `scales`, which the next table may share */
} cursor;

typedef struct {
  place places[MOST_PLACES];
  const vreal *log_x_of_places[MOST_PLACES];
  fks_cell turned[MOST_PARTS][FKS_LANES];
  cursor cursors[FKS_MAX_EVENTS];
  fks_grid_filler *filler;
  const fks_sink_pack *pack;
  const fks_grid_component *component;
  part parts[MOST_PARTS];
  int n_places, n_parts;
} filling;

static stencil one_node(void) {
  return (stencil){.shares = {v_splat(1)}};
}

/* The two nodes on either side of `position`, but none below `lowest`. */
static stencil stencil_at(vreal position, double lowest, vreal factor) {
  vindex first = v_to_index(v_max(position - (lowest + 1), v_splat(0))) + (int)lowest;
  vreal a = position - v_from_index(first), b = a - 1, c = a - 2, d = a - 3;
  vreal low = factor * a * b, high = factor * c * d;
  return (stencil){first, {(-1.0 / 6) * b * high, 0.5 * a * high, -0.5 * low * d, (1.0 / 6) * low * c}};
}

/* The limits on logarithms are those of a double, and serve the idle lanes. */
static stencil x_stencil(const fks_x_lattice *lattice, vreal log_x) {
  log_x = v_clamp(log_x, -746, 0);
  vreal rest = 1 - v_exp(log_x), beyond = rest + lattice->gap, factor = v_splat(1);
  for (int k = 0; k < lattice->power; k++)
    factor *= beyond;
  vreal position = lattice->linear * rest + lattice->logarithmic * v_log(beyond * (1 / lattice->gap)) - log_x;
  return stencil_at(position * (1 / lattice->step), 0, factor);
}

static stencil scale_stencil(const fks_scale_lattice *lattice, vreal log_mu2) {
  const double lowest = -1024;
  vreal t = v_clamp(log_mu2, -1500, 1500) * (1 / lattice->width);
  return stencil_at(v_log(t + v_sqrt(t * t + 1)) * (1 / lattice->step), lowest, v_splat(1));
}

static void turn(const vreal rows[FKS_CELL_SIZE], fks_cell cells[FKS_LANES]) {
  for (int v = 0; v < FKS_CELL_VECTORS; v++) {
    vreal columns[FKS_LANES];
    v_transpose(rows + (ptrdiff_t)v * FKS_LANES, columns);
#pragma GCC unroll 8
    for (int lane = 0; lane < FKS_LANES; lane++)
      fks_vectors_of(&cells[lane])[v] = columns[lane];
  }
}

static void find_place(const filling *f, const vreal log_x[2], place *found) {
  found->swapped = f->component->symmetric ? log_x[0] < log_x[1] : (vmask){0};
  vreal rows[FKS_CELL_SIZE];
  for (int k = 0; k < 2; k++) {
    int side = f->component->x[k].side;
    stencil nodes = side < 0 ? one_node()
                             : x_stencil(&f->component->x[k].lattice,
                                         v_select(found->swapped, log_x[!side], log_x[side]));
    found->first[k] = nodes.first;
    for (int node = 0; node < FKS_STENCIL; node++)
      rows[k * FKS_STENCIL + node] = nodes.shares[node];
  }
  turn(rows, found->basis);
}

/* Adds the part that these weights make on their own. */
static part *add_part(filling *f, int order, int layer, int event, int at, const fks_by_channel *weights) {
  const fks_grid_channels *channels = &f->component->channels;
  vreal rows[FKS_CELL_SIZE];
  vmask used = {0}, swapped = f->places[at].swapped;
  for (int c = 0, k = layer * FKS_CELL_SIZE; c < FKS_CELL_SIZE; c++, k++) {
    rows[c] = k < channels->count ? f->pack->factor * v_select(swapped, weights->of[channels->mirror[k]],
                                                               weights->of[channels->stored[k]])
                                  : v_splat(0);
    used |= rows[c] != 0;
  }
  fks_cell *cells = f->turned[f->n_parts];
  turn(rows, cells);
  f->parts[f->n_parts] = (part){order, layer, event, at, v_bits(used), cells, 0, {{0}}};
  return &f->parts[f->n_parts++];
}

static void include(part *whole, const part *coefficient, int monomial) {
  if (!coefficient)
    return;
  whole->logarithms[whole->n_logarithms].weights = coefficient->plain;
  whole->logarithms[whole->n_logarithms++].monomial = monomial;
  whole->lanes |= coefficient->lanes;
}

/* The weights are the coefficients of a polynomial in ln(muR^2) and ln(muF^2), or NULL. Its sheets are those
 * of its Taylor series about the event's scales. */
static void add_polynomial(filling *f, int layer, int at,
                           const fks_by_channel *const weights[FKS_LOGARITHMS]) {
  part *of[FKS_LOGARITHMS] = {NULL};
  for (int k = 0; k < FKS_LOGARITHMS; k++)
    if (k == FKS_PLAIN || weights[k])
      of[k] = add_part(f, fks_first_sheet_of(f->pack->term->order) + k, layer, FKS_AT_BORN, at, weights[k]);
  for (int k = FKS_LOG_R; k < FKS_LOGARITHMS; k++)
    include(of[FKS_PLAIN], of[k], k);
  if (of[FKS_LOG_R])
    include(of[FKS_LOG_R], of[FKS_LOG_RF], FKS_LOG_F);
  if (of[FKS_LOG_F]) {
    include(of[FKS_LOG_F], of[FKS_LOG_F2], TWICE_LOG_F);
    include(of[FKS_LOG_F], of[FKS_LOG_RF], FKS_LOG_R);
  }
}

static bool is_same_place(const filling *f, const vreal one[2], const vreal other[2]) {
  vmask moved = {0}, taken = {0};
  for (const fks_x_axis *axis = f->component->x; axis < f->component->x + 2; axis++)
    if (axis->side >= 0)
      moved |= one[axis->side] != other[axis->side];
  FKS_FOR_EACH_EVENT (event, f->pack->term)
    taken |= f->pack->events[event].lanes;
  return !v_any(moved & taken);
}

/* Adds it if it is new. */
static int place_of(filling *f, const vreal log_x[2]) {
  for (int at = 0; at < f->n_places; at++)
    if (is_same_place(f, f->log_x_of_places[at], log_x))
      return at;
  f->log_x_of_places[f->n_places] = log_x;
  find_place(f, log_x, &f->places[f->n_places]);
  return f->n_places++;
}

typedef struct {
  int born, collinear, real;
} places;

/* Parts of one order and place follow each other, so that they can share a deposit. */
static void add_layer(filling *f, int layer, places at) {
  const fks_weights *open = f->pack->open;
  fks_weight_parts has = fks_weight_parts_of(f->pack->term);
  const fks_by_channel *born[FKS_LOGARITHMS] = {&open->born, has.born_log_mu_r ? &open->born_log_mu_r : NULL,
                                                has.born_log_mu_f ? &open->born_log_mu_f : NULL};
  const fks_by_channel *collinear[FKS_LOGARITHMS] = {&open->collinear, NULL, &open->collinear_log_mu_f};
  if (has.second_order) {
    born[FKS_LOG_F2] = &open->born_log_mu_f2;
    born[FKS_LOG_RF] = &open->born_log_mu_r_mu_f;
    collinear[FKS_LOG_R] = &open->collinear_log_mu_r;
    collinear[FKS_LOG_F2] = &open->collinear_log_mu_f2;
    collinear[FKS_LOG_RF] = &open->collinear_log_mu_r_mu_f;
  }
  add_polynomial(f, layer, at.born, born);
  if (has.collinear)
    add_polynomial(f, layer, at.collinear, collinear);
  if (has.real)
    add_part(f, fks_first_sheet_of(f->pack->term->order), layer, FKS_AT_REAL, at.real, &open->real);
}

/* Most layers of most terms are empty, and their parts are left out. */
static void find_parts(filling *f) {
  const fks_term *term = f->pack->term;
  const fks_sample *sample = f->pack->sample;
  f->n_places = 0;
  places at = {.born = place_of(f, sample->born.log_x)};
  if (fks_has_two_x(term))
    at.collinear = place_of(f, fks_collinear_log_x(term, sample));
  if (term->kind == FKS_TERM_REAL)
    at.real = place_of(f, sample->real.log_x);
  int kept = 0;
  for (int layer = 0; layer < f->component->channels.n_layers; layer++)
    add_layer(f, layer, at);
  for (int k = 0; k < f->n_parts; k++)
    if (f->parts[k].lanes)
      f->parts[kept++] = f->parts[k];
  f->n_parts = kept;
}

static void find_scale_nodes(const fks_scale_lattice *lattice, const fks_grid_table *table, const vreal *mu,
                             scale_nodes *found) {
  vreal log_f = 2 * v_log(mu[FKS_AXIS_MU_F]),
        log_r = table->two_scales ? 2 * v_log(mu[FKS_AXIS_MU_R]) : log_f;
  bool varies_r = table->two_scales && table->fixed[FKS_AXIS_MU_R] == 0;
  found->nodes[FKS_AXIS_MU_R] = varies_r ? scale_stencil(lattice, log_r) : one_node();
  found->nodes[FKS_AXIS_MU_F] = table->fixed[FKS_AXIS_MU_F] == 0 ? scale_stencil(lattice, log_f) : one_node();
  found->monomials[FKS_LOG_R] = log_r;
  found->monomials[FKS_LOG_F] = log_f;
  found->monomials[FKS_LOG_F2] = log_f * log_f;
  found->monomials[FKS_LOG_RF] = log_r * log_f;
  found->monomials[TWICE_LOG_F] = 2 * log_f;
}

/* Returns the lanes with an entry. `same_axes` says that this table has those of the one before. */
static unsigned find_entries(filling *f, int event, const fks_grid_table *table, bool same_axes) {
  const fks_grid_plan *plan = f->filler->plan;
  const fks_sink_event *source = &f->pack->events[event];
  const fks_slot *slots = source->layout->slots;
  int histogram = (int)(table->histogram - f->component->calculator->calculation->histograms);
  cursor *c = &f->cursors[event];
  if (c->n_scales > 1 || !same_axes) {
    c->n_scales = 0;
    c->known_scale = -1;
  }
  c->n_entries = 0;
  unsigned all_lanes = 0;
  for (; c->slot < source->layout->n_slots && slots[c->slot].histogram <= histogram &&
         c->n_entries < MOST_ENTRIES;
       c->slot++) {
    unsigned lanes = v_bits(source->bins[c->slot] >= 0);
    if (slots[c->slot].histogram < histogram || !lanes)
      continue;
    if (slots[c->slot].scale != c->known_scale) {
      c->known_scale = slots[c->slot].scale;
      find_scale_nodes(&plan->scale, table, source->scales + 2L * c->known_scale, &c->scales[c->n_scales++]);
    }
    c->entries[c->n_entries++] =
        (entry){source->bins[c->slot] - table->histogram->first_bin,
                source->shares ? source->shares[c->slot] : v_splat(1), lanes, &c->scales[c->n_scales - 1]};
    all_lanes |= lanes;
  }
  return all_lanes;
}

static vmask are_same(const entry *one, const entry *other) {
  const vreal *a = one->scales->monomials, *b = other->scales->monomials;
  return (one->bin == other->bin) & (one->share == other->share) & (a[FKS_LOG_R] == b[FKS_LOG_R]) &
         (a[FKS_LOG_F] == b[FKS_LOG_F]);
}

/* The projection takes minus the weights of each event, and so joins its entries. Those that cancel go here,
 * where that is exact. */
static void subtract_projection(cursor *event, const cursor *projection) {
  entry *end_of_own = event->entries + event->n_entries;
  for (const entry *p = projection->entries; p < projection->entries + projection->n_entries; p++) {
    unsigned left = p->lanes;
    for (entry *own = event->entries; own < end_of_own; own++) {
      unsigned cancelling = left & own->lanes & v_bits(are_same(own, p));
      own->lanes &= ~cancelling;
      left &= ~cancelling;
    }
    event->entries[event->n_entries++] = (entry){p->bin, -p->share, left, p->scales};
  }
}

/* The last of the queue if it will do, and otherwise an empty one. A queue is spread only to make room, so
 * which weights share a deposit does not depend on what the thread did before. */
FKS_INLINE fks_deposit *deposit_for(filling *f, int sheet, int at, int lane, int node_r, int node_f) {
  fks_grid_filler *filler = f->filler;
  fks_queue *queue = &filler->queues[sheet];
  uint64_t origin = filler->origins + MOST_PLACES * (uint64_t)lane + (uint64_t)at;
  fks_deposit *deposit = queue->deposits + queue->count;
  if (queue->count && deposit[-1].origin == origin && deposit[-1].first[FKS_AXIS_MU_R] == node_r &&
      deposit[-1].first[FKS_AXIS_MU_F] == node_f)
    return deposit - 1;
  if (queue->count == filler->capacity)
    fks_spread_queue(filler, sheet);
  deposit = queue->deposits + queue->count++;
  const place *p = &f->places[at];
  for (int v = 0; v < FKS_CELL_VECTORS; v++) {
    fks_vectors_of(&deposit->basis)[v] = fks_vectors_of(&p->basis[lane])[v];
#pragma GCC unroll 4
    for (int k = 0; k < FKS_STENCIL; k++)
      fks_vectors_of(&deposit->values[k])[v] = v_splat(0);
  }
  deposit->first[FKS_AXIS_MU_R] = node_r;
  deposit->first[FKS_AXIS_MU_F] = node_f;
  deposit->first[FKS_AXIS_X1] = p->first[0][lane];
  deposit->first[FKS_AXIS_X2] = p->first[1][lane];
  deposit->origin = origin;
  return deposit;
}

FKS_INLINE void queue_entry(filling *f, const fks_grid_table *table, const part *p, const entry *e,
                            int lane) {
  const stencil *mu_r = &e->scales->nodes[FKS_AXIS_MU_R], *mu_f = &e->scales->nodes[FKS_AXIS_MU_F];
  vreal weights[FKS_CELL_VECTORS];
  for (int v = 0; v < FKS_CELL_VECTORS; v++) {
    weights[v] = fks_vectors_of(&p->plain[lane])[v];
    for (int k = 0; k < p->n_logarithms; k++)
      weights[v] += e->scales->monomials[p->logarithms[k].monomial][lane] *
                    fks_vectors_of(&p->logarithms[k].weights[lane])[v];
  }
  int sheet = fks_sheet_index(f->filler->plan, table, (int)e->bin[lane], p->order) + p->layer;
  int n_mu_r = table->two_scales && table->fixed[FKS_AXIS_MU_R] == 0 ? FKS_STENCIL : 1;
  for (int r = 0; r < n_mu_r; r++) {
    fks_deposit *deposit = deposit_for(f, sheet, p->place, lane, mu_r->first[lane] + r, mu_f->first[lane]);
    double share = e->share[lane] * mu_r->shares[r][lane];
#pragma GCC unroll 4
    for (int k = 0; k < FKS_STENCIL; k++)
      for (int v = 0; v < FKS_CELL_VECTORS; v++)
        fks_vectors_of(&deposit->values[k])[v] += share * mu_f->shares[k][lane] * weights[v];
  }
}

/* Returns whether the table may have more entries. */
static bool fill_table(filling *f, const fks_grid_table *table, bool same_axes) {
  bool more = false;
  unsigned lanes = 0;
  const fks_term *term = f->pack->term;
  FKS_FOR_EACH_EVENT (event, term) {
    lanes |= find_entries(f, event, table, same_axes);
    more |= f->cursors[event].n_entries == MOST_ENTRIES;
  }
  for (int event = 0; term->projected && event < term->n_events; event++)
    subtract_projection(&f->cursors[event], &f->cursors[FKS_AT_PROJECTION]);
  for (; lanes; lanes &= lanes - 1) {
    int lane = __builtin_ctz(lanes);
    for (const part *p = f->parts; p < f->parts + f->n_parts; p++) {
      const cursor *c = &f->cursors[p->event];
      for (const entry *e = c->entries; e < c->entries + c->n_entries; e++)
        if ((p->lanes & e->lanes) >> lane & 1)
          queue_entry(f, table, p, e, lane);
    }
  }
  return more;
}

static bool have_same_axes(const fks_grid_table *one, const fks_grid_table *other) {
  return one->two_scales == other->two_scales && one->fixed[0] == other->fixed[0] &&
         one->fixed[1] == other->fixed[1];
}

static void fill(const fks_sink_pack *pack, void *filler) {
  fks_grid_filler *target = filler;
  const fks_grid_component *component = fks_grid_component_of(target->plan, pack->term->process);
  if (!component)
    return;
  target->origins += (uint64_t)MOST_PLACES * FKS_LANES;
  filling f;
  f.filler = target;
  f.pack = pack;
  f.component = component;
  f.n_parts = 0;
  for (int event = 0; event < FKS_MAX_EVENTS; event++)
    f.cursors[event].slot = f.cursors[event].n_scales = 0;
  find_parts(&f);
  const fks_grid_table *tables = f.component->tables;
  for (int t = 0; t < f.component->n_tables; t++)
    for (bool same_axes = t && have_same_axes(&tables[t - 1], &tables[t]);
         fill_table(&f, &tables[t], same_axes);)
      same_axes = true;
}

const fks_grid_methods FKS_OWN_COPY(fks_grid_methods) = {fill, fks_spread_queue, fks_convolve_sheet};
