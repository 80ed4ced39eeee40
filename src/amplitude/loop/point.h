/* One group at one set of momenta, ready to be evaluated in any helicity. */
#pragma once

#include "amplitude/loop/interference.h"

typedef struct {
  const fks_loop_list *list;
  const fks_loop_group *group;
  const fks_kinematics *kinematics;
  vcomplex *tree, *projected;
  vreal mu2;
  vmomentum p[FKS_MAX_MOMENTA]; /* in the rest frame of the partons and photons */
  vreal logs[FKS_LOOP_MAX_LEGS * (FKS_LOOP_MAX_LEGS - 1) / 2]; /* ln(s_ij / mu^2) of the coloured pairs */
  fks_loop_evaluation evaluation;
  fks_interference interference;
} fks_loop_point;

int fks_loop_point_scratch(const fks_loop_program *program);

void fks_loop_point_init(fks_loop_point *point, const fks_loop_list *list, const fks_loop_group *group,
                         const fks_kinematics *kinematics, vreal mu2, vreal *scratch);

/* Finds the integrals and the spinors, with all momenta multiplied by `stretch`. */
void fks_loop_point_prepare(fks_loop_point *point, double stretch, fks_integral_method *method);

/* Of one of the group's helicities, in all lanes. */
fks_chiralities fks_chiralities_of(const fks_loop_group *group, int helicity);

/* These choose the helicity, and find its tree. The first comes from the helicity before it in the
 * group's list, and may leave out the currents that only loops need. */
void fks_loop_point_step(fks_loop_point *point, int helicity, bool for_loops);
void fks_loop_point_choose(fks_loop_point *point, const fks_chiralities *chiralities);

/* These add the helicity and its mirror image to the group's sums: the tree, the sum over the pairs of
 * T_i.T_j ln(s_ij / mu^2), and the finite part of the bare loop in the four-dimensional helicity scheme. */
void fks_loop_point_add_tree(const fks_loop_point *point, vreal *sums);
void fks_loop_point_add_correlated(const fks_loop_point *point, vreal *sums);
void fks_loop_point_add_loop(const fks_loop_point *point, vreal *sums);
