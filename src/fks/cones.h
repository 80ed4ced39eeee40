/* A quark near an isolated photon makes a finite peak, which no sector of the paper follows. So each photon
 * has a sector of its own, with no counter-event. A subprocess is shared in parts: 1 for the paper's sectors
 * together, and a pull for each of its quarks and each photon. A pull vanishes in the paper's limits. */
#pragma once

#include "process/flavours.h"
#include "process/kinematics.h"

typedef struct {
  vreal of[FKS_MAX_LEGS]; /* by parton, summed over the photons */
} fks_pulls;

/* At a real point. Returns the pull on parton i of the photon that is the Born's leg j, if it is one. */
vreal fks_find_pulls(int j, const fks_legs *legs, const fks_kinematics *real, fks_pulls *pulls);

static inline vreal fks_sum_of_parts(const fks_legs *legs, const fks_pulls *pulls,
                                     const fks_flavours *flavours) {
  vreal sum = v_splat(1);
  FKS_FOR_EACH_LEG (leg, legs->partons)
    if (flavours->pdg[leg] != FKS_GLUON)
      sum += pulls->of[leg];
  return sum;
}
