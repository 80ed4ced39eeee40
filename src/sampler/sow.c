/* Random points in and around the niches that an exploration has found. */
#include <math.h>

#include "sampler/explore.h"

enum { SEEDS_OF_NICHE = 16, FEWEST_SEEDS = 128 };

/* A sweep is a step along each axis. The plain ones part the seeds of a niche before they climb. */
enum { PLAIN_SWEEPS = 2, SWEEPS_OF_AXIS = 7 };

/* The shares of the steps that go on the way that a climber has lately come, which may follow a slanting
 * ridge, that go to a mirror image, and that jump anywhere on an axis. */
static const double STRIDE_SHARE = 0.15, MIRROR_SHARE = 0.15, JUMP_SHARE = 0.1, FIRST_REACH = 0.05;

/* After a third of the climb, one that is this far below another of its niche joins that. */
static const double HOPELESS = 1e-3;

/* A niche thinner than this is taken for an accident of rounding. */
static const double THINNEST = 1e-9;

/* Round the cube, as on a torus, so that a step and its reverse are equally likely. */
static double shifted(double x, double step) {
  double to = x + step - floor(x + step);
  return to > 0 && to < 1 ? to : x;
}

void fks_mirror(fks_explorer *e, fks_location *at) {
  for (int count = 1 + fks_next_below(&e->random, 2); count > 0; count--) {
    double *x = &at->x[fks_next_below(&e->random, e->terrain->dimensions)];
    *x = fks_next_uniform(&e->random) < 0.6 ? shifted(*x, 0.5) : 1 - *x;
  }
}

static void jitter(fks_explorer *e, const fks_location *from, double distance, fks_location *to) {
  for (int d = 0; d < e->terrain->dimensions; d++)
    to->x[d] = shifted(from->x[d], distance * (2 * fks_next_uniform(&e->random) - 1));
}

void fks_look_around(fks_explorer *explorer, const fks_location *at, double distance, fks_sighting *seen) {
  fks_location near[FKS_WALKERS];
  for (int k = 0; k < FKS_WALKERS; k++)
    jitter(explorer, at, distance, &near[k]);
  fks_look(explorer, near, seen);
}

double fks_wanted_near(fks_explorer *explorer, const fks_location *at, double distance) {
  enum { ROUNDS = 4 };
  int wanted = 0;
  for (int round = 0; round < ROUNDS; round++) {
    fks_sighting seen[FKS_WALKERS];
    fks_look_around(explorer, at, distance, seen);
    for (int k = 0; k < FKS_WALKERS; k++)
      wanted += seen[k].valid && seen[k].wanted;
  }
  return (double)wanted / (ROUNDS * FKS_WALKERS);
}

typedef struct {
  const fks_niche *home;
  fks_location at, earlier;
  fks_location reach; /* of its steps along each axis, which follows their success */
  double height;
} climber;

static void start_climb(fks_explorer *e, const fks_niche *home, climber *c) {
  int choice = fks_next_below(&e->random, (int)fmin(home->times_entered, FKS_ENTRANCES));
  *c = (climber){home, .at = home->entrances ? home->entrances[choice] : home->at};
  c->earlier = c->at;
  for (int d = 0; d < e->terrain->dimensions; d++)
    c->reach.x[d] = FIRST_REACH;
}

/* Returns whether the step is one within the climber's reach. */
static bool propose(fks_explorer *e, climber *c, int axis, fks_location *tried) {
  double choice = fks_next_uniform(&e->random), step = 2 * fks_next_uniform(&e->random) - 1;
  bool near = choice > STRIDE_SHARE + MIRROR_SHARE + JUMP_SHARE;
  *tried = c->at;
  if (choice > STRIDE_SHARE && choice < STRIDE_SHARE + MIRROR_SHARE)
    fks_mirror(e, tried);
  else if (choice > STRIDE_SHARE)
    tried->x[axis] = shifted(c->at.x[axis], step * (near ? c->reach.x[axis] : 0.5));
  for (int d = 0; choice <= STRIDE_SHARE && d < e->terrain->dimensions; d++)
    tried->x[d] = shifted(c->at.x[d], (0.5 + step) * (c->at.x[d] - c->earlier.x[d]));
  if (choice < STRIDE_SHARE * STRIDE_SHARE / 2)
    c->earlier = c->at;
  return near;
}

