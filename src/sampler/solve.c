#include "sampler/solve.h"

#include <math.h>

enum { MOST_STEPS = 10 };

/* The step of the finite differences, and one that is not worth taking. */
static const double DIFFERENCE = 1e-7, SHORTEST_STEP = 1e-10;

/* A gradient with less than this part outside those that are already fixed cannot be steered. */
static const double DEPENDENT = 1e-4;

typedef struct fks_constraint {
  fks_window side; /* where the value must be */
  double goal;     /* where it is put if it is not */
  double value;
  fks_location gradient;
  bool done;
} constraint;

bool fks_solver_init(fks_solver *solver, int most_conditions, fks_arena *arena) {
  *solver = (fks_solver){.constraints = fks_new(arena, constraint, most_conditions),
                         .values = fks_new(arena, fks_values, most_conditions)};
  return solver->constraints && solver->values;
}

void fks_solver_hold(fks_solver *solver, const fks_terrain *terrain, const fks_values *values) {
  solver->terrain = terrain;
  for (int k = 0; k < terrain->n_conditions; k++) {
    fks_window range = terrain->window_of(terrain->context, k, FKS_ALL_WINDOWS);
    double value = values[k][0];
    fks_window side = value < range.low    ? (fks_window){-INFINITY, range.low}
                      : value > range.high ? (fks_window){range.high, INFINITY}
                                           : range;
    solver->constraints[k] = (constraint){side, .goal = value};
  }
}

void fks_solver_hold_bins(fks_solver *solver) {
  const fks_terrain *terrain = solver->terrain;
  for (int k = 0; k < terrain->n_conditions; k++) {
    constraint *c = &solver->constraints[k];
    if (fks_is_within(c->side, terrain->window_of(terrain->context, k, 0).low) &&
        terrain->window_of(terrain->context, k, 0).high < c->side.high)
      c->side = (fks_window){c->goal, c->goal};
  }
}

void fks_solver_start(fks_solver *solver, const fks_location *at, const fks_values *values, int condition,
                      double goal) {
  *solver =
      (fks_solver){solver->terrain,         *at, condition, .goal = goal, .constraints = solver->constraints,
                   .values = solver->values};
  for (int k = 0; k < solver->terrain->n_conditions; k++)
    solver->constraints[k].value = values[k][0];
}

static void look(fks_solver *s, const fks_location *at, fks_sighting *seen) {
  s->terrain->look(s->terrain->context, at, seen, s->values);
  s->looks += FKS_WALKERS;
}

static void find_gradients(fks_solver *s) {
  for (int first = 0; first < s->terrain->dimensions; first += FKS_WALKERS) {
    fks_location near[FKS_WALKERS];
    fks_sighting seen[FKS_WALKERS];
    int count = (int)fmin(FKS_WALKERS, s->terrain->dimensions - first);
    for (int k = 0; k < FKS_WALKERS; k++)
      near[k] = s->at;
    for (int k = 0; k < count; k++)
      near[k].x[first + k] += s->at.x[first + k] < 0.5 ? DIFFERENCE : -DIFFERENCE;
    look(s, near, seen);
    for (int c = 0; c < s->terrain->n_conditions; c++)
      for (int k = 0, d = first; k < count; k++, d++)
        s->constraints[c].gradient.x[d] =
            (s->values[c][k] - s->constraints[c].value) / (near[k].x[d] - s->at.x[d]);
  }
}

static double dot(int dimensions, const fks_location *a, const fks_location *b) {
  double sum = 0;
  for (int d = 0; d < dimensions; d++)
    sum += a->x[d] * b->x[d];
  return sum;
}

static void add(int dimensions, double factor, const fks_location *more, fks_location *sum) {
  for (int d = 0; d < dimensions; d++)
    sum->x[d] += factor * more->x[d];
}

