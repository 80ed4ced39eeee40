/* A list of subprocesses whose loops are a provider's. Private to blha/. */
#pragma once

#include "amplitude/amplitudes.h"
#include "amplitude/blha/library.h"

typedef struct {
  fks_blha_legs legs; /* in the order of fks_kinematics */
  const fks_blha_process *process;
  int order[FKS_BLHA_MAX_LEGS]; /* the process's leg i is our leg order[i] */
  double born_factor;           /* the provider's Born over our tree */
  double loop_unit;             /* its loop over its Born, for a coefficient of 1 */
} fks_blha_subprocess;

typedef struct fks_blha_list {
  fks_amplitudes amplitudes;
  const fks_amplitudes *trees;
  const fks_amplitudes *closed; /* our own loops, to check the provider's; NULL where there are none */
  const fks_card *card;
  fks_model model;
  const fks_blha_library *library;
  fks_blha_subprocess *subprocesses;
  int n_legs; /* as in the request */
  struct fks_blha_list *next;
} fks_blha_list;

/* The tree, and the poles' coefficients over it, for each subprocess (poles.c). */
typedef struct {
  vreal tree, c2, c1;
} fks_blha_expected;

int fks_blha_scratch_size(const fks_amplitudes *trees);
const fks_blha_expected *fks_blha_expect(const fks_blha_list *list, const fks_kinematics *kinematics,
                                         vreal mu2, vreal *scratch);

/* The size against which errors of c2, c1 and c0 are relative. */
static inline double fks_blha_size(const fks_blha_expected *expected, int lane) {
  return fabs(expected->c2[lane]) + fabs(expected->c1[lane]);
}

/* The momenta in the frame where providers are most at home: the centre of mass, with leg 0 along +z
 * (frame.c). */
typedef struct {
  vmomentum p[FKS_MAX_MOMENTA];
  vreal mu;
} fks_blha_frame;

void fks_blha_find_frame(const fks_kinematics *kinematics, vreal mu2, fks_blha_frame *frame);

/* Attempts after the first are at the point turned about z, which changes only the rounding errors. */
enum { FKS_BLHA_ATTEMPTS = 3 };
fks_blha_result fks_blha_attempt(const fks_blha_list *list, int subprocess, const fks_blha_frame *frame,
                                 int lane, int attempt);

/* The list's method (loop.c). */
void fks_blha_loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                   const fks_loop_call *call, vreal *scratch, vreal *finite);

/* Holds the provider against our own amplitudes, and finds each subprocess's two factors (checks.c). */
fksjet_status fks_blha_check(fks_blha_list *list, fksjet_error *error);