/* One Metropolis step of each climber, within its niche. Without a relief all heights stay 0. */
static void step_along(fks_explorer *e, const fks_relief *relief, int axis, climber *climbers) {
  fks_location tried[FKS_WALKERS];
  fks_sighting seen[FKS_WALKERS];
  fks_values heights = {0};
  bool near[FKS_WALKERS];
  for (int k = 0; k < FKS_WALKERS; k++)
    near[k] = propose(e, &climbers[k], axis, &tried[k]);
  fks_look(e, tried, seen);
  if (relief)
    relief->find(relief->context, tried, heights);
  for (int k = 0; k < FKS_WALKERS; k++) {
    climber *c = &climbers[k];
    bool taken = fks_is_in_niche(c->home, &seen[k]) && heights[k] >= c->height * fks_next_uniform(&e->random);
    if (near[k])
      c->reach.x[axis] = fmin(0.5, c->reach.x[axis] * (taken ? 2 : 0.6));
    if (taken) {
      c->at = tried[k];
      c->height = heights[k];
    }
  }
}

static void follow_better(fks_explorer *e, climber *climbers) {
  for (climber *c = climbers; c < climbers + FKS_WALKERS; c++) {
    const climber *other = &climbers[fks_next_below(&e->random, FKS_WALKERS)];
    if (other->home == c->home && c->height < HOPELESS * other->height)
      *c = *other;
  }
}

/* Returns those of the first `count` that end on firm ground. */
static int climb(fks_explorer *e, const fks_relief *relief, int sweeps, climber *climbers, int count,
                 fks_location *seeds) {
  for (int sweep = -PLAIN_SWEEPS; sweep < sweeps; sweep++) {
    for (int axis = 0; axis < e->terrain->dimensions; axis++)
      step_along(e, sweep < 0 ? NULL : relief, axis, climbers);
    if (3 * sweep > sweeps)
      follow_better(e, climbers);
  }
  fks_location tried[FKS_WALKERS];
  fks_sighting seen[FKS_WALKERS];
  for (int k = 0; k < FKS_WALKERS; k++)
    jitter(e, &climbers[k].at, THINNEST, &tried[k]);
  fks_look(e, tried, seen);
  int firm = 0;
  for (int k = 0; k < count; k++)
    if (seen[k].valid && seen[k].wanted)
      seeds[firm++] = tried[k];
  return firm;
}

int fks_sow(fks_explorer *explorer, fks_relief relief, int most, fks_location *seeds) {
  int wanted[FKS_MOST_NICHES], n_wanted = 0, n_seeds = 0;
  for (int k = 0; k < explorer->n_niches; k++)
    if (explorer->niches[k].wanted) {
      int other = fks_next_below(&explorer->random, ++n_wanted);
      wanted[n_wanted - 1] = wanted[other];
      wanted[other] = k;
    }
  int count = n_wanted ? (int)fmin(most, fmax(FEWEST_SEEDS, SEEDS_OF_NICHE * n_wanted)) : 0;
  int sweeps = (int)fmin(SWEEPS_OF_AXIS * explorer->terrain->dimensions,
                         relief.most_places / (count * explorer->terrain->dimensions + 1));
  for (int first = 0; first < count; first += FKS_WALKERS) {
    climber climbers[FKS_WALKERS];
    for (int k = 0; k < FKS_WALKERS; k++)
      start_climb(explorer, &explorer->niches[wanted[(first + k) % count * n_wanted / count]], &climbers[k]);
    n_seeds +=
        climb(explorer, &relief, sweeps, climbers, (int)fmin(count - first, FKS_WALKERS), seeds + n_seeds);
  }
  return n_seeds;
}
