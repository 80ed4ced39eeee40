/* Leptons and photons: the variables of a pair of them, and a photon's isolation. */
#pragma once

#include "analysis/jet.h"

/* In rapidity and azimuth. */
vreal fks_distance_between(const fks_jet *a, const fks_jet *b);

vreal fks_transverse_mass(const fks_jet *a, const fks_jet *b);

/* Banfi and others, arXiv:1009.1580. */
vreal fks_phi_star(const fks_jet *a, const fks_jet *b);

/* Of a in the Collins-Soper frame of a + b. Its z axis is on the side of the pair's pz, or else of +z. */
vreal fks_cos_theta_cs(const fks_jet *a, const fks_jet *b, bool follows_pair);
vreal fks_phi_cs(const fks_jet *a, const fks_jet *b, bool follows_pair);

typedef struct {
  double r, epsilon, n, fixed_r;
  double reach; /* no parton in either cone has more cosh(dy) - cos(dphi) */
} fks_cones;

fks_cones fks_cones_of(double r, double epsilon, double n, double fixed_r);

typedef struct {
  vreal excess;   /* the most by which any smooth cone's ET is above its limit, over pT; at least -1 */
  vreal fixed_et; /* within the fixed cone */
} fks_isolation;

fks_isolation fks_isolate(int n, const fks_jet *partons, const fks_jet *photon, const fks_cones *cones);
