#include "amplitude/closed/plan.h"

#include "amplitude/electroweak.h"

/* Weights that cancel to this share of their size do so but for rounding. */
static const double CANCELLED = 1e-14;

fks_plan *fks_plan_new(const fks_plan *like, int n_subprocesses, int most_terms, fks_arena *arena) {
  fks_plan *plan = fks_new(arena, fks_plan, 1);
  if (!plan)
    return NULL;
  *plan = *like;
  plan->needed = plan->parts = plan->n_terms = plan->n_pairs = plan->amplitudes.n_subprocesses = 0;
  plan->terms = fks_new(arena, fks_summand, most_terms);
  plan->first_term = fks_new(arena, int, n_subprocesses + 1);
  plan->pairs = fks_new(arena, fks_summand_pair, most_terms / 2 + n_subprocesses);
  plan->ends = fks_new(arena, const fks_summand_pair *, n_subprocesses);
  return plan->terms && plan->first_term && plan->pairs && plan->ends ? plan : NULL;
}

void fks_plan_find_signs(fks_plan *plan) {
  const fks_slots *slots = &plan->slots;
  for (unsigned positive = 0; positive < 1u << FKS_MAX_SLOTS; positive++) {
    bool mirrored = slots->n_leptons && !(positive >> slots->n_partons & 1);
    plan->signs[positive] = __builtin_parity((mirrored ? ~positive : positive) & slots->polarised) ? -1 : 1;
  }
}

static void add_term(fks_plan *plan, int value, fks_weight weight) {
  unsigned parts = 0;
  for (int part = 0; part < FKS_WEIGHT_PARTS; part++)
    parts |= (unsigned)(weight.of[part] != 0) << part;
  if (!parts)
    return;
  plan->parts |= parts;
  plan->terms[plan->n_terms++] = (fks_summand){weight, value, value * sizeof(vreal)};
  plan->needed |= UINT64_C(1) << value;
}

void fks_plan_add_weight(fks_plan *plan, const fks_crossed *crossed, int value, fks_weight weight) {
  for (int part = 0; part < FKS_WEIGHT_PARTS; part++)
    weight.of[part] *= crossed->average;
  add_term(plan, value, weight);
}

void fks_plan_add(fks_plan *plan, const fks_crossed *crossed, int value, double weight) {
  fks_plan_add_weight(plan, crossed, value, (fks_weight){{[FKS_CONSTANT] = weight}});
}

/* An odd term is paired with itself, at half its weight. */
void fks_plan_end_subprocess(fks_plan *plan) {
  int first = plan->first_term[plan->amplitudes.n_subprocesses++], end = plan->n_terms;
  plan->first_term[plan->amplitudes.n_subprocesses] = end;
  for (int k = first; k < end; k += 2) {
    const fks_summand *a = &plan->terms[k], *b = k + 1 < end ? a + 1 : a;
    double share = a == b ? 0.5 : 1;
    plan->pairs[plan->n_pairs++] =
        (fks_summand_pair){.weight = {share * a->weight.of[FKS_CONSTANT], share * b->weight.of[FKS_CONSTANT]},
                           .offset = {a->offset, b->offset}};
  }
  plan->ends[plan->amplitudes.n_subprocesses - 1] = plan->pairs + plan->n_pairs;
}

static void add_sum(const fks_plan *parts, const fks_subprocess_sum *sum, fks_plan *plan) {
  fks_weight total[FKS_MAX_VALUES] = {0}, size[FKS_MAX_VALUES] = {0};
  for (const struct fks_sum_part *share = sum->shares; share < sum->shares + sum->n_shares; share++)
    for (int k = parts->first_term[share->index]; k < parts->first_term[share->index + 1]; k++)
      for (int part = 0; part < FKS_WEIGHT_PARTS; part++) {
        double weight = share->weight * parts->terms[k].weight.of[part];
        total[parts->terms[k].value].of[part] += weight;
        size[parts->terms[k].value].of[part] += fabs(weight);
      }
  for (int value = 0; value < FKS_MAX_VALUES; value++) {
    for (int part = 0; part < FKS_WEIGHT_PARTS; part++)
      if (fabs(total[value].of[part]) < CANCELLED * size[value].of[part])
        total[value].of[part] = 0;
    add_term(plan, value, total[value]);
  }
  fks_plan_end_subprocess(plan);
}

fksjet_status fks_plan_sum_up(const fks_amplitudes *amplitudes, const fks_subprocess_sum *sums, int n_sums,
                              fks_arena *arena, const fks_amplitudes **summed, fksjet_error *error) {
  const fks_plan *parts = fks_plan_of(amplitudes);
  int most_terms = 0;
  for (const fks_subprocess_sum *sum = sums; sum < sums + n_sums; sum++)
    for (const struct fks_sum_part *share = sum->shares; share < sum->shares + sum->n_shares; share++)
      most_terms += parts->first_term[share->index + 1] - parts->first_term[share->index];
  fks_plan *plan = fks_plan_new(parts, n_sums, most_terms, arena);
  if (!plan)
    return fks_out_of_memory(error);
  for (int n = 0; n < n_sums; n++)
    add_sum(parts, &sums[n], plan);
  *summed = &plan->amplitudes;
  return FKSJET_OK;
}

