/* Squared amplitudes of a list of subprocesses, all evaluated at the same momenta so that they can
 * share work. This is all that the subtraction knows of a process.
 *
 * Values are summed over final and averaged over initial spins and colours, with g_s = e = 1, and
 * have no flux factor and no factor for identical particles. */
#pragma once

#include "amplitude/loop_counts.h"
#include "base/arena.h"
#include "base/error.h"
#include "process/flavours.h"
#include "process/kinematics.h"
#include "process/model.h"

typedef struct fks_amplitudes fks_amplitudes;

typedef struct {
  vreal mu2;
  vmask lanes;   /* the others are not needed */
  uint64_t seed; /* not 0: an unbiased estimate that depends on it will do */
  fks_loop_counts *counts;
} fks_loop_call;

/* A weighted sum of a list's subprocesses. */
typedef struct {
  int n_shares;
  struct fks_sum_part {
    int index;
    double weight;
  } * shares;
} fks_subprocess_sum;

/* A list is read-only once made. Each call takes `scratch_size` vectors of scratch, and writes one
 * value for each subprocess to each of its outputs. */
typedef struct {
  void (*tree)(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
               vreal *tree);

  /* A cheaper, unbiased estimate of the tree, from helicities or colours drawn with `seed`. NULL
   * where the sum is the quicker way to a given precision. */
  void (*sampled_tree)(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, uint64_t seed,
                       vreal *scratch, vreal *tree);

  /* The tree, and correlated ones:
   *   colour = sum over coloured legs i < j of pair_weights[i][j] <M| T_i.T_j |M>;
   *   spin = the tree with the gluon on `spin_leg` polarised along `polarisation`, a real unit vector
   *     orthogonal to its momentum. Two orthogonal ones add up to the tree. It is 0 for a
   *     subprocess without a gluon there, and is left alone if `spin_leg` is -1. On a polarised leg it is
   *     finite and has no meaning. */
  void (*correlated)(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                     const vreal (*pair_weights)[FKS_MAX_LEGS], int spin_leg, const vmomentum *polarisation,
                     vreal *scratch, vreal *tree, vreal *colour, vreal *spin);

  /* The finite part c0 |M|^2 of 2 Re(M* M_loop) = (alpha_s / 2 pi) (4 pi)^eps / Gamma(1 - eps)
   * (c2 / eps^2 + c1 / eps + c0) |M|^2, in MS-bar and the 't Hooft-Veltman scheme at the scale mu^2.
   * NULL where there is none. */
  void (*loop)(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, const fks_loop_call *call,
               vreal *scratch, vreal *finite);

  /* Makes a list that has these sums in place of subprocesses, and needs no more scratch. NULL unless that
   * is quicker than adding the values. */
  fksjet_status (*sum_up)(const fks_amplitudes *amplitudes, const fks_subprocess_sum *sums, int n_sums,
                          fks_arena *arena, const fks_amplitudes **summed, fksjet_error *error);
} fks_amplitude_methods;

/* The first member of each implementation's own structure. */
struct fks_amplitudes {
  fks_amplitude_methods methods;
  int n_subprocesses;
  int scratch_size;
  bool isotropic; /* every linear polarisation of a gluon is known to have half of the tree */
  /* Rough nanoseconds a point for the whole list, from counts of operations and never from a
   * clock: they steer the sampling, which must be reproducible. */
  double tree_cost, sampled_tree_cost, loop_cost;
};

typedef enum {
  FKS_NEED_TREE,
  FKS_NEED_CORRELATED, /* and the tree */
  FKS_NEED_LOOP,       /* and both of those */
} fks_amplitude_need;

typedef struct {
  fks_model model;
  int n_legs; /* 2 + the final-state partons */
  int n_subprocesses;
  const fks_flavours *subprocesses;
  fks_amplitude_need need;
  fks_colourless colourless;
  /* On each of these incoming legs, the mean over its helicities h = +1 and -1 is taken with a factor h. All
   * methods then give such differences, which have either sign and may vanish. */
  fks_leg_set polarised;
} fks_amplitude_request;
