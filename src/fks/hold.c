#include "fks/hold.h"

/* Of pT^2. Beyond it the real event has other jets than the Born anyway. */
static const double MOST_CHANGE = 3;

bool fks_can_hold(const fks_term *term) {
  const fks_legs *legs = &term->real_legs;
  return term->kind == FKS_TERM_REAL && term->process->metric == FKS_METRIC_PT && !fks_has_born_cut(term) &&
         fks_count_incoming(legs, FKS_LEG_PARTON) && legs->n_partons > 2 &&
         legs->n_partons == legs->n_recoiling;
}

/* ---- The factor ---- */

/* The index of the parton that takes the last one into its jet, or -1. */
static vreal partner_of_last(const vmomentum *p, const vreal *pt2, int last, double radius) {
  vmomentum own = p[last], other = p[0];
  vreal nearest = v_splat(INFINITY), partner = {0};
  for (int k = 0; k < last; k++) {
    vreal distance = v_square(p_dot(p[k], own)) / pt2[k];
    vmask nearer = distance < nearest;
    partner = v_select(nearer, v_splat(k), partner);
    other = p_select(nearer, p[k], other);
    nearest = v_min(distance, nearest);
  }
  vreal rapidity =
      0.5 * v_log((other.e + other.z) * (own.e - own.z) / ((other.e - other.z) * (own.e + own.z)));
  vreal azimuth = v_atan2(other.x * own.y - other.y * own.x, other.x * own.x + other.y * own.y);
  return v_select(rapidity * rapidity + azimuth * azimuth < radius * radius, partner, v_splat(-1));
}

/* The two lowest or highest of some numbers. */
typedef struct {
  vreal first, second;
} extremes;

/* From the pT^2 of one more jet than the Born has, of which the softest does not count. */
static vreal held_pt2(fks_held held, const vreal *pt2, int count) {
  extremes low = {v_splat(INFINITY), v_splat(INFINITY)}, high = {0};
  for (int k = 0; k < count; k++) {
    low = (extremes){v_min(low.first, pt2[k]), v_min(low.second, v_max(low.first, pt2[k]))};
    high = (extremes){v_max(high.first, pt2[k]), v_max(high.second, v_min(high.first, pt2[k]))};
  }
  return held == FKS_HOLD_LAST_JET    ? low.second
         : held == FKS_HOLD_FIRST_JET ? high.first
                                      : v_square(v_sqrt(high.first) + v_sqrt(high.second));
}

/* Only the emitted parton is clustered, as no other pair is singular in its sector. */
static vreal wanted_change(const fks_term *term, double radius, const fks_sample *sample) {
  int last = term->space.legs.n_partons;
  const vmomentum *p = fks_outgoing(&sample->real);
  vreal born[FKS_MAX_PARTONS], real[FKS_MAX_PARTONS];
  for (int k = 0; k < last; k++) {
    born[k] = p_transverse2(fks_outgoing(&sample->born)[k]);
    real[k] = p_transverse2(p[k]);
  }
  vreal partner = partner_of_last(p, real, last, radius);
  for (int k = 0; k < last; k++)
    real[k] = v_select(partner == (double)k, p_transverse2(p_add(p[k], p[last])), real[k]);
  born[last] = v_splat(0);
  real[last] = v_where(partner < 0, p_transverse2(p[last]));
  vreal change = held_pt2(term->held, born, last + 1) / held_pt2(term->held, real, last + 1);
  return v_clamp(change, 1 / MOST_CHANGE, MOST_CHANGE);
}

/* ---- The rescaling ---- */

/* Factors on the partons' light-cone components along each beam, whose product is that on pT^2. */
typedef struct {
  vreal along[2];
  vreal jacobian; /* of their logarithm */
} stretch;

/* A factor on something that has used the share `used` of its range. It multiplies used^2 / (1 - used^2) by
 * its square, and so maps the range onto itself. */
static vreal within_range(vreal factor, vreal used, vreal *jacobian) {
  *jacobian = 1 / (1 + (factor * factor - 1) * used * used);
  return factor * v_sqrt(*jacobian);
}

/* Two partons share the change, which keeps the rapidities. */
static stretch of_two_beams(const fks_point *real, vreal change) {
  stretch s;
  s.along[0] = s.along[1] =
      within_range(v_sqrt(change), v_exp(v_max(real->log_x[0], real->log_x[1])), &s.jacobian);
  return s;
}

/* Against a photon or a lepton. `share` is the part of the incoming parton's momentum that goes out. */
static stretch of_one_beam(const fks_point *real, int side, vreal share, vreal change) {
  stretch s;
  s.along[!side] = v_splat(1);
  s.along[side] = within_range(change, share / (share - 1 + v_exp(-real->log_x[side])), &s.jacobian);
  return s;
}

/* Less than 1 where a virtual photon takes some of it. */
static vreal outgoing_share(const fks_term *term, const fks_point *real, int side) {
  vreal sum = {0};
  FKS_FOR_EACH_LEG (leg, term->real_legs.partons)
    sum += real->p[leg].e + fks_beam_sign(side) * real->p[leg].z;
  return sum / (2 * real->p[side].e);
}

/* The small light-cone component comes from the large one, which keeps the parton massless. */
static vmomentum stretched(vmomentum p, const stretch *s, vreal transverse) {
  vreal large = p.e + v_abs(p.z), small = p_transverse2(p) / large;
  vmask forward = p.z > 0;
  return p_from_light_cone(1, s->along[0] * v_select(forward, large, small),
                           s->along[1] * v_select(forward, small, large), transverse * p.x, transverse * p.y);
}

/* The measure is d^2pT dy for all partons but one, over the square of the incoming partons' x. */
void fks_hold_pt(const fks_term *term, double radius, fks_sample *sample) {
  fks_point *real = &sample->real;
  vreal change = wanted_change(term, radius, sample);
  bool two_beams = fks_count_incoming(&term->real_legs, FKS_LEG_PARTON) == 2;
  int side = !fks_has_leg(term->real_legs.coloured, 0);
  vreal share = two_beams ? v_splat(1) : outgoing_share(term, real, side);
  stretch s = two_beams ? of_two_beams(real, change) : of_one_beam(real, side, share, change);
  change = s.along[0] * s.along[1];

  vreal transverse = v_sqrt(change), jacobian = s.jacobian / change;
  FKS_FOR_EACH_LEG (leg, term->real_legs.partons) {
    real->p[leg] = stretched(real->p[leg], &s, transverse);
    jacobian *= change;
  }
  vreal growth = 1 + (s.along[side] - 1) * share, log_growth = v_log(growth);
  for (int beam = side; beam <= side + two_beams; beam++) {
    real->p[beam] = p_scale(growth, real->p[beam]);
    real->log_x[beam] += log_growth;
  }
  sample->radiation.emission.jacobian *= jacobian / v_square(two_beams ? change : growth);
}