int fks_four_quark_value(const fks_crossed *crossed) {
  int quarks = fks_quark_pairing(crossed, crossed->quark[0], crossed->quark[1]);
  int lines = fks_quark_pairing(crossed, crossed->quark[0], crossed->antiquark[0]);
  return crossed->identical ? fks_identical_value(quarks) : fks_distinct_value(lines, quarks);
}

enum { MOST_SETS = 2 };

FKS_INLINE vreal value_at(const vreal *values, uint16_t offset) {
  return *(const vreal *)((const char *)values + offset);
}

FKS_INLINE vreal pair_sum(const fks_summand_pair *pair, const vreal *values) {
  return pair->weight[0] * value_at(values, pair->offset[0]) +
         pair->weight[1] * value_at(values, pair->offset[1]);
}

FKS_INLINE void sum_plain(const fks_plan *plan, int n_sets, const vreal *const *values, vreal *const *sums) {
  const fks_summand_pair *pair = plan->pairs;
  const fks_summand_pair *const *ends = plan->ends;
  for (long n = 0, count = plan->amplitudes.n_subprocesses; n < count; n++) {
    vreal sum[MOST_SETS] = {0};
    for (; pair < ends[n]; pair++) {
      FKS_UNROLL
      for (int set = 0; set < n_sets; set++)
        sum[set] += pair_sum(pair, values[set]);
    }
    FKS_UNROLL
    for (int set = 0; set < n_sets; set++)
      sums[set][n] = sum[set];
  }
}

FKS_INLINE vreal weight_at(const fks_summand *term, unsigned parts, const fks_propagator_ratio *heavy) {
  const double *of = term->weight.of;
  if (parts == 1 << FKS_CHI2)
    return of[FKS_CHI2] * heavy->chi2;
  vreal even = of[FKS_CONSTANT] + of[FKS_RE_CHI] * heavy->chi.re + of[FKS_CHI2] * heavy->chi2;
  return parts >> FKS_IM_CHI & 1 ? even + of[FKS_IM_CHI] * heavy->chi.im : even;
}

/* Two terms at a time, which halves the chain of additions. The weights have no other than these `parts`. */
FKS_INLINE void sum_chiral(const fks_plan *plan, const fks_kinematics *kinematics, unsigned parts, int n_sets,
                           const vreal *const *values, vreal *const *sums) {
  fks_propagator_ratio heavy =
      fks_heavy_propagator(&plan->model, kinematics, plan->slots.leg + plan->slots.n_partons);
  const fks_summand *terms = plan->terms, *term = terms;
  const int *first_term = plan->first_term;
  for (long n = 0, count = plan->amplitudes.n_subprocesses; n < count; n++) {
    vreal sum[MOST_SETS] = {0}, other[MOST_SETS] = {0};
    const fks_summand *end = terms + first_term[n + 1];
    if ((first_term[n + 1] - first_term[n]) & 1) {
      FKS_UNROLL
      for (int set = 0; set < n_sets; set++)
        sum[set] = weight_at(term, parts, &heavy) * value_at(values[set], term->offset);
      term++;
    }
    for (; term < end; term += 2) {
      FKS_UNROLL
      for (int set = 0; set < n_sets; set++) {
        sum[set] += weight_at(term, parts, &heavy) * value_at(values[set], term[0].offset);
        other[set] += weight_at(term + 1, parts, &heavy) * value_at(values[set], term[1].offset);
      }
    }
    FKS_UNROLL
    for (int set = 0; set < n_sets; set++)
      sums[set][n] = sum[set] + other[set];
  }
}

FKS_INLINE void sum_sets(const fks_plan *plan, const fks_kinematics *kinematics, int n_sets,
                         const vreal *const *values, vreal *const *sums) {
  const unsigned all = (1 << FKS_WEIGHT_PARTS) - 1, imaginary = 1 << FKS_IM_CHI;
  if (!fks_is_chiral(&plan->model))
    sum_plain(plan, n_sets, values, sums);
  else if (plan->parts == 1 << FKS_CHI2)
    sum_chiral(plan, kinematics, 1 << FKS_CHI2, n_sets, values, sums);
  else if (plan->parts & imaginary)
    sum_chiral(plan, kinematics, all, n_sets, values, sums);
  else
    sum_chiral(plan, kinematics, all - imaginary, n_sets, values, sums);
}

void fks_plan_sum(const fks_plan *plan, const fks_kinematics *kinematics, const vreal *values, vreal *sums) {
  sum_sets(plan, kinematics, 1, &values, &sums);
}

void fks_plan_sum_two(const fks_plan *plan, const fks_kinematics *kinematics, const vreal *const values[2],
                      vreal *const sums[2]) {
  sum_sets(plan, kinematics, 2, (const vreal *[]){values[0], values[1]}, (vreal *[]){sums[0], sums[1]});
}
