#include "amplitude/closed/plan.h"

static uint32_t offset(size_t index) {
  return (uint32_t)(index * sizeof(vreal));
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
  plan->terms[plan->n_terms++] =
      (fks_term){offset(index), offset(value), offset(crossed - plan->subprocesses)};
  plan->needed |= UINT64_C(1) << value;
}

void fks_plan_add(fks_plan *plan, const fks_crossed *crossed, int value, double weight) {
  fks_plan_add_weight(plan, crossed, value, (fks_weight){{[FKS_CONSTANT] = weight}});
}

/* Appends the terms of the subprocesses that have `length` of them. */
static int copy_group(const fks_plan *plan, int length, fks_term *sorted) {
  int count = 0;
  for (int first = 0, end = 0; first < plan->n_terms; first = end) {
    while (end < plan->n_terms && plan->terms[end].sum == plan->terms[first].sum)
      end++;
    for (int n = first; end - first == length && n < end; n++)
      sorted[count++] = plan->terms[n];
  }
  return count;
}

bool fks_plan_finish(fks_plan *plan, fks_arena *arena) {
  fks_term *sorted = fks_new(arena, fks_term, plan->n_terms);
  plan->constants = fks_new(arena, vreal, plan->n_weights);
  if (!sorted || !plan->constants)
    return false;
  for (int length = 1, done = 0; length <= FKS_MAX_TERMS; length++) {
    int count = copy_group(plan, length, sorted + done);
    if (count)
      plan->groups[plan->n_groups++] = (fks_term_group){length, count};
    done += count;
  }
  plan->terms = sorted;
  for (int n = 0; n < plan->n_weights; n++)
    plan->constants[n] = v_splat(plan->weights[n].of[FKS_CONSTANT]);
  return true;
}

int fks_four_quark_value(const fks_crossed *crossed) {
  int quarks = fks_quark_pairing(crossed, crossed->quark[0], crossed->quark[1]);
  int lines = fks_quark_pairing(crossed, crossed->quark[0], crossed->antiquark[0]);
  return crossed->identical ? fks_identical_value(quarks) : fks_distinct_value(lines, quarks);
}

static vreal product(const fks_term *term, const vreal *weights, const vreal *values) {
  return *(const vreal *)((const char *)weights + term->weight) *
         *(const vreal *)((const char *)values + term->value);
}

FKS_INLINE void sum_group(int length, const fks_term *term, const fks_term *end, const vreal *weights,
                          const vreal *values, vreal *sums) {
  for (; term < end; term += length) {
    vreal sum = product(term, weights, values);
    for (int n = 1; n < length; n++)
      sum += product(term + n, weights, values);
    *(vreal *)((char *)sums + term->sum) = sum;
  }
}

void fks_plan_sum(const fks_plan *plan, const vreal *weights, const vreal *values, vreal *sums) {
  const fks_term *terms = plan->terms;
  for (const fks_term_group *group = plan->groups, *last = group + plan->n_groups; group < last; group++) {
    const fks_term *end = terms + group->n_terms;
    if (group->length == 1)
      sum_group(1, terms, end, weights, values, sums);
    else if (group->length == 2)
      sum_group(2, terms, end, weights, values, sums);
    else if (group->length == 3)
      sum_group(3, terms, end, weights, values, sums);
    else
      sum_group(group->length, terms, end, weights, values, sums);
    terms = end;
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
