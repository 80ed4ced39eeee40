/* A list of subprocesses as sums of weight x value. The values are the distinct functions of the
 * momenta that a kind of process has, at most 64, and the weights hold the charges and averages. A weighted
 * sum of subprocesses is one more such sum, with each value once. */
#pragma once

#include "amplitude/closed/crossing.h"

/* Loops over slots are unrolled, in FKS_INLINE functions, so that every index is a constant. */
#define FKS_UNROLL _Pragma("GCC unroll 8")

#define FKS_ADJOINT (FKS_NC * FKS_NC - 1)

enum {
  FKS_MAX_VALUES = 64,
  FKS_MAX_TERMS = 26, /* of one subprocess: four identical quarks with a Z */
};

/* With chi the Z's or the W's propagator over the photon's, a weight is a sum of multiples of these. */
enum { FKS_CONSTANT, FKS_RE_CHI, FKS_IM_CHI, FKS_CHI2, FKS_WEIGHT_PARTS };

typedef struct {
  double of[FKS_WEIGHT_PARTS];
} fks_weight;

typedef struct {
  fks_weight weight;
  int value;
  uint16_t offset; /* of the value, in bytes */
} fks_summand;

/* Two terms without a Z or a W, packed for fks_plan_sum. */
typedef struct {
  double weight[2];
  uint16_t offset[2];
} fks_summand_pair;

typedef struct {
  fks_amplitudes amplitudes;
  fks_model model;
  fks_amplitude_need need;
  fks_slots slots;
  uint64_t needed; /* a bit for each value */
  unsigned parts;  /* and one for each part of the weights that any has */
  int n_terms, n_pairs;
  fks_summand *terms;
  int *first_term; /* of each subprocess, and of one more */
  fks_summand_pair *pairs;
  const fks_summand_pair **ends; /* of each subprocess's pairs */
  /* The product of the polarised legs' incoming helicities, by the set of slots that go out with a positive
   * one. With leptons it is that of the mirror image in which the first of them is positive. */
  double signs[1 << FKS_MAX_SLOTS];
} fks_plan;

typedef struct {
  int n_partons, n_photons, n_leptons;
  fks_amplitude_methods methods;
  void (*add_terms)(fks_plan *plan, const fks_crossed *crossed);
  bool isotropic;              /* as in fks_amplitudes */
  double tree_cost, loop_cost; /* with all values needed */
} fks_formula_set;

/* A copy of `like` without terms, and with room for these. NULL if memory is short. */
fks_plan *fks_plan_new(const fks_plan *like, int n_subprocesses, int most_terms, fks_arena *arena);

void fks_plan_find_signs(fks_plan *plan);

/* Each adds a term to the subprocess that is being planned, and applies its average. */
void fks_plan_add(fks_plan *plan, const fks_crossed *crossed, int value, double weight);
void fks_plan_add_weight(fks_plan *plan, const fks_crossed *crossed, int value, fks_weight weight);

/* After the last of its terms. */
void fks_plan_end_subprocess(fks_plan *plan);

/* The method of that name, for all closed forms. */
fksjet_status fks_plan_sum_up(const fks_amplitudes *amplitudes, const fks_subprocess_sum *sums, int n_sums,
                              fks_arena *arena, const fks_amplitudes **summed, fksjet_error *error);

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

/* From values to subprocesses. */
void fks_plan_sum(const fks_plan *plan, const fks_kinematics *kinematics, const vreal *values, vreal *sums);

/* The same for two sets of values at once. */
void fks_plan_sum_two(const fks_plan *plan, const fks_kinematics *kinematics, const vreal *const values[2],
                      vreal *const sums[2]);

/* The colour-correlated tree over the plain one, of a quark pair with at most one gluon, by the gluon's slot.
 */
FKS_INLINE void fks_simple_colour(const fks_slots *slots, const vreal (*pair_weights)[FKS_MAX_LEGS],
                                  vreal by_gluon[3]) {
  const int *leg = slots->leg;
  if (slots->n_partons == 2) {
    by_gluon[0] = by_gluon[1] = by_gluon[2] = -FKS_CF * pair_weights[leg[0]][leg[1]];
    return;
  }
  vreal quarks[] = {pair_weights[leg[1]][leg[2]], pair_weights[leg[0]][leg[2]], pair_weights[leg[0]][leg[1]]};
  FKS_UNROLL
  for (int g = 0; g < 3; g++)
    by_gluon[g] =
        (FKS_CA / 2 - FKS_CF) * quarks[g] - FKS_CA / 2 * (quarks[(g + 1) % 3] + quarks[(g + 2) % 3]);
}
