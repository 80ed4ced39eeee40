#include "phasespace/point.h"

void fks_point_kinematics(const fks_space *space, const fks_point *point, int n_partons,
                          fks_kinematics *kinematics) {
  int n = 0;
  for (int side = 0; side < 2; side++)
    kinematics->p[n++] = point->incoming[side];
  for (int i = 0; i < n_partons; i++)
    kinematics->p[n++] = point->partons[i];
  if (space->card->collision == FKS_COLLISION_DIS)
    kinematics->p[n++] = point->scattered;
  kinematics->n_momenta = n;
  fks_kinematics_complete(kinematics);
}

/* The Breit frame's axes in the laboratory: time is along q + 2 x_bj P, the hadron moves along -q,
 * and the leptons have their transverse momentum along x. */
static void breit_axes(const fks_card *card, const fks_frame *frame, vmomentum axes[4]) {
  int side = fks_hadron_side(card);
  double sign = fks_beam_sign(side), lepton_minus = 2 * card->beams[!side].energy;
  vreal sine, cosine, zero = {0}, y = frame->y_bj;
  v_sincos_pi(2 * frame->lepton_azimuth, &sine, &cosine);
  vreal q = v_sqrt(frame->q2), inverse_q = 1 / q, root = v_sqrt(1 - y);
  vreal plus = q / lepton_minus, minus = y * lepton_minus * inverse_q;
  vmomentum minus_q = p_from_light_cone(sign, plus, -minus, root * cosine, root * sine);
  vreal hadron_plus = 4 * card->beams[side].energy * frame->x_bj * inverse_q;
  axes[0] = p_subtract(p_from_light_cone(sign, hadron_plus, zero, zero, zero), minus_q);
  axes[1] = p_from_light_cone(sign, -root * hadron_plus, zero, cosine, sine);
  axes[2] = (vmomentum){zero, -sine, cosine, zero};
  axes[3] = p_scale(v_splat(sign), minus_q);
}

void fks_frame_event(const fks_space *space, const fks_frame *frame, fks_event *event) {
  const fks_card *card = space->card;
  event->y_photon = frame->flux_y[card->beams[0].kind != FKS_BEAM_PHOTON];
  if (card->collision != FKS_COLLISION_DIS)
    return;
  event->q2 = frame->q2;
  event->x_bj = frame->x_bj;
  event->y_bj = frame->y_bj;
  breit_axes(card, frame, event->to_lab);
}

void fks_point_event(const fks_frame *frame, const fks_point *point, int n_partons, fks_event *event) {
  vreal inverse = 1 / frame->boost;
  for (int i = 0; i < n_partons; i++)
    event->partons[i] = p_boost_z(point->partons[i], frame->boost, inverse);
}
