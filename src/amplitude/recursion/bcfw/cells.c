#include "amplitude/recursion/bcfw/cells.h"

#include <assert.h>
#include <string.h>

enum { MAX_CUTS = 105 }; /* of seven legs, if two keep their places */

typedef struct {
  fks_product of[FKS_MAX_TRIPLES];
} minors;

typedef struct {
  fks_cut cut;
  fks_product divisor;
  int cell;
} known_cut;

typedef struct {
  fks_product weight;
  int cell;
} cell_term;

struct fks_cells {
  fks_algebra *algebra;
  bool has_fermions;
  int n_legs, n_cuts, n_cells, n_orderings;
  known_cut cuts[MAX_CUTS];
  minors cells[MAX_CUTS];
  cell_term terms[FKS_MAX_ORDERINGS][FKS_MAX_R_TERMS];
};

fks_cells *fks_cells_new(fks_algebra *algebra, const fks_content *content, fks_arena *arena) {
  fks_cells *cells = fks_new(arena, fks_cells, 1);
  if (cells) {
    cells->algebra = algebra;
    cells->has_fermions = content->n_lines;
    cells->n_legs = fks_bcfw_legs(content);
  }
  return cells;
}

static fks_product minor_of(const minors *all, int a, int b, int c) {
  if (a > b)
    return fks_negated(minor_of(all, b, a, c));
  if (b > c)
    return fks_negated(minor_of(all, a, c, b));
  return all->of[c * (c - 1) * (c - 2) / 6 + b * (b - 1) / 2 + a];
}

/* Returns their common divisor, which is taken out of them. */
static fks_product find_minors(const fks_cells *cells, const fks_cut *cut, minors *all) {
  fks_product divisor = {0};
  int count = 0;
  for (int c = 0; c < cells->n_legs; c++)
    for (int b = 0; b < c; b++)
      for (int a = 0; a < b; a++, count++) {
        all->of[count] = fks_minor(cells->algebra, cut, a, b, c);
        divisor = fks_common_divisor(divisor, all->of[count]);
      }
  while (count--)
    all->of[count] = fks_times_power(all->of[count], divisor, -1);
  return divisor;
}

static bool are_the_same(const minors *a, const minors *b) {
  for (int i = 0; i < FKS_MAX_TRIPLES; i++)
    if (!fks_equal_up_to_sign(&a->of[i], &b->of[i]))
      return false;
  return true;
}

static const known_cut *find_or_add(fks_cells *cells, const fks_cut *cut) {
  for (const known_cut *known = cells->cuts; known < cells->cuts + cells->n_cuts; known++)
    if (!memcmp(&known->cut, cut, sizeof *cut))
      return known;
  assert(cells->n_cuts < MAX_CUTS);
  minors *own = &cells->cells[cells->n_cells];
  known_cut *added = &cells->cuts[cells->n_cuts++];
  *added = (known_cut){*cut, find_minors(cells, cut, own), 0};
  while (!are_the_same(&cells->cells[added->cell], own))
    added->cell++;
  cells->n_cells += added->cell == cells->n_cells;
  return added;
}

void fks_add_ordering(fks_cells *cells, int number, const int *order) {
  fks_r_term r_terms[FKS_MAX_R_TERMS];
  fks_r_terms(cells->algebra, cells->n_legs, order, r_terms);
  for (int i = 0; i < fks_count_r_terms(cells->n_legs); i++) {
    const known_cut *cut = find_or_add(cells, &r_terms[i].cut);
    cells->terms[number][i] = (cell_term){fks_times_power(r_terms[i].weight, cut->divisor, 4), cut->cell};
  }
  cells->n_orderings++;
}

static fks_bcfw_numerator numerator_of(const fks_cells *cells, int cell, const fks_eta_legs *legs) {
  const minors *all = &cells->cells[cell];
  fks_product plain = minor_of(all, legs->plain[0], legs->plain[1], legs->plain[2]), flavoured[2];
  for (int i = 0; i < 2; i++)
    flavoured[i] = minor_of(all, legs->flavoured[i][0], legs->flavoured[i][1], legs->flavoured[i][2]);
  if (!legs->sign || !plain.sign || !flavoured[0].sign || !flavoured[1].sign)
    return (fks_bcfw_numerator){.plain = FKS_BCFW_ZERO};
  plain.sign = 1;
  return (fks_bcfw_numerator){
      (uint16_t)fks_value_of(cells->algebra, plain),
      (uint16_t)(cells->has_fermions ? fks_value_of_pair(cells->algebra, flavoured[0], flavoured[1]) : 0)};
}

/* `places` gets the first numerator of each cell, or -1. */
static void find_numerators(const fks_cells *cells, const fks_eta_legs *helicities, fks_bcfw_sums *sums,
                            int *places) {
  for (int cell = 0; cell < cells->n_cells; cell++) {
    bool vanishes = true;
    for (int i = 0; i < FKS_TWINS; i++) {
      sums->numerators[sums->n_numerators + i] = numerator_of(cells, cell, &helicities[i]);
      vanishes &= sums->numerators[sums->n_numerators + i].plain == FKS_BCFW_ZERO;
    }
    places[cell] = vanishes ? -1 : sums->n_numerators;
    sums->n_numerators += vanishes ? 0 : FKS_TWINS;
  }
}

static int count_terms(const fks_cells *cells, int ordering, const int *places) {
  int count = 0;
  for (int i = 0; i < fks_count_r_terms(cells->n_legs); i++)
    count += places[cells->terms[ordering][i].cell] >= 0;
  return count;
}

static void add_terms(const fks_cells *cells, int ordering, const int *places, fks_bcfw_sums *sums) {
  for (int i = 0; i < fks_count_r_terms(cells->n_legs); i++) {
    const cell_term *term = &cells->terms[ordering][i];
    if (places[term->cell] >= 0)
      sums->terms[sums->n_terms++] = (fks_bcfw_term){(uint16_t)fks_value_of(cells->algebra, term->weight),
                                                     (uint16_t)(FKS_BCFW_STRIDE * places[term->cell])};
  }
}

int fks_count_cells(const fks_cells *cells) {
  return cells->n_cells;
}

bool fks_find_sums(int count, const fks_twins *twins, fks_bcfw_sums *sums, fks_arena *arena) {
  int n_orderings = twins->cells->n_orderings, n_cells = 0;
  for (int i = 0; i < count; i++)
    n_cells += twins[i].cells->n_cells;
  *sums = (fks_bcfw_sums){
      .numerators = fks_new(arena, fks_bcfw_numerator, FKS_TWINS * n_cells),
      .places = fks_new(arena, uint16_t, count * n_orderings),
      .terms = fks_new(arena, fks_bcfw_term, count * n_orderings * fks_count_r_terms(twins->cells->n_legs))};
  if (!sums->numerators || !sums->places || !sums->terms)
    return false;
  int places[FKS_MOST_VECTORS / FKS_TWINS][MAX_CUTS] = {0}, done = 0;
  for (int i = 0; i < count; i++)
    find_numerators(twins[i].cells, twins[i].helicities, sums, places[i]);
  for (int n_terms = 0; n_terms <= FKS_MAX_R_TERMS; n_terms++)
    for (int i = 0; i < count; i++)
      for (int ordering = 0; ordering < n_orderings; ordering++)
        if (count_terms(twins[i].cells, ordering, places[i]) == n_terms) {
          sums->n_with[n_terms]++;
          sums->places[done++] = (uint16_t)(FKS_TWINS * i * n_orderings + ordering);
          add_terms(twins[i].cells, ordering, places[i], sums);
        }
  return true;
}
