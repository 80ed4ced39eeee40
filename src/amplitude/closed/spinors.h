/* Spinor products of the slots, with <ij>[ji] = s_ij and the helicities of Dixon, hep-ph/9601359. */
#pragma once

#include "amplitude/closed/invariants.h"
#include "amplitude/recursion/weyl.h"

/* Antisymmetric, with nothing on the diagonal. */
typedef struct {
  vcomplex angle[FKS_MAX_SLOTS][FKS_MAX_SLOTS], square[FKS_MAX_SLOTS][FKS_MAX_SLOTS];
} fks_spinors;

/* The phase is chosen by hemisphere, so that no direction is singular. */
static inline vspinor fks_spinor_of(vmomentum p, vreal root, vreal inverse_root) {
  vreal x = p.x * inverse_root, y = p.y * inverse_root;
  vmask forward = p.z >= 0;
  return (vspinor){{{v_select(forward, root, x), v_where(~forward, -y)},
                    {v_select(forward, x, root), v_where(forward, y)}}};
}

/* The conjugate times a sign, which is that of the energies at the two ends of a chain of spinors. */
FKS_INLINE vcomplex fks_mirrored(double sign, vcomplex a) {
  return (vcomplex){sign * a.re, -(sign * a.im)};
}

FKS_INLINE void fks_find_spinors(const fks_slots *slots, const fks_kinematics *kinematics, int n_slots,
                                 fks_spinors *spinors) {
  vreal root[FKS_MAX_SLOTS], inverse_root[FKS_MAX_SLOTS];
  FKS_UNROLL
  for (int j = 0; j < n_slots; j++)
    root[j] = v_sqrt(kinematics->p[slots->leg[j]].e + v_abs(kinematics->p[slots->leg[j]].z));
  fks_reciprocals(n_slots, root, inverse_root);
  vspinor of[FKS_MAX_SLOTS];
  FKS_UNROLL
  for (int j = 0; j < n_slots; j++) {
    of[j] = fks_spinor_of(kinematics->p[slots->leg[j]], root[j], inverse_root[j]);
    FKS_UNROLL
    for (int i = 0; i < j; i++) {
      vcomplex angle = w_bracket(&of[j], &of[i]);
      vcomplex square = c_negative(fks_mirrored(slots->sign[i] * slots->sign[j], angle));
      spinors->angle[i][j] = angle;
      spinors->angle[j][i] = c_negative(angle);
      spinors->square[i][j] = square;
      spinors->square[j][i] = c_negative(square);
    }
  }
}
