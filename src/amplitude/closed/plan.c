#include "amplitude/closed/plan.h"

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
  plan->terms[plan->n_terms++] = (fks_term){index, value};
  plan->needed |= UINT64_C(1) << value;
}

void fks_plan_add(fks_plan *plan, const fks_crossed *crossed, int value, double weight) {
  fks_plan_add_weight(plan, crossed, value, (fks_weight){{[FKS_CONSTANT] = weight}});
}

void fks_plan_add_four_quarks(fks_plan *plan, const fks_crossed *crossed, int first_value, double weight) {
  int quarks = fks_quark_pairing(crossed, crossed->quark[0], crossed->quark[1]);
  for (int n = 0; n <= crossed->identical; n++) {
    int lines = fks_quark_pairing(crossed, crossed->quark[0], crossed->antiquark[n]);
    fks_plan_add(plan, crossed, first_value + fks_distinct_value(lines, quarks), weight);
  }
  if (crossed->identical)
    fks_plan_add(plan, crossed, first_value + fks_exchange_value(quarks), weight);
}

void fks_plan_sum(const fks_plan *plan, const vreal *weights, const vreal *values, vreal *sums) {
  const fks_term *terms = plan->terms, *term = terms;
  const int *ends = plan->term_ends;
  for (int n = 0, count = plan->amplitudes.n_subprocesses; n < count; n++) {
    const fks_term *end = terms + ends[n];
    vreal sum = weights[term->weight] * values[term->value];
    while (++term < end)
      sum += weights[term->weight] * values[term->value];
    sums[n] = sum;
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
