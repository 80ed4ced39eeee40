/* One event in plain numbers, for the oracles. */
#pragma once

#include "base/particles.h"

typedef struct {
  double e, x, y, z;
} particle;

/* Partons or jets. */
typedef struct {
  int n;
  particle p[FKS_MAX_PARTONS];
} particles;
