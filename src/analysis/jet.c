#include "analysis/jet.h"

FKS_INLINE void partons_as_jets(int n, const vmomentum *restrict partons, fks_jet *restrict jets) {
  FKS_UNROLLED
  for (int k = 0; k < n; k++)
    jets[k] = fks_jet_of(fks_lightcone_of(partons[k], v_splat(0)));
  fks_sort_jets(n, jets, false);
}

void fks_partons_as_jets(int n, const vmomentum *partons, fks_jet *jets) {
  FKS_SPECIALISE(partons_as_jets, n, partons, jets);
}

void fks_partons_in_order(int n, const vmomentum *partons, fks_jet *jets) {
  for (int k = 0; k < n; k++)
    jets[k] = fks_jet_of(fks_lightcone_of(partons[k], v_splat(0)));
}

void fks_own_members(int n, const fks_jet *partons, fks_jet *jets) {
  for (int k = 0; k < n; k++) {
    jets[k] = partons[k];
    fks_set_members(&jets[k], fks_in_all_lanes(1 << k));
  }
}

void fks_find_places(int n, const vreal *keys, const vreal *keep, vreal *places) {
  const vreal last = v_splat(-INFINITY), one = v_splat(1);
  for (int j = 0; j < n; j++) {
    places[j] = v_splat(0);
    for (int i = 0; i < j; i++) {
      vmask overtakes = v_max(keys[j], last) > v_max(keys[i], last);
      places[i] += v_where(overtakes & (vmask)keep[j], one);
      places[j] += v_where(~overtakes & (vmask)keep[i], one);
    }
  }
  for (int k = 0; k < n; k++)
    places[k] = v_select((vmask)keep[k], places[k], -one);
}

void fks_order_by_place(int n, const fks_jet *jets, const vreal *places, fks_jet *ordered) {
  for (int place = 0; place < n; place++) {
    fks_jet found = {0};
    for (int k = 0; k < n; k++)
      found = fks_jet_select(places[k] == (double)place, jets[k], found);
    ordered[place] = found;
  }
}

void fks_order_by_energy(int n, const fks_jet *jets, fks_jet *ordered) {
  for (int k = 0; k < n; k++)
    ordered[k] = (fks_jet){fks_lightcone_where(jets[k].pt > 0, jets[k].p), jets[k].pt, jets[k].rapidity};
  fks_sort_jets(n, ordered, true);
}

FKS_INLINE void keep_jets(int n, const fks_jet *restrict jets, const vreal *restrict keep,
                          fks_jet *restrict kept) {
  FKS_UNROLLED
  for (int k = n - 1; k >= 0; k--) {
    kept[k] = jets[k];
    FKS_UNROLLED
    for (int later = k; later < n - 1; later++)
      kept[later] = fks_jet_select((vmask)keep[k], kept[later], kept[later + 1]);
    kept[n - 1].pt = v_where((vmask)keep[k], kept[n - 1].pt);
  }
}

void fks_keep_jets(int n, const fks_jet *jets, const vreal *keep, fks_jet *kept) {
  FKS_SPECIALISE(keep_jets, n, jets, keep, kept);
}

fks_jet fks_jet_in_frame(const fks_jet *jet, const vmomentum basis[4]) {
  return fks_jet_of(fks_lightcone_of(fks_change_frame(fks_cartesian(jet->p), basis), fks_mass2(jet->p)));
}

vreal fks_pseudorapidity(const fks_jet *jet) {
  vreal z = fks_cartesian(jet->p).z;
  vreal size = v_log((v_sqrt(v_square(jet->pt) + z * z) + v_abs(z)) / jet->pt);
  return v_select(z < 0, -size, size);
}

vreal fks_transverse_energy(const fks_jet *jet) {
  vmomentum p = fks_cartesian(jet->p);
  return p.e * jet->pt / v_sqrt(v_square(jet->pt) + p.z * p.z);
}

vreal fks_mass_of(const fks_jet *jets, unsigned set) {
  fks_lightcone sum = jets[__builtin_ctz(set)].p;
  while ((set &= set - 1))
    sum = fks_lightcone_add(sum, jets[__builtin_ctz(set)].p);
  return v_sqrt(fks_mass2(sum));
}
