/* The squared amplitudes of a group's members from an on-shell formula. */
#pragma once

#include "amplitude/recursion/bcfw/formula.h"
#include "amplitude/recursion/point.h"

fks_bcfw_request fks_bcfw_request_for(const fks_recursion_list *list, const fks_bg_group *of_list);

/* NULL when memory runs out. */
const fks_bcfw_group *fks_bcfw_group_new(const fks_recursion_list *list, const fks_bg_group *of_list,
                                         const fks_bcfw_formula *formula, fks_arena *arena);

typedef struct {
  const vreal *pair_weights; /* in the order of fks_colour_correlations_new; NULL for the tree alone */
  int spin_leg;
  const vmomentum *polarisation;
  vreal *tree, *colour, *spin; /* as in fks_amplitude_methods */
} fks_bcfw_call;

/* Returns the lanes whose results cannot be trusted. */
vmask fks_bcfw_evaluate(const fks_bcfw_group *group, const fks_bg_point *point, const fks_bcfw_call *call,
                        vreal *scratch);

/* In vectors, and the rough number of operations of the tree in a run. */
int fks_bcfw_scratch(const fks_bcfw_group *group, bool correlated);
double fks_bcfw_operations(const fks_bcfw_group *group);
