#include "phasespace/emission.h"

static int first_of(fks_leg_set set) {
  return __builtin_ctz(set);
}

/* Sets each emission's unit vector orthogonal to its axis, at its azimuth from the plane of that axis and a
 * reference. That is the Born's momentum of `leg`, or `otherwise` if that is negative. */
FKS_INLINE void find_transverse(int count, const fks_emission_pack *packs, const vmomentum *axes, int leg,
                                vmomentum otherwise) {
  vreal sines[FKS_PACKS_AT_ONCE], cosines[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count)
    v_sincos_pi(2 * packs[k].variables.azimuth, &sines[k], &cosines[k]);
  FKS_FOR_EACH_PACK (k, count) {
    vmomentum axis = axes[k], reference = leg < 0 ? otherwise : packs[k].born->p[leg];
    vmomentum a = p_subtract(reference, p_scale(p_dot3(reference, axis), axis));
    vreal size2 = p_dot3(a, a), norm = v_sqrt(size2) * (1 / size2), sine = sines[k], cosine = cosines[k];
    packs[k].emission->transverse = (vmomentum){{0},
                                                norm * (cosine * a.x + sine * (axis.y * a.z - axis.z * a.y)),
                                                norm * (cosine * a.y + sine * (axis.z * a.x - axis.x * a.z)),
                                                norm * (cosine * a.z + sine * (axis.x * a.y - axis.y * a.x))};
  }
}

static vmomentum in_plane(vreal energy, vreal along, vmomentum axis, vreal across, vmomentum transverse) {
  vmomentum p = p_add(p_scale(along, axis), p_scale(across, transverse));
  p.e = energy;
  return p;
}

/* Copies the legs that take no part, and sets the soft direction. Returns the sine of its angle. */
FKS_INLINE vreal start_emission(const fks_sector *sector, const fks_emission_pack *e, vmomentum axis) {
  for (int side = 0; side < 2; side++)
    e->real->log_x[side] = e->born->log_x[side];
  FKS_FOR_EACH_LEG (leg, sector->kept)
    e->real->p[fks_real_leg(sector, leg)] = e->born->p[leg];
  vreal u = e->variables.u, sine = 2 * v_sqrt(u * (1 - u));
  e->emission->soft_direction = in_plane(axis.e, 1 - 2 * u, axis, sine, e->emission->transverse);
  return sine;
}

static vmomentum unit_x(void) {
  return (vmomentum){.x = v_splat(1)};
}

static vmomentum beam_axis(double sign) {
  return (vmomentum){.e = v_splat(1), .z = v_splat(sign)};
}

/* Light-cone components are along the emitting beam. The recoiling legs have K+ = K- = M, or K+ = 0 if
 * one is alone, and the beam adds `added` to K+. With it they split into parton i and a system of the old
 * mass; `rest_u` is parton i's angle in the rest frame of that splitting, and equals u but for a lone leg.
 * Returns `added`. */
static vreal split_from_beam(const fks_sector *sector, const fks_emission_pack *e) {
  int side = sector->j;
  bool alone = fks_count_legs(sector->recoil) == 1;
  double sign = fks_beam_sign(side);
  fks_emission *emission = e->emission;
  vreal mass = e->frame->mass, beam_plus = 2 * e->born->p[side].e, u = e->variables.u;
  vreal growth = 1 / (1 - e->variables.xi), added = beam_plus * e->variables.xi * growth;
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
  vreal plus = added * rest_complement, minus = mass * energy_share * rest_u, kt = v_sqrt(plus * minus);
  vreal x = kt * emission->transverse.x, y = kt * emission->transverse.y;
  e->real->p[side] = p_scale(growth, e->born->p[side]);
  e->real->p[sector->i] = p_from_light_cone(sign, plus, minus, x, y);
  if (alone)
    e->real->p[first_of(sector->recoil)] =
        p_from_light_cone(sign, added * rest_u, mass * rest_complement, -x, -y);
  emission->jacobian = 0.5 * beam_plus * mass * energy_share * du_rest;
  emission->kt2_per_u = added * added_share * mass;
  return added;
}

/* The Lorentz transformation that keeps the other beam's direction, so that the partons nearest the emitting
 * beam take most of the recoil. */
static void recoil_from_beam(const fks_sector *sector, const fks_emission_pack *e, vreal added) {
  double sign = fks_beam_sign(sector->j);
  vreal inverse_mass = 1 / e->frame->mass, stretch = 1 + added * e->variables.u * inverse_mass;
  vreal shrink = 1 / stretch;
  vreal kick_x = -e->real->p[sector->i].x * inverse_mass, kick_y = -e->real->p[sector->i].y * inverse_mass;
  FKS_FOR_EACH_LEG (leg, sector->recoil) {
    vmomentum p = e->born->p[leg];
    vreal p_plus = p.e + sign * p.z, x = p.x + p_plus * kick_x, y = p.y + p_plus * kick_y;
    vreal p_minus = p.e - sign * p.z + (p.x + x) * kick_x + (p.y + y) * kick_y;
    e->real->p[fks_real_leg(sector, leg)] = p_from_light_cone(sign, stretch * p_plus, shrink * p_minus, x, y);
  }
}

