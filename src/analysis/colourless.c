#include "analysis/colourless.h"

#include "base/particles.h"

static vreal transverse_dot(fks_lightcone a, fks_lightcone b) {
  return a.x * b.x + a.y * b.y;
}

static vreal transverse_cross(fks_lightcone a, fks_lightcone b) {
  return a.x * b.y - a.y * b.x;
}

/* pT pT' cosh(dy), for massless momenta. */
static vreal longitudinal_dot(fks_lightcone a, fks_lightcone b) {
  return 0.5 * (a.plus * b.minus + a.minus * b.plus);
}

vreal fks_distance_between(const fks_jet *a, const fks_jet *b) {
  vreal dy = 0.5 * v_log(a->p.plus * b->p.minus / (a->p.minus * b->p.plus));
  return v_sqrt(dy * dy + v_square(fks_azimuth_between(a->p, b->p)));
}

vreal fks_transverse_mass(const fks_jet *a, const fks_jet *b) {
  return v_sqrt(2 * v_max(a->pt * b->pt - transverse_dot(a->p, b->p), v_splat(0)));
}

/* tan((pi - dphi) / 2) / cosh(deta / 2). */
vreal fks_phi_star(const fks_jet *a, const fks_jet *b) {
  vreal product = a->pt * b->pt;
  return v_abs(transverse_cross(a->p, b->p)) / (product - transverse_dot(a->p, b->p)) *
         v_sqrt(2 * product / (product + longitudinal_dot(a->p, b->p)));
}

static vreal oriented(vreal value, fks_lightcone pair, bool follows_pair) {
  return follows_pair ? v_select(pair.plus < pair.minus, -value, value) : value;
}

vreal fks_cos_theta_cs(const fks_jet *a, const fks_jet *b, bool follows_pair) {
  fks_lightcone pair = fks_lightcone_add(a->p, b->p);
  vreal cosine =
      (a->p.plus * b->p.minus - a->p.minus * b->p.plus) / v_sqrt(fks_mass2(pair) * pair.plus * pair.minus);
  return oriented(v_clamp(cosine, -1, 1), pair, follows_pair);
}

/* The x axis is along the pair's pT, and the boost shortens a - b along it by m / mT. */
vreal fks_phi_cs(const fks_jet *a, const fks_jet *b, bool follows_pair) {
  fks_lightcone pair = fks_lightcone_add(a->p, b->p);
  vreal along = (a->pt - b->pt) * (a->pt + b->pt) * v_sqrt(fks_mass2(pair) / (pair.plus * pair.minus));
  return v_atan2(oriented(2 * transverse_cross(b->p, a->p), pair, follows_pair), along);
}

fks_cones fks_cones_of(double r, double epsilon, double n, double fixed_r) {
  return (fks_cones){r, epsilon, n, fixed_r,
                     (1 + FKS_ROUNDING) * (cosh(fmax(r, fixed_r)) - 1) + FKS_ROUNDING};
}

/* The share of the photon's pT that a cone of this radius admits. */
static vreal admitted_within(vreal radius, const fks_cones *cones) {
  vreal ratio = v_square(FKS_SLEEF(sin, u35)(0.5 * radius) / sin(0.5 * cones->r));
  return cones->epsilon * (cones->n == 1   ? ratio
                           : cones->n == 2 ? ratio * ratio
                                           : v_pow(ratio, v_splat(cones->n)));
}

/* The limit grows with the radius, and the ET only at a parton. So the cones that end on one decide. */
fks_isolation fks_isolate(int n, const fks_jet *partons, const fks_jet *photon, const fks_cones *cones) {
  vreal distances[FKS_MAX_PARTONS], ets[FKS_MAX_PARTONS];
  int n_near = 0;
  for (const fks_jet *parton = partons; parton < partons + n; parton++) {
    vmask near = longitudinal_dot(parton->p, photon->p) - transverse_dot(parton->p, photon->p) <
                 cones->reach * parton->pt * photon->pt;
    if (!v_any(near))
      continue;
    ets[n_near] = parton->pt;
    distances[n_near++] = v_select(near, fks_distance_between(parton, photon), v_splat(M_PI));
  }
  fks_isolation found = {.excess = v_splat(-1)};
  for (int k = 0; k < n_near; k++) {
    found.fixed_et += v_where(distances[k] <= cones->fixed_r, ets[k]);
    vmask inside = distances[k] <= cones->r;
    if (!v_any(inside))
      continue;
    vreal et = {0};
    for (int j = 0; j < n_near; j++)
      et += v_where(distances[j] <= distances[k], ets[j]);
    vreal excess = et / photon->pt - admitted_within(distances[k], cones);
    found.excess = v_select(inside, v_max(excess, found.excess), found.excess);
  }
  return found;
}
