/* A list of subprocesses, in the recursion's groups, whose members differ only in their flavours. */
#pragma once

#include "amplitude/amplitudes.h"
#include "amplitude/loop/program.h"
#include "amplitude/recursion/list.h"

/* What multiplies a class of diagrams; all 0 if the flavours forbid it. */
typedef struct {
  double photon;   /* without a Z or a W */
  double heavy[2]; /* times their propagator and lepton coupling, by the quark's helicity: positive first */
} fks_class_coupling;

typedef struct {
  int subprocess;
  fks_class_coupling couplings[FKS_LOOP_MAX_CLASSES];
} fks_loop_member;

typedef struct {
  const fks_loop_program *program;
  int legs[FKS_LOOP_MAX_LEGS]; /* where each leg of the program is in fks_kinematics */
  double average;              /* over the initial states */
  fks_polarised polarised;
  int n_helicities; /* those of the program that some member has a tree for */
  fks_leg_set helicities[FKS_LOOP_MAX_HELICITIES];
  int n_members;
  fks_loop_member *members;
} fks_loop_group;

typedef struct {
  fks_amplitudes base;
  const fks_amplitudes *trees;
  fks_model model; /* with a Z or a W only where there is a lepton current */
  int leptons[2];  /* the momenta that count as an outgoing lepton and antilepton, or -1 */
  double lepton_heavy[2];
  bool is_polarised;
  double exact_chance; /* that an estimate computes the loops, and not just their approximation */
  int n_groups;
  fks_loop_group *groups;
} fks_loop_list;

/* A group's sums over helicities: one for each member, and in a polarised list the same again with the
 * factors h. The first, whose trees are positive, are the scale of the second. */
static inline int fks_count_sums(const fks_loop_list *list, const fks_loop_group *group) {
  return (list->is_polarised ? 2 : 1) * group->n_members;
}

/* The anomalous dimensions; that of the gluon is also the beta function. */
static inline double fks_loop_gamma(const fks_loop_list *list, bool is_gluon) {
  return is_gluon ? 11.0 / 6 * FKS_CA - 2.0 / 3 * FKS_TF * list->model.flavours : 1.5 * FKS_CF;
}

/* Of alpha_s in the tree. */
static inline int fks_strong_power(const fks_content *content) {
  return fks_coloured_legs(content) - 2;
}

/* What the bare loop gains, over the tree and without colour correlations, when ln mu^2 grows by 1. */
static inline double fks_colourless_pole(const fks_loop_list *list, const fks_content *content) {
  return (fks_strong_power(content) - content->n_gluons) * fks_loop_gamma(list, true) -
         2 * content->n_lines * fks_loop_gamma(list, false);
}
