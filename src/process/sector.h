/* A part of the real emission in which parton i alone can be soft, and collinear to leg j alone. */
#pragma once

#include "process/legs.h"

/* All are legs of the Born event but for i. Those from i on have the next index in the real one. */
typedef struct {
  int i, j;
  fks_leg_set recoil; /* what balances the emission */
  fks_leg_set kept;   /* what is neither that nor j */
} fks_sector;

/* The other outgoing legs take the recoil. Where there are none, an incoming parton does. */
static inline fks_sector fks_sector_of(const fks_legs *born, int j) {
  fks_leg_set recoil = born->recoiling & ~fks_only_leg(j), all = fks_only_leg(born->count) - 1;
  if (!recoil)
    recoil = born->coloured & ~born->partons;
  return (fks_sector){fks_end_of_partons(born), j, recoil, all & ~recoil & ~fks_only_leg(j)};
}

/* Where j is an outgoing photon, the sector has the quarks near it, and isolation leaves it no singularity.
 */
static inline bool fks_is_cone_sector(const fks_sector *sector) {
  return !fks_is_incoming(sector->j) && sector->j >= sector->i;
}

static inline int fks_real_leg(const fks_sector *sector, int born_leg) {
  return born_leg + (born_leg >= sector->i);
}
