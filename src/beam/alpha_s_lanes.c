#include "beam/alpha_s.h"
#include "beam/axis_lanes.h"
#include "beam/beam_lanes.h"

vreal fks_alpha_s_at(const fks_alpha_s *alpha_s, vreal log_mu2) {
  if (alpha_s->is_fixed)
    return v_splat(alpha_s->last);
  const fks_axis *axis = &alpha_s->curve.axis;
  fks_position at;
  fks_axis_locate(axis, log_mu2, &at);
  vreal value = v_select(log_mu2 > axis->high, v_splat(alpha_s->last), fks_curve_at(&alpha_s->curve, &at));
  vmask below = log_mu2 < axis->low - FKS_KNOT_ROUNDING;
  if (v_any(below)) {
    vreal depth = v_max(log_mu2 - axis->low, v_splat(-1000));
    value = v_select(below, alpha_s->first * v_exp(alpha_s->power * depth), value);
  }
  return v_min(value, v_splat(FKS_ALPHA_S_MAX));
}
