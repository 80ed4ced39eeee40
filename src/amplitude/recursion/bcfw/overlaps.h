/* The matrices of grams.h, in either precision (number.h). */
#pragma once

#include "amplitude/recursion/bcfw/orthonormal.h"
#include "amplitude/recursion/bcfw/vectors.h"
#include "amplitude/recursion/colour_sum.h"
#include "amplitude/recursion/triangle.h"

FKS_INLINE n_products sum_products(int size, const number *a, const number *b) {
  n_products sum = n_first_product(a[0], b[0]);
#pragma GCC unroll 3
  for (int i = 1; i < size; i++)
    sum = n_next_product(sum, a[i], b[i]);
  return sum;
}

FKS_INLINE real_number real_overlap(int size, const number *a, const number *b) {
  if (size == 1) /* all other sizes are even */
    return n_sum_of_parts(n_by_parts(*a, *b));
  number even = n_by_parts(a[0], b[0]), odd = n_by_parts(a[1], b[1]);
  for (int i = 2; i < size; i += 2) {
    even = n_add(even, n_by_parts(a[i], b[i]));
    odd = n_add(odd, n_by_parts(a[i + 1], b[i + 1]));
  }
  return n_sum_of_parts(n_add(even, odd));
}

/* The vectors of a batch, with their images under one half of a symmetric matrix. Without images that is the
 * unit matrix, and their squared norms are known. */
typedef struct {
  int size;
  const number *vectors, *images;
  const real_number *norms;
} vector_run;

FKS_INLINE real_number square_of(vector_run run, int vector) {
  int at = vector * run.size;
  return run.images ? real_overlap(run.size, run.vectors + at, run.images + at) : run.norms[vector];
}

FKS_INLINE number overlap_of(vector_run run, int left, int right) {
  int size = run.size, a = left * size, b = right * size;
  if (!run.images)
    return n_conjugate_total(sum_products(size, run.vectors + a, run.vectors + b));
  return n_scale(n_splat((coefficient)0.5),
                 n_add(n_conjugate_total(sum_products(size, run.vectors + a, run.images + b)),
                       n_conjugate_total(sum_products(size, run.images + a, run.vectors + b))));
}

/* The entry that is being added to stays in a register. */
typedef struct {
  number sum, *gram;
  int entry;
} open_entry;

FKS_INLINE open_entry open_gram(number *gram) {
  return (open_entry){gram[0], gram, 0};
}

FKS_INLINE void close_entry(open_entry open) {
  open.gram[open.entry] = open.sum;
}

FKS_INLINE number with_signs(const fks_bcfw_overlap *item, number value) {
  value = item->conjugated ? n_conjugate(value) : value;
  return item->left.negated != item->right.negated ? n_negative(value) : value;
}

FKS_INLINE void add_to_gram(const fks_bcfw_overlap *item, number value, open_entry *open) {
  if (item->entry != open->entry) {
    close_entry(*open);
    *open = (open_entry){open->gram[item->entry], open->gram, item->entry};
  }
  open->sum = n_add(open->sum, value);
}

/* All the MHV amplitudes of a part are multiples of one vector. */
FKS_INLINE void add_mhv(const fks_bcfw_formula *formula, const number *values, vector_run run, number *gram) {
  const fks_bcfw_overlaps *overlaps = &formula->batches->overlaps;
  number of_parts[FKS_MAX_PARTS][FKS_MAX_PARTS];
  for (int b = 0; b < formula->n_parts; b++)
    for (int a = 0; a <= b; a++)
      of_parts[a][b] = a == b ? n_without_im(square_of(run, a)) : overlap_of(run, a, b);
  open_entry open = open_gram(gram);
  for (const fks_bcfw_overlap *item = overlaps->items, *end = item + overlaps->count; item < end; item++) {
    number left = value_at(values, item->left.value),
           colour = of_parts[item->left.vector][item->right.vector];
    if (item->diagonal)
      add_to_gram(item, n_scale(n_norm(left), colour), &open);
    else
      add_to_gram(
          item,
          with_signs(item,
                     n_multiply(n_multiply(n_conjugate(left), value_at(values, item->right.value)), colour)),
          &open);
  }
  close_entry(open);
}

FKS_INLINE void add_nmhv(const fks_bcfw_batch *batch, vector_run run, number *gram) {
  int first = batch->first_vector;
  open_entry open = open_gram(gram);
  for (const fks_bcfw_overlap *item = batch->overlaps.items, *end = item + batch->overlaps.count; item < end;
       item++)
    if (item->diagonal)
      add_to_gram(item, n_without_im(square_of(run, item->left.vector - first)), &open);
    else
      add_to_gram(item,
                  with_signs(item, overlap_of(run, item->left.vector - first, item->right.vector - first)),
                  &open);
  close_entry(open);
}

FKS_INLINE void add_batch(const fks_bcfw_formula *formula, const fks_bcfw_batch *batch, const number *values,
                          vector_run run, number *gram) {
  if (batch == formula->batches)
    add_mhv(formula, values, run, gram);
  else
    add_nmhv(batch, run, gram);
}

