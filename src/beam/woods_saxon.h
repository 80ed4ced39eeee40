/* A nucleus whose density falls as 1 / (1 + exp((r - radius) / skin)), in the symmetrised form
 * sinh(R / d) / (cosh(r / d) + cosh(R / d)), which differs from it by exp(-R / d). Lengths are in fm. */
#pragma once

#include "beam/curve.h"
#include "beam/quadrature.h"

/* A radius of 0 stands for a point. */
typedef struct {
  double radius, skin;
} fks_shape;

/* Of the wave number q; 1 at q = 0. */
double fks_form_factor(fks_shape shape, double q);

/* Beyond this distance the density is below 10^-9 of that at the centre. */
static inline double fks_extent_of_shape(fks_shape shape) {
  return shape.radius + 21 * shape.skin;
}

/* Nodes for the transform of a form factor to distances up to `farthest`. */
typedef struct {
  int count;
  fks_panel_node *nodes; /* NULL without memory */
} fks_wave_numbers;

fks_wave_numbers fks_wave_numbers_of(fks_shape shape, double farthest, fks_arena *arena);

enum { FKS_RING_PANELS = 8, FKS_RINGS = FKS_RING_PANELS * FKS_PANEL_NODES };

/* The nucleus as seen along the beam. A point has one ring, and no thickness. */
typedef struct {
  fks_curve thickness; /* of norm 1, against the distance from the centre */
  int n_rings;
  fks_panel_node rings[FKS_RINGS]; /* each weighs its share of the nucleons */
} fks_profile;

fksjet_status fks_profile_of(fks_shape shape, fks_arena *arena, fks_profile *profile, fksjet_error *error);
