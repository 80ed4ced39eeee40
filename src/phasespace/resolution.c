#include "phasespace/resolution.h"

#include "phasespace/bosons.h"
#include "simd/unrolling.h"

/* The smallest squared kt distance, in GeV^2: min(pT_i, pT_j)^2 R_ij^2 with R^2 = 2 (cosh dy - cos dphi), or
 * pT_i^2 to the beams. With the metric of energies the distances are Durham's, and the beams are infinitely
 * far. With `one_more`, it is the largest that leaving one parton out gives. `hardness` is pT or E. */
FKS_INLINE vreal smallest_distance(int n, const vmomentum *partons, const vreal *hardness, bool cylindrical,
                                   bool one_more) {
  vreal inverse[FKS_MAX_PARTONS], without[FKS_MAX_PARTONS], of_all = v_splat(INFINITY);
  FKS_UNROLLED
  for (int i = 0; i < n; i++) {
    inverse[i] = 1 / hardness[i];
    without[i] = of_all;
  }
  FKS_UNROLLED
  for (int i = 0; i < n; i++) {
    FKS_UNROLLED
    for (int j = 0; j <= i; j++) {
      if (j == i && !cylindrical)
        break;
      vreal distance = j == i ? v_square(hardness[i])
                              : 2 * v_abs(p_dot(partons[i], partons[j])) * v_min(hardness[i], hardness[j]) *
                                    v_min(inverse[i], inverse[j]);
      of_all = v_min(of_all, distance);
      FKS_UNROLLED
      for (int k = 0; k < n; k++)
        if (one_more && k != i && k != j)
          without[k] = v_min(without[k], distance);
    }
  }
  FKS_UNROLLED
  for (int k = 0; k < n; k++)
    if (one_more)
      of_all = v_max(of_all, without[k]);
  return of_all;
}

fks_resolution fks_resolution_of(const fks_process *process, const fks_legs *legs, const fks_point *point) {
  const vmomentum *partons = fks_outgoing(point);
  int n = legs->n_partons;
  bool bosons = fks_has_bosons(legs), cylindrical = process->metric == FKS_METRIC_PT;
  vreal hardness[FKS_MAX_PARTONS], sum = {0};
  for (int i = 0; i < n; i++) {
    hardness[i] = cylindrical ? v_sqrt(p_transverse2(partons[i])) : partons[i].e;
    sum += hardness[i];
  }
  fks_resolution resolution = {cylindrical && !bosons ? sum : v_splat(INFINITY), v_splat(INFINITY)};
  if (process->legs.n_partons > (bosons ? 0 : 2))
    resolution.kt = v_sqrt(n > process->legs.n_partons
                               ? FKS_SPECIALISE(smallest_distance, n, partons, hardness, cylindrical, true)
                               : FKS_SPECIALISE(smallest_distance, n, partons, hardness, cylindrical, false));
  FKS_FOR_EACH_LEG (leg, legs->photons)
    resolution.kt = v_min(resolution.kt, v_sqrt(p_transverse2(point->p[leg])));
  return resolution;
}
