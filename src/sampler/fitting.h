/* A fit under way: what fit.c, reshape.c and seed.c share. */
#pragma once

#include <string.h>

#include "sampler/fit.h"

/* A value for each lobe. */
typedef float vlobes __attribute__((vector_size(FKS_LOBES * sizeof(float)), aligned(4)));
typedef int32_t vlobes_mask __attribute__((vector_size(FKS_LOBES * sizeof(float)), aligned(4)));

/* Numbers without a sign are compared by their bits: GCC would compare a vector that is wider than the
 * machine's lobe by lobe. */
#define LOBES_ABOVE(a, b) (((vlobes_mask)((b) + (vlobes){0}) - (vlobes_mask)(a)) >> 31)
#define LOBES_WHERE(mask, x) ((vlobes)((mask) & (vlobes_mask)(x)))
#define LOBES_MAX(a, b) (LOBES_WHERE(LOBES_ABOVE(a, b), a) + LOBES_WHERE(~LOBES_ABOVE(a, b), b))
#define LOBES_MIN(a, b) (LOBES_WHERE(LOBES_ABOVE(b, a), a) + LOBES_WHERE(~LOBES_ABOVE(b, a), b))

/* Products of two numbers above this stay normal in single precision. */
static const float FKS_TINY = 1e-12f;

typedef struct {
  const fks_scored_point *point;
  float count; /* of the points that it stands for */
  int level;
  double variance; /* its part in that of the mixture as it is now, over the largest */
  vlobes parts;    /* of the density there */
} fks_member;

typedef struct {
  fks_mixture *mixture;
  int n_members;
  fks_member *members;
  vlobes (*sums)[FKS_INTERVALS]; /* of each axis */
  vlobes variance;               /* of each lobe's parts */
  vlobes effective;              /* the number of points that its sums are worth */
  uint64_t random;
} fks_fit;

static inline vlobes *fks_masses_of(const fks_fit *f, int axis) {
  return (vlobes *)f->mixture->axes[axis].masses;
}

static inline float fks_sum_of_lobes(const vlobes *values) {
  typedef float quarter __attribute__((vector_size(sizeof(vlobes) / 4)));
  quarter parts[4];
  memcpy(parts, values, sizeof parts);
  quarter sum = (parts[0] + parts[1]) + (parts[2] + parts[3]);
  return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

/* False without memory. */
bool fks_fit_init(fks_fit *f, fks_mixture *mixture, int capacity, uint64_t random, fks_arena *arena);

/* Finds each member's parts and variance. */
void fks_share_out_points(fks_fit *f);

/* Fills the sums. `heights` are the caps, or NULL if all points count alike. */
void fks_sum_points(fks_fit *f, const vlobes *heights);

/* Toward the sums, by at most the part `most` of the way. */
void fks_move_lobes(const fks_fit *f, float most);

void fks_floor_shares(fks_mixture *mixture, double settled);

/* With chances in proportion to the variances. */
fks_member *fks_pick_member(fks_fit *f);

void fks_fit_finish(const fks_fit *f);
