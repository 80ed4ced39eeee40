/* From amplitudes by class and colour to a value for each member of a group. */
#pragma once

#include "amplitude/loop/evaluation.h"
#include "amplitude/loop/list.h"

typedef struct {
  const fks_loop_list *list;
  const fks_loop_group *group;
  const fks_chiralities *chiralities;
  vcomplex heavy_ratio; /* the Z's or the W's propagator over the photon's */
} fks_interference;

/* projected[class][a] = sum_b <a|b> tree[class][b] */
void fks_project_tree(const fks_loop_program *program, const vcomplex *tree, vcomplex *projected);

/* The same with the sum over the pairs of weights[pair] T_i.T_j between the colours. */
void fks_project_correlated(const fks_loop_program *program, const vreal *weights, const vcomplex *tree,
                            vcomplex *projected);

/* Adds Re <tree|projected> to the group's sums (fks_count_sums), for this helicity and its mirror image, with
 * the couplings and the average over initial states. `projected` has the first `n_classes` classes. */
void fks_add_interference(const fks_interference *interference, const vcomplex *tree,
                          const vcomplex *projected, int n_classes, vreal *sums);
