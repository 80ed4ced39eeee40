/* The order alpha_s^2 of the structure functions at any scales, tabulated in z. */
#pragma once

#include <stdbool.h>

#include "base/arena.h"
#include "structure/kernels.h"

/* What a kernel is the coefficient of, with F = ln(muF^2 / Q^2) and R = ln(muR^2 / Q^2). */
typedef enum {
  FKS_TIMES_ONE,
  FKS_TIMES_F,
  FKS_TIMES_R,
  FKS_TIMES_FF,
  FKS_TIMES_RF,
  FKS_SCALE_POWERS
} fks_scale_power;

typedef struct {
  fks_distribution of[FKS_STRUCTURES][FKS_FLAVOUR_CLASSES][FKS_SCALE_POWERS];
} fks_second_order;

void fks_second_order_at(bool polarised, const fks_argument *x, fks_second_order *kernels);

/* The nodes are evenly spaced in the eighth root of ln(1 / z), in which the logarithms of both ends are
 * smooth. The first has 1 - z = 1e-8, and stands for all that is beyond. */
#define FKS_FIRST_ROOT 0.1
#define FKS_ROOT_STEP 0.01

typedef struct {
  int n_nodes;
  /* z times the regular part, at each node; NULL for a kernel that vanishes. */
  const double *regular[FKS_STRUCTURES][FKS_FLAVOUR_CLASSES][FKS_SCALE_POWERS];
  fks_endpoint ends[FKS_STRUCTURES][FKS_FLAVOUR_CLASSES][FKS_SCALE_POWERS];
} fks_structure_table;

/* For z down to `least_z`. False without memory. */
bool fks_structure_table_init(fks_structure_table *table, bool polarised, int flavours, double least_z,
                              fks_arena *arena);
