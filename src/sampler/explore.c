#include "sampler/explore.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NICHES = 4096, TABLE_SIZE = 2 * MOST_NICHES };

enum {
  STEPS_OF_WALK = 24,
  CANDIDATES = 3,       /* of which a walk starts from the least visited */
  LEAST_PATIENCE = 768, /* in looks since the last find */
  PATIENCE_OF_PAIR = 4, /* the same for each pair of a region and a condition */
  SEEDS_OF_NICHE = 4,
  FEWEST_SEEDS = 64,
  WANDERING_OF_AXIS = 5, /* steps */
};

/* The share of the walks that are a few looks at random places instead. */
static const double BLIND_SHARE = 0.25;

/* A niche thinner than this is taken for an accident of rounding. */
static const double THINNEST = 1e-9;

typedef struct {
  int steps; /* that are left */
  bool blind;
  bool arrived; /* at its start, so that the rest is known */
  int condition;
  fks_location at;
  uint64_t region;
  bool wanted, inside;
  fks_window window;
  double goal, value;
  fks_location step; /* the last one that was tried, or the next if `aimed` */
  bool aimed;
} walker;

bool fks_explorer_init(fks_explorer *explorer, fks_arena *arena) {
  *explorer = (fks_explorer){.niches = fks_new(arena, fks_niche, MOST_NICHES),
                             .table = fks_new(arena, int16_t, TABLE_SIZE)};
  return explorer->niches && explorer->table;
}

void fks_explorer_start(fks_explorer *explorer, const fks_terrain *terrain, uint64_t random) {
  *explorer = (fks_explorer){terrain, random, .niches = explorer->niches, .table = explorer->table};
  memset(explorer->table, 0, TABLE_SIZE * sizeof *explorer->table);
}

static double uniform(fks_explorer *e) {
  return fks_next_uniform(&e->random);
}

static uint64_t key_of_mark(int mark) {
  return fks_mix_bits((uint64_t)mark + 1);
}

static uint64_t key_of_region(const fks_sighting *seen) {
  return seen->region + seen->wanted;
}

/* Half of the room is for the wanted alone. */
static void visit(fks_explorer *e, uint64_t key, bool is_mark, bool wanted, const fks_location *at) {
  size_t place = fks_mix_bits(key) % TABLE_SIZE;
  while (e->table[place] && e->niches[e->table[place] - 1].key != key)
    place = (place + 1) % TABLE_SIZE;
  if (e->table[place]) {
    fks_niche *niche = &e->niches[e->table[place] - 1];
    if (++niche->visits % 4 == 0)
      niche->at = *at;
  } else if (e->n_niches < MOST_NICHES && (wanted || e->n_niches - e->n_wanted < MOST_NICHES / 2)) {
    e->niches[e->n_niches] = (fks_niche){key, is_mark, wanted, 1, *at};
    e->table[place] = (int16_t)++e->n_niches;
    e->n_regions += !is_mark;
    e->n_wanted += wanted;
    e->looks_at_last_find = e->looks;
  }
}

static void note(fks_explorer *e, const fks_location *at, const fks_sighting *seen) {
  if (!seen->valid)
    return;
  visit(e, key_of_region(seen), false, seen->wanted, at);
  for (int k = 0; seen->wanted && k < seen->n_marks; k++)
    visit(e, key_of_mark(seen->marks[k]), true, true, at);
}

static void start_walk(fks_explorer *e, walker *w) {
  w->arrived = w->aimed = false;
  w->blind = !e->n_niches || !e->terrain->n_conditions || uniform(e) < BLIND_SHARE;
  w->steps = w->blind ? STEPS_OF_WALK / 3 : STEPS_OF_WALK;
  w->condition = 0;
  if (w->blind)
    return;
  fks_niche *start = NULL;
  for (int k = 0; k < CANDIDATES; k++) {
    fks_niche *niche = &e->niches[fks_next_below(&e->random, e->n_niches)];
    start = start && start->visits <= niche->visits ? start : niche;
  }
  w->at = start->at;
  w->condition = fks_next_below(&e->random, e->terrain->n_conditions);
}

