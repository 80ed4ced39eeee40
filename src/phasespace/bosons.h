/* A Born with outgoing photons, or with a pair of leptons, beside any number of partons. */
#pragma once

#include "phasespace/draft.h"

static inline bool fks_has_bosons(const fks_legs *legs) {
  return legs->colourless & legs->recoiling;
}

/* The random numbers that fks_bosons_of_free_mass draws. */
int fks_bosons_dimensions(const fks_legs *legs);

/* The leg that cuts hold near the middle of the detector: the pair, or a photon. */
typedef struct {
  vreal rapidity, transverse_mass;
} fks_anchor;

/* Of any mass W up to a limit, at rest, with the measure d(ln W^2) dphi_n. Sets the frames' masses to W. Of
 * two photons the second is the harder one, and has the weight of both orders. */
void fks_bosons_of_free_mass(const fks_space *space, int count, fks_draft *d, fks_anchor *anchors);
