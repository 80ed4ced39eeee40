#pragma once

#include "base/particles.h"

/* PDG codes in the order of fks_kinematics, without the colourless outgoing legs. An incoming leg is
 * a parton, a photon or a charged lepton. One list has one kind (parton, photon or which lepton)
 * on each of legs 0 and 1. */
typedef struct {
  int pdg[FKS_MAX_LEGS];
} fks_flavours;

/* The codes of those legs, which follow the partons and are the same for a whole list. */
typedef struct {
  int count, pdg[FKS_MAX_COLOURLESS];
} fks_colourless;
