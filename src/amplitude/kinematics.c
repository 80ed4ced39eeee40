#include "amplitude/kinematics.h"

void fks_kinematics_complete(fks_kinematics *kinematics) {
  const vmomentum *p = kinematics->p;
  vmomentum *direction = kinematics->direction;
  for (int i = 0; i < kinematics->n_momenta; i++) {
    direction[i] = p_direction(p[i]);
    kinematics->s[i][i] = v_splat(0);
    for (int j = 0; j < i; j++)
      kinematics->s[i][j] = kinematics->s[j][i] =
          2 * p[i].e * p[j].e * p_one_minus_cosine(direction[i], direction[j]);
  }
}
