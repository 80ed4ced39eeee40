/* The weights of a photon, a Z or a W between the leptons and a quark line.
 *
 * A quark line is named by its lower slot. Its helicity class is 0 if that slot and the first lepton's have
 * the same outgoing helicity, and 1 if not; two lines have the class first + 2 x second. A value stands for
 * one of the two mirror images in its class, and the weights add the other. For a photon alone, values are
 * kept as sums and differences over the classes, of which it needs just one. */
#pragma once

#include "amplitude/closed/invariants.h"

/* From values by class to their sums and differences (Hadamard's transform), for 2 or 4 classes. */
FKS_INLINE void fks_hadamard(int n_classes, vreal *values) {
  FKS_UNROLL
  for (int bit = 1; bit < n_classes; bit *= 2) {
    FKS_UNROLL
    for (int n = 0; n < n_classes; n++)
      if (n & bit) {
        vreal first = values[n - bit], second = values[n];
        values[n - bit] = first + second;
        values[n] = first - second;
      }
  }
}

FKS_INLINE void fks_sum_classes(const fks_plan *plan, int n_classes, vreal *values) {
  if (!fks_is_chiral(&plan->model))
    fks_hadamard(n_classes, values);
}

/* Before the signs of polarised legs, which a value has as fks_plan.signs gives them. */
typedef enum {
  FKS_EVEN, /* the same for both mirror images */
  FKS_ODD,  /* opposite for the two, and given for a first lepton of positive helicity */
} fks_parity;

/* Two values from `first_value` on, with the squared coupling of a line. */
void fks_add_squared_coupling(fks_plan *plan, const fks_crossed *crossed, int first_value, int line,
                              double norm, fks_parity parity);

/* Four values of Re(A B*) and four of Im(A B*), for the amplitudes A and B with the current on the first and
 * on the second line. In both, the slot of negative helicity is taken for the particle. */
void fks_add_interfering_couplings(fks_plan *plan, const fks_crossed *crossed, int first_value,
                                   int first_line, int second_line, double norm);

/* The numerators of a class whose gluons, a set of slots, all have one helicity. The quark i has that of the
 * lepton k, and the quark j that of l. */
FKS_INLINE vreal fks_equal_gluons(const fks_plan *plan, const fks_invariants *x, int i, int j, int k, int l,
                                  int gluons) {
  return fks_plan_sign(plan, 1 << i | 1 << k) * v_square(x->s[i][k]) +
         fks_plan_sign(plan, 1 << i | 1 << k | gluons) * v_square(x->s[j][l]);
}

static inline bool fks_is_timelike(const fks_slots *slots) {
  return slots->sign[slots->n_partons] == slots->sign[slots->n_partons + 1];
}
