/* A search of the unit cube for every region that some conditions tell apart, however small. Each region that
 * has been met keeps one point. Walkers start from the least visited ones, pick a condition, and follow its
 * value to where it changes. Nothing that is found here is a sample: it only says where to look. */
#pragma once

#include <stdbool.h>

#include "base/arena.h"
#include "sampler/stream.h"

enum { FKS_WALKERS = 8, FKS_MAX_MARKS = 8 };

/* A condition asks whether its value lies within one. */
typedef struct {
  double low, high;
} fks_window;

typedef struct {
  bool valid, wanted;
  uint64_t region; /* a hash of the side of its window on which each condition is */
  double value;    /* of the condition that was asked for */
  /* Of a wanted point: further kinds that it is of, such as its bins. Each kind keeps a point too. */
  int n_marks, marks[FKS_MAX_MARKS];
} fks_sighting;

typedef struct {
  int dimensions, n_conditions;
  void *context;
  void (*look)(void *context, const fks_location at[FKS_WALKERS], const int conditions[FKS_WALKERS],
               fks_sighting seen[FKS_WALKERS]);
  /* `choice`, in (0, 1), picks among the windows of a condition that has several. */
  fks_window (*window_of)(void *context, int condition, double choice);
} fks_terrain;

/* A region or a mark. */
typedef struct {
  uint64_t key;
  bool is_mark, wanted;
  int visits;
  fks_location at;
} fks_niche;

typedef struct {
  const fks_terrain *terrain;
  uint64_t random;
  int n_niches, n_regions, n_wanted;
  fks_niche *niches;
  int16_t *table; /* of the niches by key: an index plus 1, or 0 */
  long looks, looks_at_last_find;
} fks_explorer;

/* False without memory. */
bool fks_explorer_init(fks_explorer *explorer, fks_arena *arena);

/* Forgets the last terrain. */
void fks_explorer_start(fks_explorer *explorer, const fks_terrain *terrain, uint64_t random);

/* Goes on until nothing new has turned up for a while, or the looks so far come to `most_looks`. With
 * `until_wanted`, only a wanted point or that limit ends it. */
void fks_explore(fks_explorer *explorer, long most_looks, bool until_wanted);

/* The share of the points within `distance` on each axis that are wanted. */
double fks_wanted_near(fks_explorer *explorer, const fks_location *at, double distance);

/* Up to `most` wanted points, spread evenly over the niches and within each. Returns their number. */
int fks_sow(fks_explorer *explorer, int most, fks_location *seeds);
