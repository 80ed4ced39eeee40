/* Jets in lanes, and their variables. An event of n partons has a row of n jets, the hardest
 * first; the places that a lane does not fill have pt = 0. Where a jet may lie along a beam, they have
 * no momentum at all. */
#pragma once

#include "analysis/lanes.h"
#include "simd/momentum.h"

/* plus = E + pz and minus = E - pz. Sums of these keep their precision along the beams. */
typedef struct {
  vreal x, y, plus, minus;
} fks_lightcone;

/* The rapidity is set only where a function says so. */
typedef struct {
  fks_lightcone p;
  vreal pt, rapidity;
} fks_jet;

/* Bit k stands for parton k. */
typedef vmask fks_parton_set;

static inline fks_parton_set fks_in_all_lanes(int bits) {
  return (fks_parton_set){0} + bits;
}

static inline vmask fks_contains(fks_parton_set set, int parton) {
  return (set & (1 << parton)) != 0;
}

/* Jets "with their members" keep the set of their partons in the rapidity's place. It follows them through
 * every sorting, and other jets do not pay for it. */
static inline fks_parton_set fks_members_of(const fks_jet *jet) {
  return (fks_parton_set)jet->rapidity;
}

static inline void fks_set_members(fks_jet *jet, fks_parton_set members) {
  jet->rapidity = (vreal)members;
}

static inline fks_lightcone fks_lightcone_of(vmomentum p, vreal mass2) {
  vreal large = p.e + v_abs(p.z), small = (p_transverse2(p) + mass2) * fks_finite_inverse(large);
  vmask forward = p.z > 0;
  return (fks_lightcone){p.x, p.y, v_select(forward, large, small), v_select(forward, small, large)};
}

static inline vmomentum fks_cartesian(fks_lightcone p) {
  return (vmomentum){0.5 * (p.plus + p.minus), p.x, p.y, 0.5 * (p.plus - p.minus)};
}

static inline fks_lightcone fks_lightcone_add(fks_lightcone a, fks_lightcone b) {
  return (fks_lightcone){a.x + b.x, a.y + b.y, a.plus + b.plus, a.minus + b.minus};
}

static inline fks_lightcone fks_lightcone_select(vmask mask, fks_lightcone a, fks_lightcone b) {
  return (fks_lightcone){v_select(mask, a.x, b.x), v_select(mask, a.y, b.y), v_select(mask, a.plus, b.plus),
                         v_select(mask, a.minus, b.minus)};
}

static inline fks_lightcone fks_lightcone_where(vmask mask, fks_lightcone p) {
  return (fks_lightcone){v_where(mask, p.x), v_where(mask, p.y), v_where(mask, p.plus),
                         v_where(mask, p.minus)};
}

static inline vreal fks_energy(fks_lightcone p) {
  return 0.5 * (p.plus + p.minus);
}

/* E - pz for a beam along +z (side 0), and E + pz for the other: its scalar product with p, over its energy.
 */
static inline vreal fks_against_beam(fks_lightcone p, int side) {
  return side ? p.plus : p.minus;
}

static inline vreal fks_rapidity(fks_lightcone p) {
  return 0.5 * v_log(p.plus / p.minus);
}

/* The azimuth of b less that of a, in [-pi, pi]. */
static inline vreal fks_azimuth_between(fks_lightcone a, fks_lightcone b) {
  return v_atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y);
}

/* A difference within the rounding of its terms is 0, so that one parton is exactly massless. */
static inline vreal fks_mass2(fks_lightcone p) {
  vreal pt2 = p.x * p.x + p.y * p.y, mass2 = p.plus * p.minus - pt2;
  return v_where(mass2 > 8 * DBL_EPSILON * pt2, mass2);
}

static inline fks_jet fks_jet_of(fks_lightcone p) {
  return (fks_jet){p, v_sqrt(p.x * p.x + p.y * p.y), v_splat(0)};
}

static inline fks_jet fks_jet_select(vmask mask, fks_jet a, fks_jet b) {
  return (fks_jet){fks_lightcone_select(mask, a.p, b.p), v_select(mask, a.pt, b.pt),
                   v_select(mask, a.rapidity, b.rapidity)};
}

/* Equals keep their order. */
FKS_INLINE void fks_sort_jets(int n, fks_jet *jets, bool by_energy) {
  FKS_UNROLLED
  for (int last = 1; last < n; last++) {
    FKS_UNROLLED
    for (int k = last; k > 0; k--) {
      fks_jet a = jets[k - 1], b = jets[k];
      vmask swap = by_energy ? b.p.plus + b.p.minus > a.p.plus + a.p.minus : b.pt > a.pt;

      jets[k - 1] = fks_jet_select(swap, b, a);
      jets[k] = fks_jet_select(swap, a, b);
    }
  }
}

/* p.e basis[0] + p.x basis[1] + p.y basis[2] + p.z basis[3]. */
static inline vmomentum fks_change_frame(vmomentum p, const vmomentum basis[4]) {
  return p_add(p_add(p_scale(p.e, basis[0]), p_scale(p.x, basis[1])),
               p_add(p_scale(p.y, basis[2]), p_scale(p.z, basis[3])));
}

static inline void fks_set_rapidities(int n, fks_jet *jets) {
  for (int k = 0; k < n; k++)
    jets[k].rapidity = fks_rapidity(jets[k].p);
}

/* Each parton as a jet of its own, in order of pT. */
void fks_partons_as_jets(int n, const vmomentum *partons, fks_jet *jets);

/* The same in the order given. */
void fks_partons_in_order(int n, const vmomentum *partons, fks_jet *jets);

/* The partons as jets with their members. */
void fks_own_members(int n, const fks_jet *partons, fks_jet *jets);

/* Each kept jet's place by falling key, from 0, and -1 for the others. Equals keep their order, and a NaN
 * comes last. */
void fks_find_places(int n, const vreal *keys, const vreal *keep, vreal *places);

/* A place that no jet has gets no momentum. */
void fks_order_by_place(int n, const fks_jet *jets, const vreal *places, fks_jet *ordered);

void fks_order_by_energy(int n, const fks_jet *jets, fks_jet *ordered);

/* Moves the jets whose mask in `keep` is true to the front; the places after them get pt = 0. */
void fks_keep_jets(int n, const fks_jet *jets, const vreal *keep, fks_jet *kept);

fks_jet fks_jet_in_frame(const fks_jet *jet, const vmomentum basis[4]);
vreal fks_pseudorapidity(const fks_jet *jet);
vreal fks_transverse_energy(const fks_jet *jet);

/* The invariant mass of the jets k for which bit k is set. */
vreal fks_mass_of(const fks_jet *jets, unsigned set);
