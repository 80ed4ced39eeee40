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

/* element of the vector = the sum of factor x ordered amplitude */
typedef struct {
  int ordering;
  double factor;
} fks_bcfw_share;

typedef struct {
  int pairing, line_with_boson;
  int n_orderings;
  uint16_t *parke_taylor;  /* the value of each ordering */
  const uint8_t *n_shares; /* by element. NULL where the ordered amplitudes are the elements. */
  const fks_bcfw_share *shares;
} fks_bcfw_part;

/* One part of one helicity amplitude: a value times a vector, or the conjugate of that. */
typedef struct {
  int16_t vector; /* -1 where it vanishes */
  uint16_t value;
  bool conjugated;
} fks_bcfw_amplitude;

/* gram[entry] += <left|right>, or its conjugate. */
typedef struct {
  fks_bcfw_amplitude left, right;
  uint8_t entry;
  bool conjugated, diagonal;
} fks_bcfw_overlap;

typedef struct {
  int count;
  fks_bcfw_overlap *items;
} fks_bcfw_overlaps;

/* NMHV helicities with the same parts. They have FKS_BATCH vectors for each part, from `first_vector` on. */
typedef struct {
  int n_helicities, n_parts, first_vector;
  fks_leg_set helicities[FKS_BATCH];
  const fks_bcfw_part *parts[FKS_MAX_PARTS];
  fks_bcfw_sums sums[FKS_MAX_PARTS];
  fks_bcfw_overlaps overlaps;
} fks_bcfw_batch;

/* The square is a sum over Hermitian matrices between the parts. There is one for each sector, which is a
 * choice of the fermions' helicities and of the polarised legs' sign, with leg 0 positive, and stands for its
 * mirror image too.
 *
 * The first vectors, one for each part, are the Parke-Taylor denominators of all the MHV helicities. */
typedef struct {
  const fks_bg_process *process;
  bool chiral; /* or else the couplings know no helicity, and sectors do not tell the fermions' apart */
  int n_legs, n_parts, n_batches, n_vectors, n_sectors, most_numerators;
  fks_bcfw_part parts[FKS_MAX_PARTS];
  fks_leg_set sectors[FKS_MAX_SECTORS];
  fks_steps steps;
  fks_bcfw_batch *batches;
  const double *cholesky; /* fks_colour_cholesky_new */
  fks_bcfw_overlaps mhv;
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