FKS_INLINE void add_colour(int size, const fks_bcfw_formula *formula, const fks_bcfw_batch *batch,
                           const fks_bcfw_layout *at, number *values, const number *vectors) {
  number *images = values + at->images;
  for (int i = 0; i < batch->n_vectors * size; i += size)
    apply_triangle(values + at->matrix, true, size, vectors + i, images + i);
  add_batch(formula, batch, values, (vector_run){size, vectors, images, NULL},
            values + at->grams + fks_gram_size(formula));
}

static number amplitude_of(const number *values, const fks_bcfw_amplitude *amplitude) {
  number value = value_at(values, amplitude->value);
  return amplitude->conjugated ? n_conjugate(value) : value;
}

FKS_INLINE void add_flips(int size, const fks_bcfw_grams *grams, const number *values, const number *vectors,
                          number *gram) {
  const fks_bcfw_overlaps *flips = &grams->formula->flips[grams->gluon];
  number phase = n_of(*grams->phase);
  const number phases[] = {phase, n_scale(n_splat((coefficient)grams->mirror_sign), phase)};
  open_entry open = open_gram(gram);
  for (const fks_bcfw_overlap *item = flips->items, *end = item + flips->count; item < end; item++) {
    const fks_bcfw_amplitude *left = &item->left, *right = &item->right;
    bool mixed = left->conjugated != right->conjugated;
    n_products products = sum_products(size, vectors + left->vector * size, vectors + right->vector * size);
    number overlap = mixed ? n_total(products) : n_conjugate_total(products);
    if (left->value != FKS_BCFW_ONE)
      overlap = n_multiply(overlap, mixed ? value_at(values, left->value)
                                          : n_conjugate(value_at(values, left->value)));
    overlap = n_multiply(right->conjugated ? n_conjugate(overlap) : overlap, phases[mixed]);
    if (right->value != FKS_BCFW_ONE)
      overlap = n_multiply(overlap, amplitude_of(values, right));
    overlap = with_signs(item, overlap);
    add_to_gram(item, item->diagonal ? n_without_im(n_re(n_add(overlap, overlap))) : overlap, &open);
  }
  close_entry(open);
}

static void clear(int count, number *gram) {
  number zero = {0};
  __asm__("" : "+m"(zero)); /* or the compiler calls memset */
  for (int i = 0; i < count; i++)
    gram[i] = zero;
}

static void widen(int count, vreal factor, const number *gram, vcomplex *result) {
  for (int i = 0; i < count; i++)
    result[i] = c_scale(factor, n_widened(gram[i]));
}

static void weigh_pairs(const fks_bcfw_grams *grams, number *matrix) {
  const fks_bg_process *process = grams->formula->process;
  fks_weigh_correlations(&process->basis, process->colour_correlations, grams->pair_weights, (vreal *)matrix);
  for (int i = 0; sizeof(number) == sizeof(vreal) && i < fks_triangle(process->basis.size); i++)
    *(real_number *)&matrix[i] = n_real_of(*(vreal *)&matrix[i]);
}

/* `factor` undoes the unit of the brackets. */
FKS_INLINE void square_vectors(int size, const fks_bcfw_grams *grams, vreal factor, number *values) {
  const fks_bcfw_formula *formula = grams->formula;
  bool correlated = grams->pair_weights;
  fks_bcfw_layout at = fks_bcfw_layout_of(formula, correlated);
  number *gram = values + at.grams;
  int n_entries = fks_gram_size(formula);
  clear(at.vectors - at.grams, gram);
  if (correlated)
    weigh_pairs(grams, values + at.matrix);
  for (const fks_bcfw_batch *batch = formula->batches; batch < formula->batches + formula->n_batches;
       batch++) {
    if (!batch->overlaps.count)
      continue;
    number *vectors = values + at.vectors + (correlated ? batch->first_vector * size : 0);
    real_number norms[FKS_MOST_VECTORS];
    find_vectors(formula, batch, &at, values, vectors);
    if (correlated)
      add_colour(size, formula, batch, &at, values, vectors);
    orthonormalise(formula, batch->n_vectors, vectors, norms);
    add_batch(formula, batch, values, (vector_run){size, vectors, NULL, norms}, gram);
  }
  widen(n_entries, factor, gram, grams->tree);
  if (!correlated)
    return;
  widen(n_entries, factor, gram + n_entries, grams->colour);
  if (grams->gluon < 0)
    return;
  clear(n_entries, gram);
  add_flips(size, grams, values, values + at.vectors, gram);
  widen(n_entries, factor, gram, grams->flip);
}

/* The smallest sizes are constants. */
FKS_INLINE void find_grams(const fks_bcfw_grams *grams, vreal unit, number *values) {
  vreal factor = unit * unit;
  for (int leg = 5; leg < grams->formula->n_legs; leg++)
    factor *= unit * unit;
  int size = grams->formula->process->basis.size;
  if (size == 2)
    square_vectors(2, grams, factor, values);
  else if (size == 4)
    square_vectors(4, grams, factor, values);
  else
    square_vectors(size, grams, factor, values);
}
