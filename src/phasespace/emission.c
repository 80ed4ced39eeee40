#include "phasespace/emission.h"

static void copy_beams(const fks_point *from, fks_point *to) {
  for (int side = 0; side < 2; side++) {
    to->log_x[side] = from->log_x[side];
    to->incoming[side] = from->incoming[side];
  }
  to->scattered = from->scattered;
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

/* Light-cone components are along the emitting beam. The n partons have K+ = K- = M, or K+ = 0 if
 * n = 1, and the beam adds `added` to K+. With it they split into parton i and a system of the old
 * mass; `rest_u` is parton i's angle in the rest frame of that splitting, and equals u if n > 1. */
void fks_emit_from_beam(const fks_frame *frame, const fks_point *born, int n, int side,
                        fks_emission_variables variables, fks_point *real, fks_emission *emission) {
  double sign = fks_beam_sign(side);
  vreal mass = frame->mass, beam_plus = 2 * born->incoming[side].e, u = variables.u;
  vreal growth = 1 / (1 - variables.xi), added = beam_plus * variables.xi * growth;
  vreal added_share = added / (mass + added);
  vreal rest_u = u, rest_complement = 1 - u, energy_share = added_share, du_rest = v_splat(1);
  emission->soft_energy = emission->emitter_energy = 0.5 * beam_plus;
  if (n == 1) {
    vreal norm = 1 / (1 - u + added_share * u);
    rest_u = added_share * u * norm;
    rest_complement *= norm;
    du_rest = added_share * norm * norm;
    energy_share = v_splat(1);
    emission->soft_energy /= 1 - u;
  }
  vmomentum axis = beam_axis(sign);
  vmomentum across = transverse_vector(axis, n == 1 ? unit_x() : born->partons[n - 1], variables.azimuth);
  vreal plus = added * rest_complement, minus = mass * energy_share * rest_u, kt = v_sqrt(plus * minus);
  copy_beams(born, real);
  real->incoming[side] = p_scale(growth, born->incoming[side]);
  real->partons[n] = p_from_light_cone(sign, plus, minus, kt * across.x, kt * across.y);

  if (n == 1) {
    real->partons[0] =
        p_from_light_cone(sign, added * rest_u, mass * rest_complement, -kt * across.x, -kt * across.y);
  } else {
    /* The Lorentz transformation that keeps the other beam's direction, so that the partons
     * nearest the emitting beam take most of the recoil. */
    vreal inverse_mass = 1 / mass, stretch = 1 + added * u * inverse_mass, shrink = 1 / stretch;
    vreal kick_x = -kt * across.x * inverse_mass, kick_y = -kt * across.y * inverse_mass;
    for (int k = 0; k < n; k++) {
      vmomentum p = born->partons[k];
      vreal p_plus = p.e + sign * p.z, x = p.x + p_plus * kick_x, y = p.y + p_plus * kick_y;
      vreal p_minus = p.e - sign * p.z + (p.x + x) * kick_x + (p.y + y) * kick_y;
      real->partons[k] = p_from_light_cone(sign, stretch * p_plus, shrink * p_minus, x, y);
    }
  }
  emission->jacobian = 0.5 * beam_plus * mass * energy_share * du_rest;
  emission->transverse = across;
  emission->soft_direction = in_plane(axis.e, 1 - 2 * u, axis, 2 * v_sqrt(u * (1 - u)), across);
  emission->kt2_per_u = added * added_share * mass;
}

/* Inclusive DIS: the pair shares the light-cone momentum Q as xi : 1 - xi, and has the squared mass
 * lambda Q^2, for which the hadron's x grows by 1 + lambda. */
static void recoil_on_hadron(const fks_space *space, const fks_frame *frame, const fks_point *born,
                             fks_emission_variables variables, fks_point *real, fks_emission *emission) {
  int side = fks_hadron_side(space->card);
  double sign = fks_beam_sign(side);
  vreal q = frame->mass, z = variables.xi, inverse = 1 / (1 - variables.u);
  vreal lambda = z * (1 - z) * variables.u * inverse, kt = q * v_sqrt(z * (1 - z) * lambda);
  vreal x = kt * emission->transverse.x, y = kt * emission->transverse.y;
  real->partons[0] = p_from_light_cone(sign, z * lambda * q, (1 - z) * q, -x, -y);
  real->partons[1] = p_from_light_cone(sign, (1 - z) * lambda * q, z * q, x, y);
  real->incoming[side] = p_scale(1 + lambda, born->incoming[side]);
  real->log_x[side] += v_log(1 + lambda);
  emission->jacobian =
      v_where(real->log_x[side] < 0, 0.5 * z * (1 - z) * v_square(q * inverse / (1 + lambda)));
  emission->soft_energy *= inverse;
}

/* The pair keeps the emitter's direction, and the others are boosted along it (Frixione, Nason and
 * Oleari, JHEP 11 (2007) 070, section 5.2). */
static void recoil_on_partons(const fks_frame *frame, const fks_point *born, int n, vmomentum axis,
                              fks_emission_variables variables, vreal sine, fks_point *real,
                              fks_emission *emission) {
  vreal u = variables.u, energy = born->partons[n - 1].e, inverse_mass = 1 / frame->mass;
  vreal e_i = variables.xi * energy, gain = 1 / (1 - 2 * e_i * u * inverse_mass);
  vreal e_j = (1 - variables.xi) * energy * gain;
  vreal pair = v_sqrt(v_square(e_i - e_j) + 4 * e_i * e_j * (1 - u)), inverse_pair = 1 / pair;
  vreal cosine = 1 - 2 * u, kt = e_i * e_j * sine * inverse_pair;
  real->partons[n] = in_plane(e_i, e_i * (e_i + e_j * cosine) * inverse_pair, axis, kt, emission->transverse);
  real->partons[n - 1] =
      in_plane(e_j, e_j * (e_j + e_i * cosine) * inverse_pair, axis, -kt, emission->transverse);

  vreal shrink = 1 - (e_i + e_j - pair) * inverse_mass, stretch = 1 / shrink;
  for (int k = 0; k < n - 1; k++) {
    vmomentum p = born->partons[k];
    vreal along = p_dot3(p, axis), plus = stretch * (p.e + along), minus = shrink * (p.e - along);
    real->partons[k] = in_plane(0.5 * (plus + minus), 0.5 * (plus - minus) - along, axis, v_splat(1), p);
  }
  emission->jacobian = 2 * e_i * e_j * gain;
}

void fks_emit_from_parton(const fks_space *space, const fks_frame *frame, const fks_point *born, int n,
                          fks_emission_variables variables, fks_point *real, fks_emission *emission) {
  vmomentum axis = p_direction(born->partons[n - 1]);
  bool in_event_plane = n > 2 && !fks_is_cylindrical(space->card);
  vmomentum reference = n == 1 ? unit_x() : in_event_plane ? born->partons[0] : beam_axis(1);
  vreal u = variables.u, sine = 2 * v_sqrt(u * (1 - u));
  emission->transverse = transverse_vector(axis, reference, variables.azimuth);
  emission->soft_direction = in_plane(axis.e, 1 - 2 * u, axis, sine, emission->transverse);
  emission->soft_energy = emission->emitter_energy = born->partons[n - 1].e;
  copy_beams(born, real);
  if (n == 1)
    recoil_on_hadron(space, frame, born, variables, real, emission);
  else
    recoil_on_partons(frame, born, n, axis, variables, sine, real, emission);
}
