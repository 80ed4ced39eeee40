#include "phasespace/point.h"

void fks_point_kinematics(const fks_legs *legs, const fks_point *point, fks_kinematics *kinematics) {
  fks_kinematics_of(point->p, legs->count, NULL, kinematics);
}

/* The Breit frame's axes in the laboratory: time is along q + 2 x_bj P, the hadron moves along -q,
 * and the leptons have their transverse momentum along x. */
static void breit_axes(const fks_process *process, const fks_frame *frame, vmomentum axes[4]) {
  int side = fks_hadron_side(process);
  double sign = fks_beam_sign(side), lepton_minus = 2 * process->sources[!side].energy;
  vreal sine, cosine, zero = {0}, y = frame->y_bj;
  v_sincos_pi(2 * frame->lepton_azimuth, &sine, &cosine);
  vreal q = v_sqrt(frame->q2), inverse_q = 1 / q, root = v_sqrt(1 - y);
  vreal plus = q / lepton_minus, minus = y * lepton_minus * inverse_q;
  vmomentum minus_q = p_from_light_cone(sign, plus, -minus, root * cosine, root * sine);
  vreal hadron_plus = 4 * process->sources[side].energy * frame->x_bj * inverse_q;
  axes[0] = p_subtract(p_from_light_cone(sign, hadron_plus, zero, zero, zero), minus_q);
  axes[1] = p_from_light_cone(sign, -root * hadron_plus, zero, cosine, sine);
  axes[2] = (vmomentum){zero, -sine, cosine, zero};
  axes[3] = p_scale(v_splat(sign), minus_q);
}

void fks_frame_event(const fks_process *process, const fks_frame *frame, fks_event *event) {
  event->y_photon = frame->flux_y[!process->sources[0].is_photon];
  event->y_second_beam = frame->flux_y[1];
  event->x_pom = frame->flux_y[fks_side_of_pomeron(process)];
  event->half_x = event->half_y = v_splat(0);
  event->direction = v_splat(process->mirrored ? -1 : 1);
  if (process->map != FKS_MAP_DIS)
    return;
  event->q2 = frame->q2;
  event->x_bj = frame->x_bj;
  event->y_bj = frame->y_bj;
  breit_axes(process, frame, event->to_lab);
}

void fks_point_event(const fks_legs *legs, const fks_frame *frame, const fks_point *point, fks_event *event) {
  vreal inverse = 1 / frame->boost;
  for (int i = 0; i < legs->n_partons; i++)
    event->partons[i] = p_boost_z(fks_outgoing(point)[i], frame->boost, inverse);
  for (int i = legs->n_partons; i < legs->n_recoiling; i++)
    event->colourless[i - legs->n_partons] = p_boost_z(fks_outgoing(point)[i], frame->boost, inverse);
}

/* The analysis sees an annihilation at rest, which it is not if the beams' energies differ. */
vmomentum fks_in_laboratory(const fks_process *process, const fks_frame *frame, const fks_event *event,
                            vmomentum p) {
  vreal boost = frame->boost;
  if (process->frame == FKS_FRAME_CENTRE_OF_MASS)
    boost *= sqrt(process->sources[0].energy / process->sources[1].energy);
  p = p_boost_z(p, boost, 1 / boost);
  if (process->frame != FKS_FRAME_BREIT)
    return p;
  const vmomentum *axes = event->to_lab;
  return p_add(p_add(p_scale(p.e, axes[0]), p_scale(p.x, axes[1])),
               p_add(p_scale(p.y, axes[2]), p_scale(p.z, axes[3])));
}
