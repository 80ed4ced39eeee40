#include "sampler/explore.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TABLE_SIZE = 2 * FKS_MOST_NICHES, MOST_ENTRANCES = 256 * FKS_ENTRANCES };

enum {
  STEPS_OF_WALK = 24,
  CANDIDATES = 3,        /* of which a walk starts from the least visited */
  LEAST_PATIENCE = 2000, /* in looks since the last find */
  PATIENCE_OF_PAIR = 4,  /* the same for each pair of a region and a condition */
};

/* The share of the walks that are a few looks at random places instead. */
static const double BLIND_SHARE = 0.25;

/* Of the others: those that start where many conditions are met, and make for one that is not. */
static const double EAGER_SHARE = 0.4;

/* And those that make for the terrain's goal. */
static const double GOAL_SHARE = 1.0 / 3;

typedef struct {
  fks_location at, step; /* the last step that was tried, or the next if `aimed` */
  fks_sighting start;
  fks_window window;
  double goal, value;
  int condition, steps; /* those that are left */
  bool blind, eager, inside, aimed;
  bool arrived; /* at its start, so that the rest is known */
} walker;

bool fks_explorer_init(fks_explorer *explorer, int most_conditions, fks_arena *arena) {
  *explorer = (fks_explorer){.niches = fks_new(arena, fks_niche, FKS_MOST_NICHES),
                             .entrances = fks_new(arena, fks_location, MOST_ENTRANCES),
                             .table = fks_new(arena, int16_t, TABLE_SIZE),
                             .values = fks_new(arena, fks_values, most_conditions)};
  return explorer->niches && explorer->entrances && explorer->table && explorer->values &&
         fks_solver_init(&explorer->solver, most_conditions, arena);
}

