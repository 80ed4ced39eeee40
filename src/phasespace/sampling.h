/* One-dimensional maps. Each takes the next random number and multiplies the weight by its Jacobian. */
#pragma once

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

/* In (0, high), with the density 1 / (knee + x). */
static inline vreal fks_draw_above_knee(fks_draws *draws, vreal knee, vreal high) {
  vreal shifted = knee * v_exp(fks_draw_uniform(draws, v_splat(0), v_log(1 + high / knee)));
  draws->weight *= shifted;
  return shifted - knee;
}

/* Takes a choice among `count` from a random number, and leaves a fresh one in its place. */
static inline vreal fks_choose(vreal *random, int count) {
  vreal scaled = *random * (double)count;
  vreal choice = v_min(v_from_index(v_to_index(scaled)), v_splat(count - 1));
  *random = scaled - choice;
  return choice;
}
