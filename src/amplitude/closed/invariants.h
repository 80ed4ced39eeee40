/* The invariants of all pairs of slots, and their reciprocals. */
#pragma once

#include "amplitude/closed/plan.h"

/* Symmetric and positive, with nothing on the diagonal. A squared helicity amplitude holds only the
 * moduli of spinor products, so most formulas serve every crossing without a sign. */
typedef struct {
  vreal s[FKS_MAX_SLOTS][FKS_MAX_SLOTS], inverse[FKS_MAX_SLOTS][FKS_MAX_SLOTS];
} fks_invariants;

/* One division serves two numbers. */
FKS_INLINE void fks_reciprocals(int count, const vreal *x, vreal *inverse) {
  FKS_UNROLL
  for (int n = 0; n + 1 < count; n += 2) {
    vreal both = 1 / (x[n] * x[n + 1]);
    inverse[n] = both * x[n + 1];
    inverse[n + 1] = both * x[n];
  }
  if (count % 2)
    inverse[count - 1] = 1 / x[count - 1];
}

/* Of the first `n_slots` slots. */
FKS_INLINE void fks_find_invariants(const fks_slots *slots, const fks_kinematics *kinematics, int n_slots,
                                    fks_invariants *invariants) {
  FKS_UNROLL
  for (int j = 1; j < n_slots; j++) {
    FKS_UNROLL
    for (int i = 0; i < j; i++)
      invariants->s[i][j] = invariants->s[j][i] = kinematics->s[slots->leg[j]][slots->leg[i]];
  }
}

/* Among the first `n_slots` slots. */
FKS_INLINE void fks_invert_invariants(int n_slots, fks_invariants *invariants) {
  vreal s[FKS_MAX_SLOTS * FKS_MAX_SLOTS / 2], inverse[FKS_MAX_SLOTS * FKS_MAX_SLOTS / 2];
  FKS_UNROLL
  for (int j = 1; j < n_slots; j++) {
    FKS_UNROLL
    for (int i = 0; i < j; i++)
      s[fks_pair(i, j)] = invariants->s[i][j];
  }
  fks_reciprocals(n_slots * (n_slots - 1) / 2, s, inverse);
  FKS_UNROLL
  for (int j = 1; j < n_slots; j++) {
    FKS_UNROLL
    for (int i = 0; i < j; i++)
      invariants->inverse[i][j] = invariants->inverse[j][i] = inverse[fks_pair(i, j)];
  }
}

/* The n-th slot, from 0, that is neither i nor j > i. */
static inline int fks_slot_besides(int i, int j, int n) {
  n += n >= i;
  return n + (n >= j);
}
