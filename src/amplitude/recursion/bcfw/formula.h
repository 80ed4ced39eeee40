/* All that is prepared for the on-shell amplitudes of one content: how to find their vectors in colour space,
 * and which overlaps of those make the square. */
#pragma once

#include "amplitude/recursion/bcfw/cells.h"
#include "amplitude/recursion/polarised.h"
#include "amplitude/recursion/process.h"

enum {
  FKS_MAX_PARTS = 4,    /* two pairings, with the boson on either line */
  FKS_MAX_SECTORS = 12, /* of four quarks and two leptons, beside a polarised gluon */
};

/* The same table in both precisions. */
typedef struct {
  const double *precise;
  const float *rough;
} fks_both_precisions;

typedef struct {
  int pairing, line_with_boson;
  int n_orderings;
  uint16_t *parke_taylor; /* the value of each ordering */

  /* An element of the vector is the sum of its shares, factor x ordered amplitude. NULL where the ordered
   * amplitudes are the elements. */
  const uint8_t *n_shares, *orderings;
  fks_both_precisions factors;
  fks_both_precisions matrix; /* of the same factors, by element and then by ordering */
} fks_bcfw_part;

/* One part of one helicity amplitude: a value times a vector, perhaps negated and conjugated. */
typedef struct {
  int16_t vector; /* -1 where it vanishes */
  uint16_t value;
  bool negated, conjugated;
} fks_bcfw_amplitude;

/* gram[entry] += <left|right>, or its conjugate. */
typedef struct {
  fks_bcfw_amplitude left, right;
  uint8_t entry;
  bool conjugated, diagonal;
} fks_bcfw_overlap;

/* Sorted by entry. */
typedef struct {
  int count;
  fks_bcfw_overlap *items;
} fks_bcfw_overlaps;

/* As many helicities as the first cache holds. NMHV ones are twins, with two vectors for each of their parts.
 */
typedef struct {
  int first_vector, n_vectors;
  uint8_t parts[FKS_MOST_VECTORS / FKS_TWINS];
  fks_bcfw_sums sums;
  fks_bcfw_overlaps overlaps;
} fks_bcfw_batch;

/* The square is a sum over Hermitian matrices between the parts. There is one for each sector, which is a
 * choice of the fermions' helicities and of the polarised legs' sign, with leg 0 positive, and stands for its
 * mirror image too.
 *
 * The first batch has all the MHV helicities. Its vectors, one for each part, are the Parke-Taylor
 * denominators. */
typedef struct {
  const fks_bg_process *process;
  bool chiral; /* or else the couplings know no helicity, and sectors do not tell the fermions' apart */
  int n_legs, n_parts, n_batches, n_vectors, n_sectors, most_vectors, most_numerators;
  fks_bcfw_part parts[FKS_MAX_PARTS];
  fks_leg_set sectors[FKS_MAX_SECTORS];
  fks_steps steps;
  fks_bcfw_batch *batches;
  fks_both_precisions cholesky;               /* fks_colour_cholesky_new */
  fks_bcfw_overlaps flips[FKS_BCFW_MAX_LEGS]; /* between the two helicities of each gluon */
} fks_bcfw_formula;

/* For the parts a <= b. */
static inline int fks_gram_entry(const fks_bcfw_formula *formula, int sector, int a, int b) {
  return sector * fks_triangle(formula->n_parts) + fks_triangle(b) + a;
}

static inline int fks_gram_size(const fks_bcfw_formula *formula) {
  return formula->n_sectors * fks_triangle(formula->n_parts);
}

bool fks_bcfw_covers(const fks_content *content);

typedef struct {
  const fks_bg_process *process;
  uint32_t carriers[2];     /* the pairings that are needed with the boson on either line, or on none */
  bool chiral, left_handed; /* as in fks_bcfw_formula and fks_w_lines */
  fks_leg_set polarised;    /* as in fks_polarised */
} fks_bcfw_request;

/* NULL when memory runs out. */
const fks_bcfw_formula *fks_bcfw_formula_new(const fks_bcfw_request *request, fks_arena *arena);

/* On vectors, for the tree, roughly. */
double fks_bcfw_formula_operations(const fks_bcfw_formula *formula);
