/* The free parameters of the subtraction, on which no cross section depends. */
#pragma once

#include <math.h>
#include <stdbool.h>

typedef enum { FKS_PARTITION_SMOOTH, FKS_PARTITION_KT, FKS_PARTITION_CONE } fks_partition_kind;

typedef struct {
  double xi_cut, delta_i, delta_o;
  double technical_cut; /* the least energy fraction that is drawn; the least u is 1e-4 of it */
  fks_partition_kind partition;
  double partition_r;
  const char *partition_jets; /* the jet generator: the definition that gave the two above, or NULL */
  double jet_r; /* of the smooth partition: the radius at which partons compete; 0 for partition_r */
  bool slicing;
} fks_subtraction;

/* How a photon's densities are factorised. Their term and the pointlike one depend on it, but not the sum. */
typedef enum { FKS_SCHEME_UNSTATED, FKS_SCHEME_MSBAR, FKS_SCHEME_DIS_GAMMA } fks_photon_scheme;

/* The relative resolution at which a Born is cut whose singularity a weight damps. */
static inline double fks_born_cut(double technical_cut) {
  return technical_cut / 10;
}

/* The same for a Born that its projection cancels. What is left out goes as the square of this. */
static inline double fks_projected_cut(double technical_cut) {
  return sqrt(fks_born_cut(technical_cut));
}