/* Of any size from 1 down to 1/4000, along one axis or a few. */
static void random_step(fks_explorer *e, fks_location *step) {
  int dimensions = e->terrain->dimensions;
  double size = 1.0 / (1 << fks_next_below(&e->random, 12));
  memset(step->x, 0, (size_t)dimensions * sizeof *step->x);
  do
    step->x[fks_next_below(&e->random, dimensions)] = size * (2 * uniform(e) - 1);
  while (uniform(e) < 0.3);
}

/* A step across the cube's face goes most of the way to it instead. */
static void propose(fks_explorer *e, walker *w, fks_location *next) {
  if (w->arrived && !w->aimed)
    random_step(e, &w->step);
  for (int d = 0; d < e->terrain->dimensions; d++) {
    double from = w->at.x[d], to = w->blind ? uniform(e) : w->arrived ? from + w->step.x[d] : from;
    if (!(to > 0 && to < 1)) {
      double face = to > 0 ? 1 : 0;
      to = fabs(from - face) > THINNEST ? face + 0.3 * uniform(e) * (from - face) : from;
    }
    w->step.x[d] = to - from;
    next->x[d] = to;
  }
}

static bool is_within(fks_window window, double value) {
  return value >= window.low && value <= window.high;
}

/* From outside, the goal is the middle of the window. Otherwise it lies a little beyond a bound. */
static void arrive(fks_explorer *e, walker *w, const fks_sighting *seen) {
  fks_window window = e->terrain->window_of(e->terrain->context, w->condition, uniform(e));
  bool bounded = isfinite(window.low) && isfinite(window.high);
  double bound = !isfinite(window.low) || (bounded && uniform(e) < 0.5) ? window.high : window.low;
  w->window = window;
  w->inside = is_within(window, seen->value);
  w->goal = bounded && !w->inside ? 0.5 * (window.low + window.high) : bound + 0.05 * (bound - seen->value);
  w->value = seen->value;
  w->region = seen->region;
  w->wanted = seen->wanted;
  w->arrived = true;
  if (!isfinite(w->goal - w->value) || w->goal == w->value)
    w->steps = 0;
}

/* A step that comes nearer without leaving the region is taken. The secant along it gives the next. */
static void follow(fks_explorer *e, walker *w, const fks_location *tried, const fks_sighting *seen) {
  if (seen->valid && is_within(w->window, seen->value) != w->inside && (seen->wanted || !w->wanted)) {
    w->steps = 0;
    return;
  }
  bool stays = seen->valid && (w->wanted ? seen->wanted : seen->region == w->region);
  double factor = (w->goal - w->value) / (seen->value - w->value);
  bool nearer = fabs(seen->value - w->goal) < fabs(w->value - w->goal), was_aimed = w->aimed;
  if (stays && nearer) {
    w->at = *tried;
    w->value = seen->value;
    factor -= 1;
  } else if (was_aimed && !(seen->valid && factor > 0 && factor < 1)) {
    factor = uniform(e) < 0.6 ? 0.3 : NAN;
  } else if (!seen->valid) {
    factor = NAN;
  }
  w->aimed = fabs(factor) < 1e6;
  for (int d = 0; w->aimed && d < e->terrain->dimensions; d++)
    w->step.x[d] *= factor;
}

static bool is_stale(const fks_explorer *e) {
  long patience = LEAST_PATIENCE + (long)PATIENCE_OF_PAIR * e->n_regions * e->terrain->n_conditions;
  return e->looks > e->looks_at_last_find + patience;
}

void fks_explore(fks_explorer *explorer, long most_looks, bool until_wanted) {
  walker walkers[FKS_WALKERS] = {0};
  fks_location at[FKS_WALKERS] = {0};
  while (explorer->looks < most_looks && (!is_stale(explorer) || (until_wanted && !explorer->n_wanted))) {
    int conditions[FKS_WALKERS];
    fks_sighting seen[FKS_WALKERS];
    for (int k = 0; k < FKS_WALKERS; k++) {
      if (walkers[k].steps-- <= 0)
        start_walk(explorer, &walkers[k]);
      propose(explorer, &walkers[k], &at[k]);
      conditions[k] = walkers[k].condition;
    }
    explorer->terrain->look(explorer->terrain->context, at, conditions, seen);
    explorer->looks += FKS_WALKERS;
    for (int k = 0; k < FKS_WALKERS; k++) {
      note(explorer, &at[k], &seen[k]);
      if (walkers[k].arrived)
        follow(explorer, &walkers[k], &at[k], &seen[k]);
      else if (!walkers[k].blind)
        arrive(explorer, &walkers[k], &seen[k]);
    }
  }
}

