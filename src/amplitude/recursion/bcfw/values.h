/* The values of a formula's steps at one set of momenta, in either precision (number.h). */
#pragma once

#include "amplitude/recursion/bcfw/grams.h"

#define UNROLL _Pragma("GCC unroll 12")

/* Of a value whose number has been multiplied by FKS_BCFW_STRIDE. */
FKS_INLINE number value_at(const number *values, size_t place) {
  return *(const number *)((const char *)values + place * (sizeof(number) / FKS_BCFW_STRIDE));
}

/* A power of two that brings the brackets near 1, since long products of them must fit single precision. The
 * bits of a number are nearly its logarithm. */
static vreal unit_of_brackets(const fks_bcfw_grams *grams) {
  enum { PAIRS = 8, MANTISSA = 52, BIAS = 1023 };
  static const uint8_t LEGS[PAIRS][2] = {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}, {0, 2}, {1, 3}, {2, 4}};
  typedef uint64_t vbits __attribute__((vector_size(sizeof(vreal))));
  vbits sum = {0};
  UNROLL
  for (int i = 0; i < PAIRS; i++)
    sum += (vbits)grams->point->kinematics->s[grams->legs[LEGS[i][0]]][grams->legs[LEGS[i][1]]] >> MANTISSA;
  return (vreal)((((3 * BIAS + 1) * PAIRS - sum) / (2 * PAIRS)) << MANTISSA);
}

/* An incoming leg has the spinors lambda and -lambda*. Also leaves the signed invariants of the pairs. */
static void find_brackets(const fks_bcfw_grams *grams, vreal unit, number *restrict values,
                          vreal *restrict invariants) {
  const vspinor *spinors[FKS_BCFW_MAX_LEGS];
  vreal signs[FKS_BCFW_MAX_LEGS];
  real_number rounded_signs[FKS_BCFW_MAX_LEGS];
  int n_legs = grams->formula->n_legs;
  values[FKS_BCFW_ONE] = n_without_im(n_splat(1));
  values[FKS_BCFW_MINUS_ONE] = n_without_im(n_splat(-1));
  values[FKS_BCFW_ZERO] = n_without_im(n_splat(0));
  UNROLL
  for (int j = 0; j < FKS_BCFW_MAX_LEGS; j++) {
    if (j == n_legs)
      return;
    spinors[j] = &grams->point->spinors[grams->legs[j]];
    signs[j] = v_splat(fks_is_incoming(grams->legs[j]) ? -1 : 1);
    rounded_signs[j] = n_splat(fks_is_incoming(grams->legs[j]) ? -1 : 1);
    vspinor right = w_scale(unit, spinors[j]);
    UNROLL
    for (int i = 0; i < j; i++) {
      vcomplex bracket = w_bracket(spinors[i], &right);
      number angle = n_of(bracket), square = n_scale(rounded_signs[i] * rounded_signs[j], n_conjugate(angle));
      invariants[fks_pairs(j) + i] = signs[i] * signs[j] * c_norm(bracket);
      values[fks_angle_value(i, j)] = angle;
      values[fks_angle_value(j, i)] = n_negative(angle);
      values[fks_square_value(j, i)] = square;
      values[fks_square_value(i, j)] = n_negative(square);
    }
  }
}

/* These may cancel, and are cheap in double precision. */
FKS_INLINE void add_invariants(int n_steps, const uint16_t *operands, const vreal *invariants,
                               number *results) {
  for (int i = 0; i < n_steps; i++, operands += 3)
    results[i] =
        n_without_im(n_real_of(invariants[operands[0]] + invariants[operands[1]] + invariants[operands[2]]));
}

typedef struct {
  real_number cancellation, most_norm, least_norm; /* the norms are the denominators' */
} extremes;

FKS_INLINE void sum_up(bool watched, int n_steps, const uint16_t *operands, const number *values,
                       number *results, extremes *seen) {
  for (int i = 0; i < n_steps; i++, operands += 4) {
    number first = n_multiply(value_at(values, operands[0]), value_at(values, operands[1]));
    number sum = n_add_product(first, value_at(values, operands[2]), value_at(values, operands[3]));
    results[i] = sum;
    if (watched)
      seen->cancellation = n_max(n_norm(first) / n_norm(sum), seen->cancellation);
  }
}

