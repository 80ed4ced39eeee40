/* A point of phase space. Its momenta are given in a working frame that its events and
 * counter-events share: the rest frame of the Born's recoiling legs or, where there is only one of
 * them, the Breit frame. Incoming partons and photons move along the z axis there. */
#pragma once

#include "phasespace/space.h"
#include "process/event.h"
#include "process/kinematics.h"

typedef struct {
  vreal mass;      /* the paper's sqrt(S): the Born partons' mass, or Q in the Breit frame */
  vreal boost;     /* multiplies E + pz on the way to the frame of the analysis */
  vreal flux_y[2]; /* the photon's or pomeron's share of a beam's energy; 1 without a flux */
  vreal q2, x_bj, y_bj;
  vreal lepton_azimuth; /* in the laboratory, in turns */
} fks_frame;

typedef struct {
  vreal log_x[2];               /* of a parton within its hadron or photon; 0 for a photon or a lepton */
  vmomentum p[FKS_MAX_MOMENTA]; /* by leg */
} fks_point;

static inline const vmomentum *fks_outgoing(const fks_point *point) {
  return point->p + FKS_FIRST_OUTGOING;
}

/* +1 or -1: the way that a beam moves along z. */
static inline double fks_beam_sign(int side) {
  return side ? -1 : 1;
}

/* From the components E + sign pz and E - sign pz. */
static inline vmomentum p_from_light_cone(double sign, vreal plus, vreal minus, vreal x, vreal y) {
  return (vmomentum){0.5 * (plus + minus), x, y, 0.5 * sign * (plus - minus)};
}

/* Multiplies E + pz by `factor`, whose inverse is given too. */
static inline vmomentum p_boost_z(vmomentum p, vreal factor, vreal inverse) {
  return p_from_light_cone(1, factor * (p.e + p.z), inverse * (p.e - p.z), p.x, p.y);
}

void fks_point_kinematics(const fks_legs *legs, const fks_point *point, fks_kinematics *kinematics);

/* The part of an event that does not depend on its partons. */
void fks_frame_event(const fks_process *process, const fks_frame *frame, fks_event *event);

void fks_point_event(const fks_legs *legs, const fks_frame *frame, const fks_point *point, fks_event *event);

/* From the working frame. `event` has what fks_frame_event gives. */
vmomentum fks_in_laboratory(const fks_process *process, const fks_frame *frame, const fks_event *event,
                            vmomentum p);