/* Round the cube, as on a torus, so that a step and its reverse are equally likely. */
static double shifted(double x, double step) {
  double to = x + step - floor(x + step);
  return to > 0 && to < 1 ? to : x;
}

static void look_plainly(const fks_explorer *e, const fks_location *at, fks_sighting *seen) {
  e->terrain->look(e->terrain->context, at, (const int[FKS_WALKERS]){0}, seen);
}

static void jitter(fks_explorer *e, const fks_location *from, double distance, fks_location *to) {
  for (int d = 0; d < e->terrain->dimensions; d++)
    to->x[d] = shifted(from->x[d], distance * (2 * uniform(e) - 1));
}

double fks_wanted_near(fks_explorer *explorer, const fks_location *at, double distance) {
  enum { ROUNDS = 4 };
  int wanted = 0;
  for (int round = 0; round < ROUNDS; round++) {
    fks_location near[FKS_WALKERS];
    fks_sighting seen[FKS_WALKERS];
    for (int k = 0; k < FKS_WALKERS; k++)
      jitter(explorer, at, distance, &near[k]);
    look_plainly(explorer, near, seen);
    for (int k = 0; k < FKS_WALKERS; k++)
      wanted += seen[k].valid && seen[k].wanted;
  }
  return (double)wanted / (ROUNDS * FKS_WALKERS);
}

static bool is_in(const fks_niche *niche, const fks_sighting *seen) {
  if (!seen->valid || !seen->wanted)
    return false;
  bool marked = false;
  for (int k = 0; k < seen->n_marks; k++)
    marked |= key_of_mark(seen->marks[k]) == niche->key;
  return niche->is_mark ? marked : key_of_region(seen) == niche->key;
}

/* Metropolis steps toward an even spread over each niche. Returns the walkers that end on firm ground. */
static int wander(fks_explorer *e, const fks_niche *const *homes, int count, fks_location *seeds) {
  int dimensions = e->terrain->dimensions, firm = 0;
  fks_location at[FKS_WALKERS], tried[FKS_WALKERS];
  fks_sighting seen[FKS_WALKERS];
  for (int k = 0; k < FKS_WALKERS; k++)
    at[k] = homes[k]->at;
  for (int step = 0; step < WANDERING_OF_AXIS * dimensions; step++) {
    for (int k = 0; k < FKS_WALKERS; k++) {
      double size = 0.5 / (1 << (uniform(e) < 0.5 ? 0 : fks_next_below(&e->random, 10)));
      tried[k] = at[k];
      tried[k].x[step % dimensions] = shifted(at[k].x[step % dimensions], size * (2 * uniform(e) - 1));
    }
    look_plainly(e, tried, seen);
    for (int k = 0; k < FKS_WALKERS; k++)
      if (is_in(homes[k], &seen[k]))
        at[k] = tried[k];
  }
  for (int k = 0; k < FKS_WALKERS; k++)
    jitter(e, &at[k], THINNEST, &tried[k]);
  look_plainly(e, tried, seen);
  for (int k = 0; k < count; k++)
    if (seen[k].valid && seen[k].wanted)
      seeds[firm++] = tried[k];
  return firm;
}

int fks_sow(fks_explorer *explorer, int most, fks_location *seeds) {
  int wanted[MOST_NICHES], n_wanted = 0, n_seeds = 0;
  for (int k = 0; k < explorer->n_niches; k++)
    if (explorer->niches[k].wanted) {
      int other = fks_next_below(&explorer->random, ++n_wanted);
      wanted[n_wanted - 1] = wanted[other];
      wanted[other] = k;
    }
  int count = n_wanted ? (int)fmin(most, fmax(FEWEST_SEEDS, SEEDS_OF_NICHE * n_wanted)) : 0;
  for (int first = 0; first < count; first += FKS_WALKERS) {
    const fks_niche *homes[FKS_WALKERS];
    for (int k = 0; k < FKS_WALKERS; k++)
      homes[k] = &explorer->niches[wanted[(first + k) % n_wanted]];
    n_seeds +=
        wander(explorer, homes, count - first < FKS_WALKERS ? count - first : FKS_WALKERS, seeds + n_seeds);
  }
  return n_seeds;
}
