/* Products of spinor brackets as symbols, so that what cancels is never computed, and the steps that
 * compute the rest.
 *
 * All legs go out, <ij>[ji] = s_ij, and a set of legs stands for the sum of their momenta. A value is a
 * complex function of the momenta, known by its number: first the brackets, then the results of steps. */
#pragma once

#include <stdint.h>

#include "amplitude/recursion/content.h"
#include "base/arena.h"

enum {
  FKS_BCFW_MAX_LEGS = 7, /* both leptons count */
  FKS_BCFW_ONE = 0,      /* three constants, in the places of <00>, [00] and <11> */
  FKS_BCFW_ZERO = 1,
  FKS_BCFW_MINUS_ONE = 2 * (FKS_BCFW_MAX_LEGS + 1),
  FKS_BCFW_BRACKETS = 2 * FKS_BCFW_MAX_LEGS * FKS_BCFW_MAX_LEGS,
  FKS_BCFW_MAX_FACTORS = 24,
  FKS_BCFW_STRIDE = 8, /* tables hold a value's number times this, which an address can scale for free */
};

static inline int fks_angle_value(int i, int j) {
  return 2 * (FKS_BCFW_MAX_LEGS * i + j);
}

static inline int fks_square_value(int i, int j) {
  return fks_angle_value(i, j) + 1;
}

/* sign x the product of value^power, in rising order of the values. A sign of 0 makes it vanish. */
typedef struct {
  int sign, count;
  struct fks_power {
    int16_t value, power;
  } factors[FKS_BCFW_MAX_FACTORS];
} fks_product;

fks_product fks_times(fks_product a, fks_product b);
fks_product fks_times_power(fks_product a, fks_product b, int power);
fks_product fks_negated(fks_product a);
fks_product fks_common_divisor(fks_product a, fks_product b);
bool fks_equal_up_to_sign(const fks_product *a, const fks_product *b);

typedef struct fks_algebra fks_algebra;

fks_algebra *fks_algebra_new(int n_legs, fks_arena *arena);

/* <ij>, [ij], K^2, <i|K|j] and <i|K L|j>, each factorised as far as momentum conservation allows. */
fks_product fks_angle(int i, int j);
fks_product fks_square(int i, int j);
fks_product fks_invariant(fks_algebra *algebra, fks_leg_set k);
fks_product fks_short_chain(fks_algebra *algebra, int i, fks_leg_set k, int j);
fks_product fks_long_chain(fks_algebra *algebra, int i, fks_leg_set k, fks_leg_set l, int j);

/* Of two terms, each with a bracket and at least one more factor. */
fks_product fks_sum_of(fks_algebra *algebra, const fks_product terms[2]);

/* Asks for a product to be computed, whose powers all have one sign. With positive ones, a factor of -1 needs
 * a bracket to absorb it. */
int fks_value_of(fks_algebra *algebra, fks_product product);

/* The same for a b, as the product of their two values. */
int fks_value_of_pair(fks_algebra *algebra, fks_product a, fks_product b);

typedef enum {
  FKS_STEP_INVARIANT, /* of three legs; the operands are their pairs, by fks_pairs(j) + i */
  FKS_STEP_SUM,       /* a b + c d */
  FKS_STEP_DIVISOR,   /* the same, where it stands in a denominator */
  FKS_STEP_PRODUCT,   /* a b c ... */
  FKS_STEP_QUOTIENT,  /* a / (b c ...), with a real a */
} fks_step_kind;

/* Steps of one shape. */
typedef struct {
  fks_step_kind kind;
  int n_operands, n_steps;
} fks_step_run;

/* The results follow the brackets, in the order of the steps. */
typedef struct {
  int n_runs, n_values;
  const fks_step_run *runs;
  const uint16_t *operands;
  double operations; /* on vectors */
} fks_steps;

/* Schedules what fks_value_of has asked for. This renumbers the values, in strides; false when memory runs
 * out. */
bool fks_schedule_steps(fks_algebra *algebra, fks_steps *steps, fks_arena *arena);
int fks_scheduled_value(const fks_algebra *algebra, int value);
