/* The colour vectors of a formula at one set of momenta, in either precision (number.h). */
#pragma once

#include "amplitude/recursion/bcfw/values.h"

FKS_INLINE number numerator_of(const fks_bcfw_numerator *n, const number *values, bool has_fermions) {
  number plain = value_at(values, n->plain);
  if (!has_fermions) {
    number square = n_multiply(plain, plain);
    return n_multiply(square, square);
  }
  return n_times_square(value_at(values, n->flavoured), plain);
}

FKS_INLINE void find_numerators(const fks_bcfw_sums *sums, const number *restrict values, bool has_fermions,
                                number *restrict numerators) {
  for (const fks_bcfw_numerator *n = sums->numerators, *end = n + sums->n_numerators; n < end;
       n += FKS_TWINS) {
    UNROLL
    for (int i = 0; i < FKS_TWINS; i++)
      *numerators++ = numerator_of(n + i, values, has_fermions);
  }
}

FKS_INLINE void sum_terms(int n_terms, const fks_bcfw_term *terms, const number *restrict values,
                          const number *restrict numerators, int stride, number *restrict ordered) {
  n_products sums[FKS_TWINS] = {0};
  UNROLL
  for (int t = 0; t < n_terms; t++) {
    number weight = value_at(values, terms[t].weight);
    UNROLL
    for (int i = 0; i < FKS_TWINS; i++) {
      number numerator = value_at(numerators + i, terms[t].numerator);
      sums[i] = t ? n_next_product(sums[i], weight, numerator) : n_first_product(weight, numerator);
    }
  }
  UNROLL
  for (int i = 0; i < FKS_TWINS; i++)
    ordered[i * stride] = n_total(sums[i]);
}

static __attribute__((noinline)) void find_nmhv(const fks_bcfw_formula *formula, const fks_bcfw_sums *sums,
                                                const number *values, number *numerators, number *ordered) {
  if (formula->process->basis.content.n_lines)
    find_numerators(sums, values, true, numerators);
  else
    find_numerators(sums, values, false, numerators);
  const fks_bcfw_term *terms = sums->terms;
  const uint16_t *place = sums->places;
  int stride = formula->parts->n_orderings;
  UNROLL
  for (int n_terms = 0; n_terms <= FKS_MAX_R_TERMS; n_terms++)
    for (const uint16_t *end = place + sums->n_with[n_terms]; place < end; place++, terms += n_terms)
      sum_terms(n_terms, terms, values, numerators, stride, ordered + *place);
}

static void find_mhv(const fks_bcfw_formula *formula, const number *values, number *ordered) {
  for (const fks_bcfw_part *part = formula->parts; part < formula->parts + formula->n_parts; part++)
    for (int i = 0, count = part->n_orderings; i < count; i++)
      *ordered++ = value_at(values, part->parke_taylor[i]);
}

/* From the ordered amplitudes of a part to the colour basis. */
FKS_INLINE void share_out(int count, const fks_bcfw_part *part, int size, const number *restrict ordered,
                          number *restrict vectors) {
  const coefficient *factor = n_coefficients(part->factors);
  const uint8_t *ordering = part->orderings, *n_shares = part->n_shares;
  for (int element = 0, stride = part->n_orderings; element < size; element++) {
    number sums[FKS_TWINS] = {0};
    for (const uint8_t *end = ordering + n_shares[element]; ordering < end; ordering++, factor++) {
      UNROLL
      for (int i = 0; i < count; i++)
        sums[i] = n_add_scaled(sums[i], n_splat(*factor), ordered[i * stride + *ordering]);
    }
    UNROLL
    for (int i = 0; i < count; i++)
      vectors[i * size + element] = sums[i];
  }
}

/* The same by a dense matrix, for few enough orderings to stay in registers. */
FKS_INLINE void share_few_out(int count, const fks_bcfw_part *part, int size, int n_orderings,
                              const number *restrict ordered, number *restrict vectors) {
  const coefficient *row = n_coefficients(part->matrix);
  UNROLL
  for (int element = 0; element < size; element++, row += n_orderings) {
    UNROLL
    for (int i = 0; i < count; i++) {
      number sum = n_scale(n_splat(row[0]), ordered[i * n_orderings]);
      UNROLL
      for (int k = 1; k < n_orderings; k++)
        sum = n_add_scaled(sum, n_splat(row[k]), ordered[i * n_orderings + k]);
      vectors[i * size + element] = sum;
    }
  }
}

/* `count` vectors in a row have the same part. */
FKS_INLINE void share_batch_out(int count, const fks_bcfw_formula *formula, const fks_bcfw_batch *batch,
                                const number *ordered, number *vectors) {
  int size = formula->process->basis.size, n_orderings = formula->parts->n_orderings;
  for (int i = 0, end = batch->n_vectors / count; i < end; i++) {
    const fks_bcfw_part *part = &formula->parts[batch->parts[i]];
    if (size == 2 && n_orderings == 1)
      share_few_out(count, part, 2, 1, ordered, vectors);
    else if (size == 4 && n_orderings == 3)
      share_few_out(count, part, 4, 3, ordered, vectors);
    else
      share_out(count, part, size, ordered, vectors);
    ordered += count * n_orderings;
    vectors += count * size;
  }
}

static __attribute__((noinline)) void find_vectors(const fks_bcfw_formula *formula,
                                                   const fks_bcfw_batch *batch, const fks_bcfw_layout *at,
                                                   number *values, number *vectors) {
  bool shared = formula->parts->n_shares;
  number *ordered = shared ? values + at->ordered : vectors;
  if (batch == formula->batches) {
    find_mhv(formula, values, ordered);
    if (shared)
      share_batch_out(1, formula, batch, ordered, vectors);
  } else {
    find_nmhv(formula, &batch->sums, values, values + at->numerators, ordered);
    if (shared)
      share_batch_out(FKS_TWINS, formula, batch, ordered, vectors);
  }
}
