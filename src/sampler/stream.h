/* Names a sequence of random points. Its points depend on nothing else, so it does not matter which
 * thread or machine makes them, or when. */
#pragma once

#include <stdint.h>

enum { FKS_MAX_DIMENSIONS = 24 };

/* Pass k of the warm-up is the phase FKS_PHASE_WARM_UP + k. */
enum { FKS_PHASE_PRODUCTION, FKS_PHASE_SURVEY, FKS_PHASE_CHECK, FKS_PHASE_WARM_UP };

typedef struct {
  uint64_t seed;
  uint32_t phase, term, replica;
} fks_stream;

/* The indices below this one scramble the stream's Sobol points. */
#define FKS_FIRST_FREE_INDEX (UINT64_C(1) << 62)

/* 64 random bits for each `index`. */
uint64_t fks_stream_bits(fks_stream stream, uint64_t index);

static inline double fks_bits_to_uniform(uint64_t bits) {
  return ((double)(bits >> 12) + 0.5) * 0x1p-52;
}

/* A point of the unit cube. */
typedef struct {
  double x[FKS_MAX_DIMENSIONS];
} fks_location;

/* For a search's own choices, from a state that fks_stream_bits has started: SplitMix64 (Steele, Lea and
 * Flood, OOPSLA 2014). The first function also serves as a hash. */
static inline uint64_t fks_mix_bits(uint64_t bits) {
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9u;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111ebu;
  return bits ^ bits >> 31;
}

static inline double fks_next_uniform(uint64_t *state) {
  return fks_bits_to_uniform(fks_mix_bits(*state += 0x9e3779b97f4a7c15u));
}

static inline int fks_next_below(uint64_t *state, int count) {
  return (int)(fks_next_uniform(state) * count);
}
