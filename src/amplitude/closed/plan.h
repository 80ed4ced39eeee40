/* A list of subprocesses as sums of weight x value. The values are the distinct functions of the
 * momenta that a kind of process has, at most 64, and the weights hold the charges and averages. */
#pragma once

#include "amplitude/closed/crossing.h"

/* Loops over slots are unrolled, in FKS_INLINE functions, so that every index is a constant. */
#define FKS_UNROLL _Pragma("GCC unroll 8")

#define FKS_ADJOINT (FKS_NC * FKS_NC - 1)

enum { FKS_MAX_TERMS = 26 }; /* of one subprocess: four identical quarks with a Z */

/* With chi the Z's or the W's propagator over the photon's, a weight is a sum of multiples of these. */
enum { FKS_CONSTANT, FKS_RE_CHI, FKS_IM_CHI, FKS_CHI2, FKS_WEIGHT_PARTS };

typedef struct {
  double of[FKS_WEIGHT_PARTS];
} fks_weight;

/* Offsets in bytes into the arrays of fks_plan_sum. */
typedef struct {
  uint32_t weight, value;
} fks_summand;

/* Neighbouring subprocesses with `length` terms each. */
typedef struct {
  int length, count;
} fks_summand_run;

typedef struct {
  fks_amplitudes amplitudes;
  fks_model model;
  fks_amplitude_need need;
  fks_slots slots;
  fks_crossed *subprocesses;
  uint64_t needed; /* a bit for each value */
  int n_terms, n_runs, n_weights;
  fks_summand *terms;
  fks_summand_run *runs;
  fks_weight *weights;
  vreal *constants; /* the weights without a Z or a W */
  /* The product of the polarised legs' incoming helicities, by the set of slots that go out with a positive
   * one. With leptons it is that of the mirror image in which the first of them is positive. */
  double signs[1 << FKS_MAX_SLOTS];
} fks_plan;

typedef struct {
  int n_partons, n_photons, n_leptons;
  fks_amplitude_methods methods;
  void (*add_terms)(fks_plan *plan, const fks_crossed *crossed);
  double tree_cost, loop_cost; /* with all values needed */
} fks_formula_set;

void fks_plan_find_signs(fks_plan *plan);

/* Each adds a term to the subprocess that is being planned, and applies its average. */
void fks_plan_add(fks_plan *plan, const fks_crossed *crossed, int value, double weight);
void fks_plan_add_weight(fks_plan *plan, const fks_crossed *crossed, int value, fks_weight weight);

/* Four quarks in QCD have nine values. Distinct flavours have two for each pairing into lines, which differ
 * in the pairing that joins the two quarks; identical flavours have one for each of the latter. */
enum { FKS_FOUR_QUARK_VALUES = 9 };

static inline int fks_distinct_value(int lines, int quarks) {
  return 2 * lines + (quarks != (lines + 1) % 3);
}

static inline int fks_identical_value(int quarks) {
  return 6 + quarks;
}

int fks_four_quark_value(const fks_crossed *crossed);

/* Completes the values of identical flavours, which until then hold only the interference. */
FKS_INLINE void fks_add_distinct_to_identical(vreal *values) {
  FKS_UNROLL
  for (int quarks = 0; quarks < 3; quarks++)
    values[fks_identical_value(quarks)] += values[fks_distinct_value((quarks + 1) % 3, quarks)] +
                                           values[fks_distinct_value((quarks + 2) % 3, quarks)];
}

static inline double fks_plan_sign(const fks_plan *plan, int positive_slots) {
  return plan->signs[positive_slots];
}

static inline const fks_plan *fks_plan_of(const fks_amplitudes *amplitudes) {
  return (const fks_plan *)amplitudes;
}

static inline bool fks_plan_needs(const fks_plan *plan, int first_value, int count) {
  return (plan->needed >> first_value) & ((UINT64_C(1) << count) - 1);
}

void fks_plan_sum(const fks_plan *plan, const vreal *weights, const vreal *values, vreal *sums);

/* The colour-correlated trees of a quark pair with at most one gluon. */
void fks_plan_simple_colour(const fks_plan *plan, const vreal (*pair_weights)[FKS_MAX_LEGS],
                            const vreal *tree, vreal *colour);
