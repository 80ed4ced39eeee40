#include "beam/beam_lanes.h"
#include "beam/survival.h"

/* Lagrange's cubic through four knots. */
typedef struct {
  vindex first;
  vreal weight[4];
} stencil;

FKS_INLINE stencil stencil_at(vreal y) {
  vreal place = v_clamp(v_log(1 - v_log(y)) * (1 / FKS_SURVIVAL_STEP), 0, FKS_SURVIVAL_KNOTS - 1);
  vindex first = v_to_index(v_clamp(place - 1, 0, FKS_SURVIVAL_KNOTS - 4));
  vreal a = place - v_from_index(first), b = a - 1, c = a - 2, d = a - 3;
  return (stencil){first, {b * c * d * (-1.0 / 6), a * c * d * 0.5, a * b * d * -0.5, a * b * c * (1.0 / 6)}};
}

vreal fks_survival_at(const fks_survival *survival, const vreal y[2]) {
  stencil one = stencil_at(y[0]), other = stencil_at(y[1]);
  vreal sum = {0};
  for (int i = 0; i < 4; i++)
    for (int j = 0; j < 4; j++) {
      vreal knot = {0};
      for (int lane = 0; lane < FKS_LANES; lane++)
        knot[lane] = survival->at[one.first[lane] + i][other.first[lane] + j];
      sum += one.weight[i] * other.weight[j] * knot;
    }
  return v_clamp(sum, 0, 1);
}
