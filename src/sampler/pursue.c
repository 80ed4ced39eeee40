/* The parts of an exploration that go by Newton's method. */
#include <math.h>

#include "sampler/explore.h"

enum { MOST_LEGS = 64 };

/* The search for likenesses ends once it has come to wanted points so often. */
enum { LEAST_HITS = 32, HITS_OF_NICHE = 8 };

/* Of the way that is left to the goal. */
static const double SHORTEST_LEG = 0.01;

/* A niche is thin if steps of this size mostly leave it. */
static const double SMALL_STEP = 0.01;

static void solve_from(fks_explorer *e, const fks_niche *niche) {
  fks_location start = niche->at;
  fks_sighting seen[FKS_WALKERS];
  fks_look_around(e, &start, 0, seen);
  const fks_sighting first = seen[0];
  fks_solver_hold(&e->solver, e->terrain, e->values);
  for (int condition = 0; condition < e->terrain->n_conditions; condition++) {
    double value = e->values[condition][0];
    double goal = fks_goal_for(
        e, e->terrain->window_of(e->terrain->context, condition, fks_next_uniform(&e->random)), value);
    if (!isfinite(goal - value) || goal == value)
      continue;
    fks_solver_start(&e->solver, &start, e->values, condition, goal);
    while (fks_solver_step(&e->solver, seen))
      fks_note_sighting(e, &e->solver.at, seen, &first);
    e->looks += e->solver.looks;
  }
}

/* In legs that each end on a wanted point, and grow or shrink as they succeed or fail. */
static void approach_goal(fks_explorer *e, fks_location at) {
  int condition = e->terrain->n_conditions - 1;
  fks_window window = e->terrain->window_of(e->terrain->context, condition, 0.5);
  double part = 0.12;
  for (int leg = 0; leg < MOST_LEGS && part > SHORTEST_LEG; leg++) {
    fks_sighting seen[FKS_WALKERS];
    fks_look_around(e, &at, 0, seen);
    double value = e->values[condition][0], way = part * (fks_goal_for(e, window, value) - value);
    if (fks_is_within(window, value))
      return;
    fks_solver_hold(&e->solver, e->terrain, e->values);
    fks_solver_start(&e->solver, &at, e->values, condition, value + way);
    bool arrived = false;
    while (!arrived && fks_solver_step(&e->solver, seen) && !e->solver.blocked) {
      fks_note_sighting(e, &e->solver.at, seen, seen);
      arrived = seen->wanted && (e->solver.value - value) / way > 0.5;
    }
    e->looks += e->solver.looks;
    at = arrived ? e->solver.at : at;
    part = arrived ? fmin(1, 1.5 * part) : part / 3;
  }
}

static bool is_thin(fks_explorer *e, const fks_niche *niche) {
  fks_sighting seen[FKS_WALKERS];
  fks_look_around(e, &niche->at, SMALL_STEP, seen);
  int staying = 0;
  for (int k = 0; k < FKS_WALKERS; k++)
    staying += fks_is_in_niche(niche, &seen[k]);
  return 2 * staying < FKS_WALKERS;
}

/* The one of most merit among a few, or among all; NULL if all have had their turn. */
static fks_niche *next_region(fks_explorer *e) {
  fks_niche *best = NULL;
  int first = fks_next_below(&e->random, e->n_niches), left = 8 << fks_next_below(&e->random, 8);
  for (int k = 0; k < e->n_niches && left; k++) {
    fks_niche *niche = &e->niches[(first + k) % e->n_niches];
    if (niche->is_mark || niche->solved)
      continue;
    left--;
    best = best && best->merit >= niche->merit ? best : niche;
  }
  return best;
}

void fks_explore_thin_niches(fks_explorer *explorer, long more_looks) {
  long end = explorer->looks + more_looks;
  for (int k = explorer->n_niches - 1; explorer->terrain->has_goal && k >= 0; k--)
    if (explorer->niches[k].wanted && explorer->looks < end - more_looks / 2)
      approach_goal(explorer, explorer->niches[k].at);
  for (fks_niche *niche; explorer->looks < end && (niche = next_region(explorer));) {
    int found = explorer->n_niches;
    niche->solved = true;
    if (is_thin(explorer, niche))
      solve_from(explorer, niche);
    while (found < explorer->n_niches && !explorer->niches[found].wanted)
      found++;
    if (explorer->terrain->has_goal && found < explorer->n_niches)
      approach_goal(explorer, explorer->niches[found].at);
  }
}

/* The start is any niche's point, and the sides are those of a wanted one. Returns whether it gets there. */
static bool imitate(fks_explorer *e, const fks_niche *model) {
  fks_sighting seen[FKS_WALKERS];
  fks_look_around(e, &model->at, 0, seen);
  fks_solver_hold(&e->solver, e->terrain, e->values);
  if (model->is_mark)
    fks_solver_hold_bins(&e->solver);
  fks_location start = e->niches[fks_next_below(&e->random, e->n_niches)].at;
  fks_look_around(e, &start, 0, seen);
  fks_solver_start(&e->solver, &start, e->values, -1, 0);
  bool moved = false;
  while (fks_solver_step(&e->solver, seen))
    moved = true;
  e->looks += e->solver.looks;
  if (moved)
    fks_note_sighting(e, &e->solver.at, seen, NULL);
  return moved && seen->wanted;
}

static void try_mirrors(fks_explorer *e, const fks_niche *model) {
  fks_location images[FKS_WALKERS];
  fks_sighting seen[FKS_WALKERS];
  for (int k = 0; k < FKS_WALKERS; k++) {
    images[k] = model->at;
    fks_mirror(e, &images[k]);
  }
  fks_look(e, images, seen);
  for (int k = 0; k < FKS_WALKERS; k++)
    fks_note_sighting(e, &images[k], &seen[k], &seen[k]);
}

void fks_explore_likenesses(fks_explorer *explorer, long more_looks) {
  long end = explorer->looks + more_looks;
  int hits = 0;
  for (bool any = true; any && hits < HITS_OF_NICHE * explorer->n_wanted + LEAST_HITS;) {
    any = false;
    for (int k = 0; k < explorer->n_niches && explorer->looks < end; k++)
      if (explorer->niches[k].wanted &&
          (!explorer->niches[k].is_mark || explorer->niches[k].times_entered < FKS_ENTRANCES)) {
        any = true;
        try_mirrors(explorer, &explorer->niches[k]);
        hits += imitate(explorer, &explorer->niches[k]);
      }
  }
}
