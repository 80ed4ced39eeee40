/* One-dimensional maps. Each takes the next random number and multiplies the weight by its Jacobian. */
#pragma once

#include "simd/packs.h"
#include "simd/simd.h"

typedef struct {
  const vreal *next;
  vreal weight;
} fks_draws;

/* The weight becomes 0 for an empty range. */
static inline vreal fks_draw_uniform(fks_draws *draws, vreal low, vreal high) {
  vreal width = v_max(high - low, v_splat(0));
  draws->weight *= width;
  return low + width * *draws->next++;
}

/* A value in (0, high), with the density 1 / (knee + value). */
typedef struct {
  vreal random, knee, high;
  vreal value, jacobian;
} fks_knee_draw;

/* Sets the last two members, for each of `count` packs. */
void fks_draw_above_knees(int count, fks_knee_draw *draws);

static inline vreal fks_draw_above_knee(fks_draws *draws, vreal knee, vreal high) {
  fks_knee_draw draw = {.random = *draws->next++, .knee = knee, .high = high};
  fks_draw_above_knees(1, &draw);
  draws->weight *= draw.jacobian;
  return draw.value;
}

/* Takes a choice among `count` from a random number, and leaves a fresh one in its place. */
static inline vreal fks_choose(vreal *random, int count) {
  vreal scaled = *random * (double)count;
  vreal choice = v_min(v_from_index(v_to_index(scaled)), v_splat(count - 1));
  *random = scaled - choice;
  return choice;
}
