#include "phasespace/resolution.h"

#include "phasespace/bosons.h"

/* Squared kt distances, in GeV^2: min(pT_i, pT_j)^2 R_ij^2 with R^2 = 2 (cosh dy - cos dphi), and
 * pT_i^2 to the beams, which stands on the diagonal. With the metric of energies they are Durham's, and the
 * beams are infinitely far. */
typedef struct {
  vreal hardness[FKS_MAX_PARTONS]; /* pT or E */
  vreal distance[FKS_MAX_PARTONS][FKS_MAX_PARTONS];
} kt_distances;

static void find_distances(const fks_process *process, const vmomentum *partons, int n,
                           kt_distances *distances) {
  bool cylindrical = process->metric == FKS_METRIC_PT;
  vreal *hardness = distances->hardness, inverse[FKS_MAX_PARTONS];
  for (int i = 0; i < n; i++) {
    hardness[i] = cylindrical ? v_sqrt(p_transverse2(partons[i])) : partons[i].e;
    inverse[i] = 1 / hardness[i];
    distances->distance[i][i] = cylindrical ? p_transverse2(partons[i]) : v_splat(INFINITY);
    for (int j = 0; j < i; j++)
      distances->distance[i][j] = distances->distance[j][i] = 2 * v_abs(p_dot(partons[i], partons[j])) *
                                                              v_min(hardness[i], hardness[j]) *
                                                              v_min(inverse[i], inverse[j]);
  }
}

/* `left_out` may be -1. */
static vreal smallest_distance(const kt_distances *distances, int n, int left_out) {
  vreal smallest = v_splat(INFINITY);
  for (int i = 0; i < n; i++)
    for (int j = 0; j <= i; j++)
      if (i != left_out && j != left_out)
        smallest = v_min(smallest, distances->distance[i][j]);
  return smallest;
}

fks_resolution fks_resolution_of(const fks_process *process, const fks_legs *legs, const fks_point *point) {
  const vmomentum *partons = fks_outgoing(point);
  int n = legs->n_partons;
  fks_resolution resolution = {v_splat(INFINITY), v_splat(INFINITY)};
  bool bosons = fks_has_bosons(legs);
  if (process->metric == FKS_METRIC_PT && !bosons) {
    resolution.ht = v_splat(0);
    for (int i = 0; i < n; i++)
      resolution.ht += v_sqrt(p_transverse2(partons[i]));
  }
  if (process->legs.n_partons > (bosons ? 0 : 2)) {
    kt_distances distances;
    find_distances(process, partons, n, &distances);
    vreal best = smallest_distance(&distances, n, -1);
    for (int left_out = 0; n > process->legs.n_partons && left_out < n; left_out++)
      best = v_max(best, smallest_distance(&distances, n, left_out));
    resolution.kt = v_sqrt(best);
  }
  FKS_FOR_EACH_LEG (leg, legs->photons)
    resolution.kt = v_min(resolution.kt, v_sqrt(p_transverse2(point->p[leg])));
  return resolution;
}
