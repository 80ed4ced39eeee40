/* A cheap function that follows the finite part of the loop, as a control variate for it. */
#pragma once

#include "amplitude/loop/list.h"

/* What the approximation of c0 has a fitted coefficient for. Those of a ring are averaged over the rings,
 * with L = ln(|s| / Q^2) and Q^2 the geometric mean of the coloured pairs' invariants. */
typedef enum {
  FKS_FIT_CONSTANT,
  FKS_FIT_GLUONS, /* their number */
  FKS_FIT_LINES,  /* that of the quark lines */
  FKS_FIT_BOXES,  /* the finite part of N = 4 super-Yang-Mills theory, by the quarks among a box's massless
                     corners */
  FKS_FIT_BOXES_OF_ONE_QUARK,
  FKS_FIT_BOXES_OF_TWO_QUARKS,
  FKS_FIT_QUARK_BOXES, /* those of its boxes that span a quark line, near the limits where QCD lacks them */
  FKS_FIT_DIPOLE_LOGS, /* L of neighbours that share a colour */
  FKS_FIT_DIPOLE_SQUARES,
  FKS_FIT_TIMELIKE_DIPOLES,
  FKS_FIT_INCOMING_DIPOLES,
  FKS_FIT_LINE_LOGS,    /* L of the two ends of a quark line without the boson */
  FKS_FIT_LINE_SQUARES, /* the square of that, less pi^2 if it is timelike */
  FKS_FIT_TIMELIKE_LINES,
  FKS_FIT_ANNIHILATIONS,     /* 1 if both ends of the boson's line come in */
  FKS_FIT_ANNIHILATION_LOGS, /* their L */
  FKS_FIT_CHANNEL_LOGS,      /* the sum of L of the boson with either end of its line */
  FKS_FIT_CHANNEL_PRODUCTS,  /* their product */
  FKS_FIT_VIRTUAL_BOSONS,    /* 1 for a lepton current */
  FKS_FIT_VIRTUALITY_LOGS,   /* its own L */
  FKS_FIT_BOSON_LINE_BOXES,  /* as the quark boxes, from any gluon across the boson's line */
  FKS_FIT_SUBLEADING_BOXES,  /* those with both ends of that line as massless corners, beside any gluon */
  FKS_FIT_TERMS
} fks_fit_term;

typedef struct {
  double of[2][FKS_FIT_TERMS]; /* without a boson, and with one */
} fks_loop_fit;

/* From bench/stages/fit_loops.c. */
extern const fks_loop_fit FKS_LOOP_FIT;

/* For five or six legs, of which at most one is a boson. */
bool fks_has_approximation(const fks_content *content);

/* Linear in the fit. The dependence on mu is exact. */
void fks_approximate_loops(const fks_loop_list *list, const fks_loop_fit *fit,
                           const fks_kinematics *kinematics, vreal mu2, vreal *scratch, vreal *finite);

/* In vectors, and rough operations. */
int fks_approximation_scratch(const fks_loop_list *list);
double fks_approximation_operations(const fks_loop_program *program);
