/* Sobol points with Owen's nested scrambling. Each point is uniform, so a stream's mean is unbiased
 * and different streams are independent; within a stream the points avoid each other. */
#pragma once

#include "sampler/stream.h"
#include "simd/simd.h"

/* Each lane has two neighbouring coordinates in its halves, the first in the lower. */
typedef uint32_t vbits __attribute__((vector_size(8 * FKS_LANES)));

enum { FKS_SCRAMBLING_KEYS = 4 };

/* Coordinates are kept with their bits reversed, the order in which they are scrambled. */
typedef struct {
  fks_stream stream;
  int dimensions;
  bool independent; /* set after a seek: plain random points instead */
  uint64_t index;
  vbits coordinates[FKS_MAX_DIMENSIONS / 2];
  uint32_t direction[32][FKS_MAX_DIMENSIONS];
  uint32_t keys[FKS_SCRAMBLING_KEYS][FKS_MAX_DIMENSIONS];
} fks_sobol;

void fks_sobol_init(fks_sobol *sobol);

/* `first` is a multiple of the number of lanes. */
void fks_sobol_seek(fks_sobol *sobol, fks_stream stream, int dimensions, uint64_t first);

/* The next point for each lane, inside (0, 1). */
void fks_sobol_next(fks_sobol *sobol, vreal *random);
