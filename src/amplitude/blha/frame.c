#include "amplitude/blha/list.h"

/* Two spatial unit vectors that make a right-handed set with the direction. */
static void find_normals(vmomentum direction, vmomentum *first, vmomentum *second) {
  vmask use_x = v_abs(direction.x) < 0.5;
  vmomentum axis = {.x = v_where(use_x, v_splat(1)), .y = v_where(~use_x, v_splat(1))};
  direction.e = v_splat(0);
  vmomentum n = p_subtract(axis, p_scale(p_dot3(axis, direction), direction));
  *first = n = p_scale(1 / v_sqrt(p_dot3(n, n)), n);
  *second = (vmomentum){.x = direction.y * n.z - direction.z * n.y,
                        .y = direction.z * n.x - direction.x * n.z,
                        .z = direction.x * n.y - direction.y * n.x};
}

/* E and pz come from the invariants, as a boost would lose digits. The transverse axes are the normals
 * to leg 0, plus the multiple of leg 0 that makes them orthogonal to leg 1. */
void fks_blha_find_frame(const fks_kinematics *kinematics, vreal mu2, fks_blha_frame *frame) {
  const vmomentum *p = kinematics->p;
  vmomentum x, y;
  find_normals(p_direction(p[0]), &x, &y);
  vreal s = kinematics->s[0][1], norm = 0.5 / v_sqrt(s);
  for (int i = 0; i < kinematics->n_momenta; i++) {
    vreal s0 = kinematics->s[0][i], s1 = kinematics->s[1][i];
    frame->p[i] = (vmomentum){.e = norm * (s1 + s0), .z = norm * (s1 - s0)};
    if (i < 2)
      continue;
    frame->p[i].x = p_dot3(x, p[i]) - p_dot3(x, p[1]) * s0 / s;
    frame->p[i].y = p_dot3(y, p[i]) - p_dot3(y, p[1]) * s0 / s;
  }
  frame->mu = v_sqrt(mu2);
}

fks_blha_result fks_blha_attempt(const fks_blha_list *list, int subprocess, const fks_blha_frame *frame,
                                 int lane, int attempt) {
  const fks_blha_subprocess *own = &list->subprocesses[subprocess];
  double sine = sin(attempt), cosine = cos(attempt);
  fks_blha_point point = {.mu = frame->mu[lane]};
  for (int i = 0; i < own->legs.count; i++) {
    const vmomentum *p = &frame->p[own->order[i]];
    point.p[i][0] = p->e[lane];
    point.p[i][1] = cosine * p->x[lane] - sine * p->y[lane];
    point.p[i][2] = sine * p->x[lane] + cosine * p->y[lane];
    point.p[i][3] = p->z[lane];
  }
  return fks_blha_evaluate(list->library, own->process, &point);
}
