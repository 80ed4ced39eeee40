/* The NMHV terms of a part, sorted by their minors. Cuts whose minors differ only by a common divisor are one
 * cell of the Grassmannian, and share their numerators in every helicity. */
#pragma once

#include "amplitude/recursion/bcfw/orderings.h"
#include "amplitude/recursion/bcfw/superamplitude.h"

enum { FKS_MAX_TRIPLES = FKS_BCFW_MAX_LEGS * (FKS_BCFW_MAX_LEGS - 1) * (FKS_BCFW_MAX_LEGS - 2) / 6 };

enum { FKS_TWINS = 2 }; /* helicities that are summed together, and so share the loads of the weights */

/* plain^2 x flavoured, or plain^4 without fermions. It lacks the sign of fks_eta_legs. */
typedef struct {
  uint16_t plain, flavoured;
} fks_bcfw_numerator;

/* weight x the numerators from this one on, in strides */
typedef struct {
  uint16_t weight, numerator;
} fks_bcfw_term;

/* The ordered amplitudes of several twins, one vector after another, without the terms that vanish in both.
 */
typedef struct {
  int n_numerators, n_terms;
  fks_bcfw_numerator *numerators;  /* FKS_TWINS for each cell */
  int n_with[FKS_MAX_R_TERMS + 1]; /* how many orderings have so many terms */
  uint16_t *places;                /* of the first twin's orderings, by their rising number of terms */
  fks_bcfw_term *terms;
} fks_bcfw_sums;

typedef struct fks_cells fks_cells;

fks_cells *fks_cells_new(fks_algebra *algebra, const fks_content *content, fks_arena *arena);

/* The orderings are numbered from 0, and may come in any order. */
void fks_add_ordering(fks_cells *cells, int number, const int *order);

int fks_count_cells(const fks_cells *cells);

/* Of one part. A helicity whose sign is 0 gives 0. */
typedef struct {
  const fks_cells *cells;
  fks_eta_legs helicities[FKS_TWINS];
} fks_twins;

enum { FKS_MOST_VECTORS = 32 }; /* of one fks_bcfw_sums */

/* False when memory runs out. */
bool fks_find_sums(int count, const fks_twins *twins, fks_bcfw_sums *sums, fks_arena *arena);
