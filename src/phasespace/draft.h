/* One pack's Born point while it is drawn. The maps take a list of them (simd/packs.h). */
#pragma once

#include "phasespace/point.h"
#include "phasespace/sampling.h"

typedef struct {
  fks_draws draws;
  const vreal *flat; /* the random numbers that are not adapted */
  fks_frame *frame;
  fks_point *point;
  /* For the recoiling legs, from the beams' map. The azimuth is in turns. */
  vreal max_mass, azimuth;
} fks_draft;

/* Takes the next random number. */
static inline fks_knee_draw fks_next_above_knee(fks_draft *draft, vreal knee, vreal high) {
  return (fks_knee_draw){.random = *draft->draws.next++, .knee = knee, .high = high};
}
