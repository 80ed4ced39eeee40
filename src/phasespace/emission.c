#include "phasespace/emission.h"

static void copy_kept(const fks_sector *sector, const fks_point *born, fks_point *real) {
  for (int side = 0; side < 2; side++)
    real->log_x[side] = born->log_x[side];
  FKS_FOR_EACH_LEG (leg, sector->kept)
    real->p[fks_real_leg(sector, leg)] = born->p[leg];
}

static int first_of(fks_leg_set set) {
  return __builtin_ctz(set);
}

/* The unit vector orthogonal to `axis`, at an azimuth from the plane of `axis` and `reference`. */
static vmomentum transverse_vector(vmomentum axis, vmomentum reference, vreal azimuth) {
  vmomentum a = p_subtract(reference, p_scale(p_dot3(reference, axis), axis));
  vreal sine, cosine, norm = 1 / v_sqrt(p_dot3(a, a));
  v_sincos_pi(2 * azimuth, &sine, &cosine);
  sine *= norm;
  cosine *= norm;
  return (vmomentum){{0},
                     cosine * a.x + sine * (axis.y * a.z - axis.z * a.y),
                     cosine * a.y + sine * (axis.z * a.x - axis.x * a.z),
                     cosine * a.z + sine * (axis.x * a.y - axis.y * a.x)};
}

static vmomentum in_plane(vreal energy, vreal along, vmomentum axis, vreal across, vmomentum transverse) {
  vmomentum p = p_add(p_scale(along, axis), p_scale(across, transverse));
  p.e = energy;
  return p;
}

static vmomentum unit_x(void) {
  return (vmomentum){.x = v_splat(1)};
}

static vmomentum beam_axis(double sign) {
  return (vmomentum){.e = v_splat(1), .z = v_splat(sign)};
}

/* Light-cone components are along the emitting beam. The recoiling legs have K+ = K- = M, or K+ = 0 if
 * one is alone, and the beam adds `added` to K+. With it they split into parton i and a system of the old
 * mass; `rest_u` is parton i's angle in the rest frame of that splitting, and equals u but for a lone leg. */
void fks_emit_from_beam(const fks_sector *sector, const fks_frame *frame, const fks_point *born,
                        fks_emission_variables variables, fks_point *real, fks_emission *emission) {
  int side = sector->j;
  bool alone = fks_count_legs(sector->recoil) == 1;
  double sign = fks_beam_sign(side);
  vreal mass = frame->mass, beam_plus = 2 * born->p[side].e, u = variables.u;
  vreal growth = 1 / (1 - variables.xi), added = beam_plus * variables.xi * growth;
  vreal added_share = added / (mass + added);
  vreal rest_u = u, rest_complement = 1 - u, energy_share = added_share, du_rest = v_splat(1);
  emission->soft_energy = emission->emitter_energy = 0.5 * beam_plus;
  if (alone) {
    vreal norm = 1 / (1 - u + added_share * u);
    rest_u = added_share * u * norm;
    rest_complement *= norm;
    du_rest = added_share * norm * norm;
    energy_share = v_splat(1);
    emission->soft_energy /= 1 - u;
  }
  vmomentum axis = beam_axis(sign);
  int last_parton = sector->i - 1, reference = fks_is_incoming(last_parton) ? sector->i : last_parton;
  vmomentum across = transverse_vector(axis, alone ? unit_x() : born->p[reference], variables.azimuth);
  vreal plus = added * rest_complement, minus = mass * energy_share * rest_u, kt = v_sqrt(plus * minus);
  copy_kept(sector, born, real);
  real->p[side] = p_scale(growth, born->p[side]);
  real->p[sector->i] = p_from_light_cone(sign, plus, minus, kt * across.x, kt * across.y);

  if (alone) {
    real->p[first_of(sector->recoil)] =
        p_from_light_cone(sign, added * rest_u, mass * rest_complement, -kt * across.x, -kt * across.y);
  } else {
    /* The Lorentz transformation that keeps the other beam's direction, so that the partons
     * nearest the emitting beam take most of the recoil. */
    vreal inverse_mass = 1 / mass, stretch = 1 + added * u * inverse_mass, shrink = 1 / stretch;
    vreal kick_x = -kt * across.x * inverse_mass, kick_y = -kt * across.y * inverse_mass;
    FKS_FOR_EACH_LEG (leg, sector->recoil) {
      vmomentum p = born->p[leg];
      vreal p_plus = p.e + sign * p.z, x = p.x + p_plus * kick_x, y = p.y + p_plus * kick_y;
      vreal p_minus = p.e - sign * p.z + (p.x + x) * kick_x + (p.y + y) * kick_y;
      real->p[fks_real_leg(sector, leg)] = p_from_light_cone(sign, stretch * p_plus, shrink * p_minus, x, y);
    }
  }
  emission->jacobian = 0.5 * beam_plus * mass * energy_share * du_rest;
  emission->transverse = across;
  emission->soft_direction = in_plane(axis.e, 1 - 2 * u, axis, 2 * v_sqrt(u * (1 - u)), across);
  emission->kt2_per_u = added * added_share * mass;
}

