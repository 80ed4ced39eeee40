/* The coefficient functions of deep inelastic scattering, and the splitting functions that their logarithms
 * of the scales need. Each takes an incoming parton to the quark or antiquark that is struck. */
#pragma once

#include "structure/distribution.h"

/* The cross section is [1 + (1 - y)^2] F_2 - y^2 F_L + [1 - (1 - y)^2] x F_3. In a polarised hadron the same
 * places are those of g_4, g_L and 2 x g_1, up to signs. */
typedef enum { FKS_F2, FKS_FL, FKS_F3, FKS_STRUCTURES } fks_structure;

typedef enum {
  FKS_PLUS,     /* a quark to itself, plus to its antiquark */
  FKS_MINUS,    /* the difference of those */
  FKS_SINGLET,  /* a quark to any one quark or antiquark of a new pair: 1 / 2 nf of the usual function */
  FKS_OF_GLUON, /* a gluon to the same */
  FKS_FLAVOUR_CLASSES,
} fks_flavour_class;

typedef struct {
  fks_kernel *of[FKS_FLAVOUR_CLASSES]; /* NULL for 0 */
} fks_kernel_row;

/* At mu_R = mu_F = Q. */
typedef struct {
  fks_kernel_row one_loop, two_loops;
} fks_coefficients;

/* df / d ln(mu^2) = P x f. */
typedef struct {
  fks_kernel_row one_loop, two_loops;
  fks_kernel *gluon_from_quark, *gluon_from_gluon; /* at one loop */
} fks_evolution;

/* The singlet and the gluon are left out where the sum over the struck partons cancels them. */
fks_coefficients fks_unpolarised_coefficients(fks_structure structure);
fks_coefficients fks_polarised_coefficients(fks_structure structure);
fks_evolution fks_unpolarised_evolution(void);
fks_evolution fks_polarised_evolution(void);