void fks_emit_from_beam(const fks_sector *sector, int count, const fks_emission_pack *packs) {
  bool alone = fks_count_legs(sector->recoil) == 1;
  int last_parton = sector->i - 1, reference = fks_is_incoming(last_parton) ? sector->i : last_parton;
  vmomentum axes[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count)
    axes[k] = beam_axis(fks_beam_sign(sector->j));
  find_transverse(count, packs, axes, alone ? -1 : reference, unit_x());
  FKS_FOR_EACH_PACK (k, count)
    start_emission(sector, &packs[k], axes[k]);
  vreal added[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count)
    added[k] = split_from_beam(sector, &packs[k]);
  if (!alone)
    FKS_FOR_EACH_PACK (k, count)
      recoil_from_beam(sector, &packs[k], added[k]);
}

/* In the Breit frame the pair shares the light-cone momentum Q as xi : 1 - xi, and has the squared mass
 * lambda Q^2, for which the hadron's x grows by 1 + lambda. */
static void recoil_on_hadron(const fks_sector *sector, const fks_emission_pack *e) {
  fks_point *real = e->real;
  fks_emission *emission = e->emission;
  int side = first_of(sector->recoil);
  double sign = fks_beam_sign(side);
  vreal q = e->frame->mass, z = e->variables.xi, inverse = 1 / (1 - e->variables.u);
  vreal lambda = z * (1 - z) * e->variables.u * inverse, kt = q * v_sqrt(z * (1 - z) * lambda);
  vreal x = kt * emission->transverse.x, y = kt * emission->transverse.y;
  real->p[sector->j] = p_from_light_cone(sign, z * lambda * q, (1 - z) * q, -x, -y);
  real->p[sector->i] = p_from_light_cone(sign, (1 - z) * lambda * q, z * q, x, y);
  real->p[side] = p_scale(1 + lambda, e->born->p[side]);
  real->log_x[side] += v_log(1 + lambda);
  emission->jacobian =
      v_where(real->log_x[side] < 0, 0.5 * z * (1 - z) * v_square(q * inverse / (1 + lambda)));
  emission->soft_energy *= inverse;
}

/* The pair keeps the emitter's direction, and the others are boosted along it (Frixione, Nason and
 * Oleari, JHEP 11 (2007) 070, section 5.2). */
static void recoil_on_outgoing(const fks_sector *sector, int count, const fks_emission_pack *packs,
                               const vmomentum *axes, const vreal *sines) {
  struct {
    vreal e_i, e_j, momentum, shrink;
  } pairs[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    const fks_emission_pack *e = &packs[k];
    vreal u = e->variables.u, energy = e->emission->emitter_energy, mass = e->frame->mass;
    vreal e_i = e->variables.xi * energy, gain = mass / (mass - 2 * e_i * u);
    vreal e_j = (1 - e->variables.xi) * energy * gain;
    pairs[k].e_i = e_i;
    pairs[k].e_j = e_j;
    pairs[k].momentum = v_sqrt(v_square(e_i - e_j) + 4 * e_i * e_j * (1 - u));
    pairs[k].shrink = 1 - (e_i + e_j - pairs[k].momentum) * (1 / mass);
    e->emission->jacobian = 2 * e_i * e_j * gain;
  }
  FKS_FOR_EACH_PACK (k, count) {
    vreal e_i = pairs[k].e_i, e_j = pairs[k].e_j, inverse = 1 / pairs[k].momentum;
    vreal cosine = 1 - 2 * packs[k].variables.u, kt = e_i * e_j * sines[k] * inverse;
    vmomentum *p = packs[k].real->p, across = packs[k].emission->transverse;
    p[sector->i] = in_plane(e_i, e_i * (e_i + e_j * cosine) * inverse, axes[k], kt, across);
    p[fks_real_leg(sector, sector->j)] =
        in_plane(e_j, e_j * (e_j + e_i * cosine) * inverse, axes[k], -kt, across);
  }
  FKS_FOR_EACH_PACK (k, count) {
    vreal shrink = pairs[k].shrink, stretch = 1 / shrink;
    FKS_FOR_EACH_LEG (leg, sector->recoil) {
      vmomentum p = packs[k].born->p[leg];
      vreal along = p_dot3(p, axes[k]), plus = stretch * (p.e + along), minus = shrink * (p.e - along);
      packs[k].real->p[fks_real_leg(sector, leg)] =
          in_plane(0.5 * (plus + minus), 0.5 * (plus - minus) - along, axes[k], v_splat(1), p);
    }
  }
}

void fks_emit_from_parton(const fks_process *process, const fks_sector *sector, int count,
                          const fks_emission_pack *packs) {
  bool on_hadron = fks_is_incoming(first_of(sector->recoil));
  bool in_event_plane = fks_count_legs(sector->recoil) > 1 && process->metric == FKS_METRIC_ENERGY;
  vmomentum axes[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    axes[k] = p_direction(packs[k].born->p[sector->j]);
    packs[k].emission->soft_energy = packs[k].emission->emitter_energy = packs[k].born->p[sector->j].e;
  }
  find_transverse(count, packs, axes, !on_hadron && in_event_plane ? first_of(sector->recoil) : -1,
                  on_hadron ? unit_x() : beam_axis(1));
  vreal sines[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count)
    sines[k] = start_emission(sector, &packs[k], axes[k]);
  if (!on_hadron)
    recoil_on_outgoing(sector, count, packs, axes, sines);
  for (int k = 0; on_hadron && k < count; k++)
    recoil_on_hadron(sector, &packs[k]);
}
