/* Running a program for one helicity in each lane. */
#pragma once

#include "amplitude/loop/fields.h"
#include "amplitude/loop/integrals.h"
#include "amplitude/loop/program.h"

/* Of each leg: 1 for a negative helicity, as an outgoing particle, and -1 for a positive one. */
typedef struct {
  vreal of[FKS_LOOP_MAX_LEGS];
} fks_chiralities;

typedef struct {
  const fks_loop_program *program;
  fks_loop_momenta *momenta;
  vreal *integrals;
  vfield *currents;
  /* Of chirality 1. A lepton current has its lepton's, and then its antilepton's. */
  vspinor spinors[FKS_LOOP_MAX_LEGS + 1];
  fks_chiralities chiralities;
} fks_loop_evaluation;

/* Brings the currents up to date after these legs have changed: those of the tree alone, or all. */
void fks_update_currents(const fks_loop_evaluation *evaluation, fks_leg_set changed, bool for_loops);

/* tree[class][colour]: its coordinates. */
void fks_evaluate_tree(const fks_loop_evaluation *evaluation, vcomplex *tree);

/* loop[class][colour]: the overlaps with the tree's colours of the bare amplitude over g^2 / (16 pi^2), in
 * the four-dimensional helicity scheme and without its absorptive part. */
void fks_evaluate_loop(const fks_loop_evaluation *evaluation, vcomplex *loop);

/* Rough counts of operations on vectors. */
double fks_tree_operations(const fks_loop_program *program);
double fks_loop_operations(const fks_loop_program *program);
