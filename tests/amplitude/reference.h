/* The reference amplitudes of tests/data/amplitudes, with legs in the order of fks_kinematics.
 * A fault in reading them fails the running test. */
#pragma once

#include "amplitude/amplitudes.h"

enum { REFERENCE_POINTS = 3 };

#define REFERENCE_TREE_TOLERANCE 1e-11   /* relative */
#define REFERENCE_COLOUR_TOLERANCE 1e-11 /* of the tree, as is the next */
#define REFERENCE_LOOP_TOLERANCE 1e-7

typedef struct {
  double p[FKS_MAX_MOMENTA][4]; /* E, x, y, z */
  double tree;
  double colour[FKS_MAX_LEGS][FKS_MAX_LEGS]; /* <T_i.T_j> / tree; symmetric; 0 without colour */
  double mu2, c2, c1, c0, c0_nosinglet, c0_nf0;
} reference_point;

typedef struct {
  char name[64]; /* the file's, without ".txt" */
  bool has_loop;
  int n_legs;    /* as in fks_amplitude_request */
  int n_momenta; /* one more in DIS */
  fks_flavours flavours;
  reference_point points[REFERENCE_POINTS];
} reference_process;

/* One process, by a name such as "loop_u_g_to_u_g". */
reference_process reference_read(const char *name);

/* All of them in the order of their names. Returns their number. */
int reference_read_all(fks_arena *arena, reference_process **processes);

/* The same physics with leg i taken from leg order[i], which keeps incoming legs incoming. */
reference_process reference_reordered(const reference_process *process, const int *order);

/* E, x, y and z of each particle. The lanes take the points in turn. */
typedef const double (*momentum_list)[4];
fks_kinematics kinematics_in_turn(int n_momenta, const momentum_list *points, int n_points);

/* Lane k holds point (first_point + k) % REFERENCE_POINTS. */
fks_kinematics reference_kinematics(const reference_process *process, int first_point);
vreal reference_mu2(const reference_process *process, int first_point);

/* c0 with the lightest `flavours` quarks in the loops. */
double reference_c0(const reference_point *point, int flavours);
