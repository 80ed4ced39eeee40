#include "amplitude/closed/spinors.h"

typedef struct {
  fks_complex upper, lower;
} spinor;

/* The phase is chosen by hemisphere, so that no direction is singular. */
static spinor spinor_of(vmomentum p) {
  vreal large = v_sqrt(p.e + v_abs(p.z)), inverse = 1 / large, x = p.x * inverse, y = p.y * inverse;
  vmask forward = p.z >= 0;
  return (spinor){{v_select(forward, large, x), v_where(~forward, -y)},
                  {v_select(forward, x, large), v_where(forward, y)}};
}

void fks_find_spinors(const fks_slots *slots, const fks_kinematics *kinematics, fks_spinors *spinors) {
  spinor of[FKS_MAX_SLOTS];
  int n_slots = slots->n_partons + slots->n_leptons;
  for (int j = 0; j < n_slots; j++)
    of[j] = spinor_of(kinematics->p[slots->leg[j]]);
  for (int j = 1; j < n_slots; j++)
    for (int i = 0; i < j; i++) {
      fks_complex angle =
          z_add_product(z_times(of[i].lower, of[j].upper), z_negate(of[i].upper), of[j].lower);
      double sign = slots->sign[i] * slots->sign[j];
      fks_complex square = {-sign * angle.re, sign * angle.im};
      spinors->angle[i][j] = angle;
      spinors->angle[j][i] = z_negate(angle);
      spinors->square[i][j] = square;
      spinors->square[j][i] = z_negate(square);
    }
}
