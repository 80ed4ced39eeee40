/* The unit cube as some conditions divide it into regions. */
#pragma once

#include <stdbool.h>

#include "sampler/stream.h"

/* So many points are looked at together. */
enum { FKS_WALKERS = 8, FKS_MAX_MARKS = 8 };

/* A condition asks whether its value lies within one. */
typedef struct {
  double low, high;
} fks_window;

static inline bool fks_is_within(fks_window window, double value) {
  return value >= window.low && value <= window.high;
}

typedef struct {
  bool valid, wanted;
  uint64_t region; /* a hash of the side of its window on which each condition is */
  int merit;       /* the conditions that are met. Wanted regions mostly lie beyond those with many */
  /* Of a wanted point: further kinds that it is of, such as its bins. Each kind keeps a point too. */
  int n_marks, marks[FKS_MAX_MARKS];
} fks_sighting;

/* Of one condition. */
typedef double fks_values[FKS_WALKERS];

/* For `window_of`: from the first window to the last, or everything if the condition only tells
 * mirror images apart. */
#define FKS_ALL_WINDOWS (-1.0)

typedef struct {
  int dimensions, n_conditions;
  bool has_goal; /* the last condition is what the search is for */
  void *context;
  void (*look)(void *context, const fks_location at[FKS_WALKERS], fks_sighting seen[FKS_WALKERS],
               fks_values *values);
  /* `choice`, in (0, 1), picks among the windows of a condition that has several. */
  fks_window (*window_of)(void *context, int condition, double choice);
} fks_terrain;

/* A step across the cube's face ends this part of the way from it instead, but never on it. */
static inline double fks_step_within(double from, double step, double part) {
  double to = from + step, face = to > 0 ? 1 : 0;
  if (to > 0 && to < 1)
    return to;
  return from - face > 1e-9 || face - from > 1e-9 ? face + part * (from - face) : from;
}
