#include "phasespace/sampling.h"

void fks_draw_above_knees(int count, fks_knee_draw *draws) {
  FKS_FOR_EACH_PACK (k, count)
    draws[k].jacobian = v_max(v_log(1 + draws[k].high / draws[k].knee), v_splat(0));
  FKS_FOR_EACH_PACK (k, count) {
    vreal shifted = draws[k].knee * v_exp(draws[k].jacobian * draws[k].random);
    draws[k].jacobian *= shifted;
    draws[k].value = shifted - draws[k].knee;
  }
}