/* In the Breit frame the pair shares the light-cone momentum Q as xi : 1 - xi, and has the squared mass
 * lambda Q^2, for which the hadron's x grows by 1 + lambda. */
static void recoil_on_hadron(const fks_sector *sector, const fks_frame *frame, const fks_point *born,
                             fks_emission_variables variables, fks_point *real, fks_emission *emission) {
  int side = first_of(sector->recoil);
  double sign = fks_beam_sign(side);
  vreal q = frame->mass, z = variables.xi, inverse = 1 / (1 - variables.u);
  vreal lambda = z * (1 - z) * variables.u * inverse, kt = q * v_sqrt(z * (1 - z) * lambda);
  vreal x = kt * emission->transverse.x, y = kt * emission->transverse.y;
  real->p[sector->j] = p_from_light_cone(sign, z * lambda * q, (1 - z) * q, -x, -y);
  real->p[sector->i] = p_from_light_cone(sign, (1 - z) * lambda * q, z * q, x, y);
  real->p[side] = p_scale(1 + lambda, born->p[side]);
  real->log_x[side] += v_log(1 + lambda);
  emission->jacobian =
      v_where(real->log_x[side] < 0, 0.5 * z * (1 - z) * v_square(q * inverse / (1 + lambda)));
  emission->soft_energy *= inverse;
}

/* The pair keeps the emitter's direction, and the others are boosted along it (Frixione, Nason and
 * Oleari, JHEP 11 (2007) 070, section 5.2). */
static void recoil_on_outgoing(const fks_sector *sector, const fks_frame *frame, const fks_point *born,
                               vmomentum axis, fks_emission_variables variables, vreal sine, fks_point *real,
                               fks_emission *emission) {
  vreal u = variables.u, energy = born->p[sector->j].e, inverse_mass = 1 / frame->mass;
  vreal e_i = variables.xi * energy, gain = 1 / (1 - 2 * e_i * u * inverse_mass);
  vreal e_j = (1 - variables.xi) * energy * gain;
  vreal pair = v_sqrt(v_square(e_i - e_j) + 4 * e_i * e_j * (1 - u)), inverse_pair = 1 / pair;
  vreal cosine = 1 - 2 * u, kt = e_i * e_j * sine * inverse_pair;
  real->p[sector->i] =
      in_plane(e_i, e_i * (e_i + e_j * cosine) * inverse_pair, axis, kt, emission->transverse);
  real->p[fks_real_leg(sector, sector->j)] =
      in_plane(e_j, e_j * (e_j + e_i * cosine) * inverse_pair, axis, -kt, emission->transverse);

  vreal shrink = 1 - (e_i + e_j - pair) * inverse_mass, stretch = 1 / shrink;
  FKS_FOR_EACH_LEG (leg, sector->recoil) {
    vmomentum p = born->p[leg];
    vreal along = p_dot3(p, axis), plus = stretch * (p.e + along), minus = shrink * (p.e - along);
    real->p[fks_real_leg(sector, leg)] =
        in_plane(0.5 * (plus + minus), 0.5 * (plus - minus) - along, axis, v_splat(1), p);
  }
  emission->jacobian = 2 * e_i * e_j * gain;
}

void fks_emit_from_parton(const fks_process *process, const fks_sector *sector, const fks_frame *frame,
                          const fks_point *born, fks_emission_variables variables, fks_point *real,
                          fks_emission *emission) {
  vmomentum axis = p_direction(born->p[sector->j]);
  bool on_hadron = fks_is_incoming(first_of(sector->recoil));
  bool in_event_plane = fks_count_legs(sector->recoil) > 1 && process->metric == FKS_METRIC_ENERGY;
  vmomentum reference = on_hadron        ? unit_x()
                        : in_event_plane ? born->p[first_of(sector->recoil)]
                                         : beam_axis(1);
  vreal u = variables.u, sine = 2 * v_sqrt(u * (1 - u));
  emission->transverse = transverse_vector(axis, reference, variables.azimuth);
  emission->soft_direction = in_plane(axis.e, 1 - 2 * u, axis, sine, emission->transverse);
  emission->soft_energy = emission->emitter_energy = born->p[sector->j].e;
  copy_kept(sector, born, real);
  if (on_hadron)
    recoil_on_hadron(sector, frame, born, variables, real, emission);
  else
    recoil_on_outgoing(sector, frame, born, axis, variables, sine, real, emission);
}
