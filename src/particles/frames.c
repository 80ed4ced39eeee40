#include "particles/frames.h"

/* As phasespace/ has it: the hadron keeps its direction, and the lepton's pT is along x. */
static bool find_breit_frame(const fks_process *process, fks_four_vector lepton, fks_setting *setting) {
  int side = fks_hadron_side(process);
  double sign = side ? -1 : 1, pt = hypot(lepton.x, lepton.y);
  fks_four_vector hadron = fks_scaled_vector(process->sources[side].energy, (fks_four_vector){1, .z = sign}),
                  beam = fks_scaled_vector(process->sources[!side].energy, (fks_four_vector){1, .z = -sign}),
                  photon = fks_plus_times(beam, -1, lepton);
  setting->hadron_sign = sign;
  setting->q2 = 2 * fks_minkowski_dot(beam, lepton);
  setting->y_bj = fks_minkowski_dot(hadron, photon) / fks_minkowski_dot(hadron, beam);
  setting->x_bj = setting->q2 / (2 * fks_minkowski_dot(hadron, photon));
  if (!(pt > 0 && setting->q2 > 0 && setting->y_bj > 0))
    return false;
  double q = sqrt(setting->q2);
  fks_four_vector t = fks_scaled_vector(1 / q, fks_plus_times(photon, 2 * setting->x_bj, hadron)),
                  z = fks_scaled_vector(-sign / q, photon),
                  x = fks_plus_times(fks_plus_times(lepton, -fks_minkowski_dot(lepton, t), t),
                                     fks_minkowski_dot(lepton, z), z);
  setting->axes[0] = t;
  setting->axes[1] = fks_scaled_vector(1 / sqrt(-fks_minkowski_dot(x, x)), x);
  setting->axes[2] = (fks_four_vector){.x = -lepton.y / pt, .y = lepton.x / pt};
  setting->axes[3] = z;
  return true;
}

bool fks_find_setting(const fks_process *process, const fks_four_vector *leptons, fks_setting *setting) {
  *setting = (fks_setting){.axes = {{.e = 1}, {.x = 1}, {.y = 1}, {.z = 1}}};
  for (int k = 0; k < fks_count_leptons(process); k++)
    setting->leptons[k] = leptons[k];
  if (process->frame == FKS_FRAME_CENTRE_OF_MASS) {
    double rapidity = 0.5 * log(process->sources[0].energy / process->sources[1].energy);
    setting->axes[0] = (fks_four_vector){cosh(rapidity), .z = sinh(rapidity)};
    setting->axes[3] = (fks_four_vector){sinh(rapidity), .z = cosh(rapidity)};
  }
  return process->frame != FKS_FRAME_BREIT || find_breit_frame(process, leptons[0], setting);
}

fks_four_vector fks_seen_in(const fks_setting *setting, fks_four_vector in_laboratory) {
  const fks_four_vector *axes = setting->axes, p = in_laboratory;
  return (fks_four_vector){fks_minkowski_dot(p, axes[0]), -fks_minkowski_dot(p, axes[1]),
                           -fks_minkowski_dot(p, axes[2]), -fks_minkowski_dot(p, axes[3])};
}
