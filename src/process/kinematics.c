#include "process/kinematics.h"

/* Unrolled, the directions stay in registers. */
FKS_INLINE void set_legs(int count, const vmomentum *p, const vmomentum *last, fks_kinematics *kinematics) {
  vmomentum direction[FKS_MAX_MOMENTA];
  vreal energy[FKS_MAX_MOMENTA];
#pragma GCC unroll 9
  for (int i = 0; i < count; i++) {
    vmomentum own = kinematics->p[i] = i + 1 < count ? p[i] : *last;
    energy[i] = own.e;
    direction[i] = p_direction(own);
    kinematics->s[i][i] = v_splat(0);
#pragma GCC unroll 9
    for (int j = 0; j < i; j++) {
      vmomentum apart = p_subtract(direction[i], direction[j]);
      kinematics->s[i][j] = kinematics->s[j][i] = energy[i] * energy[j] * p_dot3(apart, apart);
    }
  }
}

void fks_kinematics_of(const vmomentum *p, int count, const vmomentum *probe, fks_kinematics *kinematics) {
  const vmomentum *last = probe ? probe : p + count - 1;
  kinematics->n_momenta = count;
  kinematics->tolerance = v_splat(0);
  count += probe != NULL;
  if (count == 4)
    set_legs(4, p, last, kinematics);
  else if (count == 5)
    set_legs(5, p, last, kinematics);
  else if (count == 6)
    set_legs(6, p, last, kinematics);
  else if (count == 7)
    set_legs(7, p, last, kinematics);
  else
    set_legs(count, p, last, kinematics);
}
