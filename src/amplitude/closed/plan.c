#include "amplitude/closed/plan.h"

#include <string.h>

static uint32_t offset(size_t index) {
  return (uint32_t)(index * sizeof(vreal));
}

void fks_plan_find_signs(fks_plan *plan) {
  const fks_slots *slots = &plan->slots;
  for (unsigned positive = 0; positive < 1u << FKS_MAX_SLOTS; positive++) {
    bool mirrored = slots->n_leptons && !(positive >> slots->n_partons & 1);
    plan->signs[positive] = __builtin_parity((mirrored ? ~positive : positive) & slots->polarised) ? -1 : 1;
  }
}

static bool same_weight(const fks_weight *a, const fks_weight *b) {
  for (int part = 0; part < FKS_WEIGHT_PARTS; part++)
    if (a->of[part] != b->of[part])
      return false;
  return true;
}

void fks_plan_add_weight(fks_plan *plan, const fks_crossed *crossed, int value, fks_weight weight) {
  if (same_weight(&weight, &(fks_weight){{0}}))
    return;
  for (int part = 0; part < FKS_WEIGHT_PARTS; part++)
    weight.of[part] *= crossed->average;
  int index = 0;
  while (index < plan->n_weights && !same_weight(&plan->weights[index], &weight))
    index++;
  if (index == plan->n_weights)
    plan->weights[plan->n_weights++] = weight;
  plan->terms[plan->n_terms++] = (fks_summand){offset(index), offset(value)};
  plan->needed |= UINT64_C(1) << value;
}

void fks_plan_add(fks_plan *plan, const fks_crossed *crossed, int value, double weight) {
  fks_plan_add_weight(plan, crossed, value, (fks_weight){{[FKS_CONSTANT] = weight}});
}

int fks_four_quark_value(const fks_crossed *crossed) {
  int quarks = fks_quark_pairing(crossed, crossed->quark[0], crossed->quark[1]);
  int lines = fks_quark_pairing(crossed, crossed->quark[0], crossed->antiquark[0]);
  return crossed->identical ? fks_identical_value(quarks) : fks_distinct_value(lines, quarks);
}

static vreal product(const fks_summand *term, const vreal *weights, const vreal *values) {
  return *(const vreal *)((const char *)weights + term->weight) *
         *(const vreal *)((const char *)values + term->value);
}

FKS_INLINE void sum_run(int length, int count, const fks_summand *term, const vreal *weights,
                        const vreal *values, vreal *sums) {
  for (const vreal *end = sums + count; sums < end; sums++, term += length) {
    vreal sum = product(term, weights, values);
    for (int n = 1; n < length; n++)
      sum += product(term + n, weights, values);
    *sums = sum;
  }
}

void fks_plan_sum(const fks_plan *plan, const vreal *weights, const vreal *values, vreal *sums) {
  const fks_summand *terms = plan->terms;
  for (const fks_summand_run *run = plan->runs, *end = run + plan->n_runs; run < end; run++) {
    int length = run->length, count = run->count;
    if (length == 1)
      sum_run(1, count, terms, weights, values, sums);
    else if (length == 2)
      sum_run(2, count, terms, weights, values, sums);
    else if (length == 3)
      sum_run(3, count, terms, weights, values, sums);
    else if (length == 0)
      memset(sums, 0, count * sizeof *sums);
    else
      sum_run(length, count, terms, weights, values, sums);
    terms += length * count;
    sums += count;
  }
}

static vreal weight_of_slots(const fks_plan *plan, const vreal (*pair_weights)[FKS_MAX_LEGS], int i, int j) {
  return pair_weights[plan->slots.leg[i]][plan->slots.leg[j]];
}

void fks_plan_simple_colour(const fks_plan *plan, const vreal (*pair_weights)[FKS_MAX_LEGS],
                            const vreal *tree, vreal *colour) {
  vreal by_gluon[3];
  if (plan->slots.n_partons == 2) {
    by_gluon[0] = -FKS_CF * weight_of_slots(plan, pair_weights, 0, 1);
  } else {
    vreal quarks[] = {weight_of_slots(plan, pair_weights, 1, 2), weight_of_slots(plan, pair_weights, 0, 2),
                      weight_of_slots(plan, pair_weights, 0, 1)};
    FKS_UNROLL
    for (int g = 0; g < 3; g++)
      by_gluon[g] =
          (FKS_CA / 2 - FKS_CF) * quarks[g] - FKS_CA / 2 * (quarks[(g + 1) % 3] + quarks[(g + 2) % 3]);
  }
  for (int n = 0; n < plan->amplitudes.n_subprocesses; n++)
    colour[n] = tree[n] * by_gluon[plan->subprocesses[n].gluon[0]];
}
