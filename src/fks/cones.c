#include "fks/cones.h"

/* A pull is 1 / (pT_a R)^4, with R the distance to the photon, over the sum of the same for all pairs of
 * partons and of 1 / pT^4 for all partons. R^4 is taken as s^2 / (pT pT')^2, as in the smooth partition. */
vreal fks_find_pulls(int j, const fks_legs *legs, const fks_kinematics *real, fks_pulls *pulls) {
  vreal t[FKS_MAX_MOMENTA], singular = {0}, own = {0};
  FKS_FOR_EACH_LEG (leg, legs->recoiling)
    t[leg] = p_transverse2(real->p[leg]);
  FKS_FOR_EACH_LEG (a, legs->partons) {
    vreal inverse = 1 / t[a], sum = inverse;
    FKS_FOR_EACH_LEG (b, legs->partons & ~fks_only_leg(a))
      sum += t[b] / v_square(real->s[a][b]);
    singular += inverse * sum;
  }
  FKS_FOR_EACH_LEG (a, legs->partons) {
    pulls->of[a] = v_splat(0);
    FKS_FOR_EACH_LEG (photon, legs->photons) {
      vreal pull = t[photon] / (t[a] * v_square(real->s[a][photon]) * singular);
      pulls->of[a] += pull;
      if (photon == j + 1) /* the last parton is i */
        own = pull;
    }
  }
  return own;
}