/* The one that the step would leave furthest behind; NULL for none. */
static constraint *most_violated(const fks_solver *s, const fks_location *step) {
  int n = s->terrain->dimensions;
  constraint *worst = NULL;
  double furthest = 0;
  for (constraint *c = s->constraints; c < s->constraints + s->terrain->n_conditions; c++) {
    double value = c->value + dot(n, &c->gradient, step);
    if (c->done || fks_is_within(c->side, value) || !isfinite(value - c->goal))
      continue;
    double distance = fabs(value - c->goal) / sqrt(dot(n, &c->gradient, &c->gradient));
    if (distance > furthest) {
      furthest = distance;
      worst = c;
    }
  }
  return worst;
}

/* The shortest step to the goal, and then to each violated condition's, without undoing the earlier ones. */
static fks_location find_step(fks_solver *s) {
  int n = s->terrain->dimensions, n_fixed = 0;
  fks_location step = {0}, fixed[FKS_MAX_DIMENSIONS];
  for (int k = 0; k < s->terrain->n_conditions; k++)
    s->constraints[k].done = false;
  constraint *own = s->condition < 0 ? NULL : &s->constraints[s->condition];
  for (constraint *c = own ? own : most_violated(s, &step); c && n_fixed < n; c = most_violated(s, &step)) {
    c->done = true;
    fks_location free = c->gradient;
    for (const fks_location *way = fixed; way < fixed + n_fixed; way++)
      add(n, -dot(n, &free, way) / dot(n, way, way), way, &free);
    double norm = dot(n, &free, &free);
    if (!(norm > DEPENDENT * DEPENDENT * dot(n, &c->gradient, &c->gradient))) {
      s->blocked |= s->steps == 1 && n_fixed <= 1;
      continue;
    }
    add(n, ((c == own ? s->goal : c->goal) - c->value - dot(n, &c->gradient, &step)) / norm, &free, &step);
    fixed[n_fixed++] = free;
  }
  return step;
}

/* Of the conditions that the step was for, at one place of the last look. A value that has been lost counts
 * as one that has not moved. */
static double distance_left(const fks_solver *s, int place) {
  double sum = 0;
  for (int k = 0; k < s->terrain->n_conditions; k++) {
    const constraint *c = &s->constraints[k];
    double value = s->values[k][place], goal = k == s->condition ? s->goal : c->goal;
    if (k == s->condition && !isfinite(value))
      return INFINITY;
    if (!c->done || (k != s->condition && fks_is_within(c->side, value)))
      continue;
    double distance = fabs((isfinite(value) ? value : c->value) - goal) /
                      sqrt(dot(s->terrain->dimensions, &c->gradient, &c->gradient));
    sum += isfinite(distance) ? distance : 0;
  }
  return sum;
}

/* It takes the best of the step, its half and so on. */
bool fks_solver_step(fks_solver *solver, fks_sighting *seen) {
  int n = solver->terrain->dimensions;
  if (solver->steps++ == MOST_STEPS)
    return false;
  find_gradients(solver);
  fks_location step = find_step(solver), tried[FKS_WALKERS] = {0};
  if (!(dot(n, &step, &step) > SHORTEST_STEP * SHORTEST_STEP))
    return false;
  for (int k = 0; k < FKS_WALKERS; k++)
    for (int d = 0; d < n; d++)
      tried[k].x[d] = fks_step_within(solver->at.x[d], step.x[d] / (1 << k), 0.3);
  fks_sighting all[FKS_WALKERS];
  look(solver, tried, all);
  int best = -1;
  double least = INFINITY;
  for (int k = 0; k < FKS_WALKERS; k++) {
    double miss = all[k].valid ? distance_left(solver, k) : INFINITY;
    if (miss < least) {
      least = miss;
      best = k;
    }
  }
  if (best < 0)
    return false;
  solver->at = tried[best];
  *seen = all[best];
  for (int c = 0; c < solver->terrain->n_conditions; c++)
    solver->constraints[c].value = solver->values[c][best];
  solver->value = solver->condition < 0 ? 0 : solver->constraints[solver->condition].value;
  return true;
}