void fks_explorer_start(fks_explorer *explorer, const fks_terrain *terrain, uint64_t random) {
  *explorer = (fks_explorer){terrain,
                             random,
                             .niches = explorer->niches,
                             .entrances = explorer->entrances,
                             .table = explorer->table,
                             .values = explorer->values,
                             .solver = explorer->solver};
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

/* Half of the room is for the wanted alone. NULL without room. */
static fks_niche *visit(fks_explorer *e, uint64_t key, bool is_mark, const fks_sighting *seen,
                        const fks_location *at) {
  bool wanted = seen->wanted;
  size_t place = fks_mix_bits(key) % TABLE_SIZE;
  while (e->table[place] && e->niches[e->table[place] - 1].key != key)
    place = (place + 1) % TABLE_SIZE;
  if (e->table[place]) {
    fks_niche *niche = &e->niches[e->table[place] - 1];
    if (++niche->visits % 4 == 0)
      niche->at = *at;
  } else if (e->n_niches < FKS_MOST_NICHES && (wanted || e->n_niches - e->n_wanted < FKS_MOST_NICHES / 2)) {
    e->niches[e->n_niches] = (fks_niche){key, is_mark, wanted, .visits = 1, .merit = seen->merit, .at = *at};
    e->table[place] = (int16_t)++e->n_niches;
    e->n_regions += !is_mark;
    e->n_wanted += wanted;
    e->looks_at_last_find = e->looks;
  }
  return e->table[place] ? &e->niches[e->table[place] - 1] : NULL;
}

static void enter(fks_explorer *e, fks_niche *niche, const fks_location *at) {
  if (!niche->entrances && e->n_entrances < MOST_ENTRANCES) {
    niche->entrances = e->entrances + e->n_entrances;
    e->n_entrances += FKS_ENTRANCES;
  }
  int place = niche->times_entered++;
  place = place < FKS_ENTRANCES ? place : fks_next_below(&e->random, place + 1);
  if (niche->entrances && place < FKS_ENTRANCES)
    niche->entrances[place] = *at;
}

void fks_note_sighting(fks_explorer *e, const fks_location *at, const fks_sighting *seen,
                       const fks_sighting *from) {
  for (int k = -1; seen->valid && k < (seen->wanted ? seen->n_marks : 0); k++) {
    fks_niche *niche = visit(e, k < 0 ? key_of_region(seen) : key_of_mark(seen->marks[k]), k >= 0, seen, at);
    if (niche && niche->wanted && !(from && fks_is_in_niche(niche, from)))
      enter(e, niche, at);
  }
}

bool fks_is_in_niche(const fks_niche *niche, const fks_sighting *seen) {
  bool marked = false;
  for (int k = 0; seen->wanted && k < seen->n_marks; k++)
    marked |= key_of_mark(seen->marks[k]) == niche->key;
  return seen->valid && (niche->is_mark ? marked : key_of_region(seen) == niche->key);
}

void fks_look(fks_explorer *explorer, const fks_location *at, fks_sighting *seen) {
  explorer->terrain->look(explorer->terrain->context, at, seen, explorer->values);
  explorer->looks += FKS_WALKERS;
}

static void start_walk(fks_explorer *e, walker *w) {
  w->arrived = w->aimed = false;
  w->blind = !e->n_niches || !e->terrain->n_conditions || uniform(e) < BLIND_SHARE;
  w->steps = w->blind ? STEPS_OF_WALK / 3 : STEPS_OF_WALK;
  w->condition = 0;
  if (w->blind)
    return;
  w->eager = uniform(e) < EAGER_SHARE;
  int candidates = w->eager ? 4 << fks_next_below(&e->random, 4) : CANDIDATES;
  const fks_niche *start = &e->niches[fks_next_below(&e->random, e->n_niches)];
  for (int k = 1; k < candidates; k++) {
    const fks_niche *niche = &e->niches[fks_next_below(&e->random, e->n_niches)];
    if (w->eager ? !niche->wanted && (start->wanted || niche->merit > start->merit)
                 : niche->visits < start->visits)
      start = niche;
  }
  w->at = start->at;
  bool to_goal = e->terrain->has_goal && uniform(e) < GOAL_SHARE;
  w->condition =
      to_goal ? e->terrain->n_conditions - 1 : fks_next_below(&e->random, e->terrain->n_conditions);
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

static void propose(fks_explorer *e, walker *w, fks_location *next) {
  if (w->arrived && !w->aimed)
    random_step(e, &w->step);
  double part = 0.3 * uniform(e);
  for (int d = 0; d < e->terrain->dimensions; d++) {
    double from = w->at.x[d];
    next->x[d] = w->blind ? uniform(e) : w->arrived ? fks_step_within(from, w->step.x[d], part) : from;
    w->step.x[d] = next->x[d] - from;
  }
}

double fks_goal_for(fks_explorer *e, fks_window window, double value) {
  bool bounded = isfinite(window.low) && isfinite(window.high);
  double bound = !isfinite(window.low) || (bounded && uniform(e) < 0.5) ? window.high : window.low;
  return bounded && !fks_is_within(window, value) ? 0.5 * (window.low + window.high)
                                                  : bound + 0.05 * (bound - value);
}

static bool is_unmet(const fks_explorer *e, int condition, int place) {
  double value = e->values[condition][place];
  return isfinite(value) &&
         !fks_is_within(e->terrain->window_of(e->terrain->context, condition, FKS_ALL_WINDOWS), value);
}

static void arrive(fks_explorer *e, walker *w, const fks_sighting *seen, int place) {
  for (int tries = w->eager ? e->terrain->n_conditions : 0; tries > 0 && !is_unmet(e, w->condition, place);
       tries--)
    w->condition = fks_next_below(&e->random, e->terrain->n_conditions);
  double value = e->values[w->condition][place];
  w->window = e->terrain->window_of(e->terrain->context, w->condition, uniform(e));
  w->inside = fks_is_within(w->window, value);
  w->goal = fks_goal_for(e, w->window, value);
  w->value = value;
  w->start = *seen;
  w->arrived = true;
  if (!isfinite(w->goal - w->value) || w->goal == w->value)
    w->steps = 0;
}

/* A step that comes nearer without leaving the region is taken. The secant along it gives the next. */
static void follow(fks_explorer *e, walker *w, const fks_location *tried, const fks_sighting *seen,
                   double value) {
  if (seen->valid && fks_is_within(w->window, value) != w->inside && (seen->wanted || !w->start.wanted)) {
    w->steps = 0;
    return;
  }
  bool stays = seen->valid && (w->start.wanted ? seen->wanted : seen->region == w->start.region);
  double factor = (w->goal - w->value) / (value - w->value);
  bool nearer = fabs(value - w->goal) < fabs(w->value - w->goal), was_aimed = w->aimed;
  if (stays && nearer) {
    w->at = *tried;
    w->value = value;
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
    fks_sighting seen[FKS_WALKERS];
    for (int k = 0; k < FKS_WALKERS; k++) {
      if (walkers[k].steps-- <= 0)
        start_walk(explorer, &walkers[k]);
      propose(explorer, &walkers[k], &at[k]);
    }
    fks_look(explorer, at, seen);
    for (int k = 0; k < FKS_WALKERS; k++) {
      fks_note_sighting(explorer, &at[k], &seen[k],
                        walkers[k].blind     ? NULL
                        : walkers[k].arrived ? &walkers[k].start
                                             : &seen[k]);
      if (walkers[k].arrived)
        follow(explorer, &walkers[k], &at[k], &seen[k], explorer->values[walkers[k].condition][k]);
      else if (!walkers[k].blind)
        arrive(explorer, &walkers[k], &seen[k], k);
    }
  }
}
