/* What the trees and the loops of 2 -> 2 share. tools/amplitudes/one_loop.py derives the formulas of both.
 *
 * Each pairing of the slots is a channel. The invariants have their signs here, and the weights have the
 * sign of each crossed fermion. */
#pragma once

#include "amplitude/closed/invariants.h"

/* The values of four partons; quark pairs go by fks_pair. With photons, a value is the quarks' channel. */
enum {
  FKS_BORN_GLUONS,
  FKS_BORN_QUARK_PAIR,
  FKS_BORN_FOUR_QUARKS = FKS_BORN_QUARK_PAIR + 6,
  FKS_BORN_VALUES = FKS_BORN_FOUR_QUARKS + FKS_FOUR_QUARK_VALUES,
};

typedef struct {
  vreal s[3], inverse[3];
  double
      sign[3]; /* that the polarised legs give the trees with equal helicities in each pair of the channel */
} fks_channels;

FKS_INLINE fks_channels fks_channels_of(const fks_plan *plan, const fks_kinematics *kinematics) {
  const fks_slots *slots = &plan->slots;
  fks_channels x;
  FKS_UNROLL
  for (int p = 0; p < 3; p++)
    x.s[p] = slots->sign[0] * slots->sign[p + 1] * kinematics->s[slots->leg[0]][slots->leg[p + 1]];
  vreal all = 1 / (x.s[0] * x.s[1] * x.s[2]);
  FKS_UNROLL
  for (int p = 0; p < 3; p++) {
    x.inverse[p] = all * (x.s[(p + 1) % 3] * x.s[(p + 2) % 3]);
    x.sign[p] = fks_plan_sign(plan, 1 | 2 << p);
  }
  return x;
}

/* The two pairs of a channel, as values. */
static inline int fks_born_pair(int channel, int second) {
  return second ? fks_pair(fks_other_pair(channel, 0), fks_other_pair(channel, 1)) : fks_pair(0, channel + 1);
}

/* The weights of T_i.T_j for the two pairs of each channel. */
typedef struct {
  vreal of[3][2];
} fks_channel_weights;

/* Identical flavours get only their interference. */
void fks_born_colour(const fks_channels *x, const fks_channel_weights *weights, vreal *tree, vreal *colour);

void fks_born_partons_loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                           const fks_loop_call *call, vreal *scratch, vreal *finite);
void fks_born_photons_loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                           const fks_loop_call *call, vreal *scratch, vreal *finite);
