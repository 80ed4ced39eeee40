/* From the partial amplitudes of a group to the squared amplitudes of its members. */
#pragma once

#include "amplitude/recursion/point.h"

/* One evaluation of a group. It adds to the outputs, which are indexed by subprocess. */
typedef struct {
  const fks_bg_group *group;
  const fks_bg_program *program;
  const int *legs; /* the group's, or with its gluons in another order */
  fks_polarised polarised;
  double weight;
  vreal *tree;

  /* NULL where not wanted. The weights are in the order of fks_colour_correlations_new, and `spin`
   * gets the helicities at which the last gluon is in its second state. */
  const vreal *pair_weights;
  vreal *colour, *spin;
} fks_bg_squaring;

/* `work` is the program's, with the states of the vectors loaded, and then more scratch. */
void fks_bg_square(fks_bg_point *point, const fks_bg_squaring *squaring, vreal *work);

/* Adds the helicities that the tree of a process with `has_mhv` leaves out. */
void fks_bg_square_mhv(const fks_bg_point *point, const fks_bg_squaring *squaring, vreal *work);

/* The size of `work` in vectors, and the rough number of operations. */
int fks_bg_square_scratch(const fks_bg_group *group, const fks_bg_program *program, bool correlated);
double fks_bg_square_operations(const fks_bg_group *group, const fks_bg_program *program);
double fks_bg_square_mhv_operations(const fks_bg_group *group);