/* Two halves hide each other's latency. */
FKS_INLINE number product_of(int count, const uint16_t *operands, const number *values) {
  number even = value_at(values, operands[0]), odd = value_at(values, operands[count > 1]);
#pragma GCC unroll 2
  for (int i = 2; i < count; i += 2) {
    even = n_multiply(even, value_at(values, operands[i]));
    if (i + 1 < count)
      odd = n_multiply(odd, value_at(values, operands[i + 1]));
  }
  return count > 1 ? n_multiply(even, odd) : even;
}

FKS_INLINE void multiply_out(int count, int n_steps, const uint16_t *operands, const number *values,
                             number *results) {
  for (int i = 0; i < n_steps; i++, operands += count)
    results[i] = product_of(count, operands, values);
}

FKS_INLINE void divide(int count, int n_steps, const uint16_t *operands, const number *values,
                       number *results, extremes *seen) {
  for (int i = 0; i < n_steps; i++, operands += count) {
    number denominator = product_of(count - 1, operands + 1, values);
    real_number norm = n_norm(denominator), factor = n_re(value_at(values, operands[0])) / norm;
    results[i] = n_scale(factor, n_conjugate(denominator));
    seen->most_norm = n_max(norm, seen->most_norm);
    seen->least_norm = n_min(norm, seen->least_norm);
  }
}

/* The most used lengths are constants. */
FKS_INLINE void run_products(fks_step_run run, const uint16_t *operands, const number *values,
                             number *results) {
  if (run.n_operands == 2)
    multiply_out(2, run.n_steps, operands, values, results);
  else if (run.n_operands == 3)
    multiply_out(3, run.n_steps, operands, values, results);
  else if (run.n_operands == 4)
    multiply_out(4, run.n_steps, operands, values, results);
  else
    multiply_out(run.n_operands, run.n_steps, operands, values, results);
}

FKS_INLINE void run_quotients(fks_step_run run, const uint16_t *operands, const number *values,
                              number *results, extremes *seen) {
  if (run.n_operands == 3)
    divide(3, run.n_steps, operands, values, results, seen);
  else if (run.n_operands == 4)
    divide(4, run.n_steps, operands, values, results, seen);
  else if (run.n_operands == 5)
    divide(5, run.n_steps, operands, values, results, seen);
  else if (run.n_operands == 6)
    divide(6, run.n_steps, operands, values, results, seen);
  else
    divide(run.n_operands, run.n_steps, operands, values, results, seen);
}

/* With all brackets multiplied by `unit`. Returns the nearness of grams.h. */
static __attribute__((noinline)) vreal find_values(const fks_bcfw_grams *grams, vreal unit, number *values) {
  const fks_steps *steps = &grams->formula->steps;
  vreal invariants[FKS_BCFW_MAX_LEGS * (FKS_BCFW_MAX_LEGS - 1) / 2];
  find_brackets(grams, unit, values, invariants);
  extremes seen = {.least_norm = n_splat(1)};
  const uint16_t *operands = steps->operands;
  number *results = values + FKS_BCFW_BRACKETS;
  for (const fks_step_run *next = steps->runs, *end = next + steps->n_runs; next < end; next++) {
    fks_step_run run = *next;
    if (run.kind == FKS_STEP_INVARIANT)
      add_invariants(run.n_steps, operands, invariants, results);
    else if (run.kind == FKS_STEP_SUM)
      sum_up(false, run.n_steps, operands, values, results, &seen);
    else if (run.kind == FKS_STEP_DIVISOR)
      sum_up(true, run.n_steps, operands, values, results, &seen);
    else if (run.kind == FKS_STEP_PRODUCT)
      run_products(run, operands, values, results);
    else
      run_quotients(run, operands, values, results, &seen);
    operands += run.n_operands * run.n_steps;
    results += run.n_steps;
  }
  vmask in_range =
      (n_real_widened(seen.most_norm) < N_SAFE_RANGE) & (n_real_widened(seen.least_norm) > 1 / N_SAFE_RANGE);
  vreal nearness = n_real_widened(seen.cancellation);
  return v_select(in_range, nearness, v_splat(INFINITY));
}
