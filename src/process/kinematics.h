/* The momenta of a subprocess, with the invariants that amplitudes and the subtraction share. */
#pragma once

#include <stddef.h>

#include "process/legs.h"
#include "simd/momentum.h"

/* By leg. All are massless, with positive energies, and the first two come in along any axis. */
typedef struct {
  int n_momenta;
  vmomentum p[FKS_MAX_MOMENTA];
  vreal s[FKS_MAX_MOMENTA][FKS_MAX_MOMENTA]; /* 2 p_i.p_j >= 0; symmetric; 0 on the diagonal */
  /* The relative error that an amplitude may have, where that makes it faster. It is 0 unless the caller
   * raises it after the momenta are set. */
  vreal tolerance;
} fks_kinematics;

/* Sets the `count` momenta and their invariants. That of a pair at a small angle theta has a
 * relative error of 1e-16 / theta, where a plain product would have 1e-16 / theta^2.
 *
 * `probe` is NULL, or a soft parton for the leg after them. Amplitudes do not see it. */
void fks_kinematics_of(const vmomentum *p, int count, const vmomentum *probe, fks_kinematics *kinematics);

/* The same for the momenta that are there. */
static inline void fks_kinematics_complete(fks_kinematics *kinematics) {
  fks_kinematics_of(kinematics->p, kinematics->n_momenta, NULL, kinematics);
}
