/* Kernels with their spin dependence: Catani and Seymour, Nucl. Phys. B485 (1997) 291, section 4.3. */
#include "fks/splitting.h"

void fks_kernels_at(vreal xi, bool incoming, fks_photon_scheme scheme, fks_kernels *kernels) {
  vreal z = 1 - xi, product = z * xi, inverse = 1 / product, per_xi = z * inverse, per_z = xi * inverse;
  vreal zero = {0}, *p = kernels->average, *spin = kernels->spin, *finite = kernels->finite;
  p[FKS_SPLIT_QQ] = FKS_CF * (1 + z * z) * per_xi;
  p[FKS_SPLIT_GG] = 2 * FKS_CA * (z * per_xi + xi * per_z + product);
  p[FKS_SPLIT_GQ] = FKS_CF * (1 + xi * xi) * per_z;
  p[FKS_SPLIT_QG] = FKS_TF * (1 - 2 * product);
  p[FKS_SPLIT_QPHOTON] = FKS_NC * (1 - 2 * product);

  spin[FKS_SPLIT_QQ] = spin[FKS_SPLIT_QPHOTON] = zero;
  spin[FKS_SPLIT_GG] = 4 * FKS_CA * (incoming ? xi * per_z : product);
  spin[FKS_SPLIT_GQ] = incoming ? 4 * FKS_CF * xi * per_z : zero;
  spin[FKS_SPLIT_QG] = incoming ? zero : -4 * FKS_TF * product;

  finite[FKS_SPLIT_QQ] = -FKS_CF * xi;
  finite[FKS_SPLIT_GG] = zero;
  finite[FKS_SPLIT_GQ] = -FKS_CF * z;
  finite[FKS_SPLIT_QG] = -2 * FKS_TF * product;
  finite[FKS_SPLIT_QPHOTON] = -2 * FKS_NC * product;
  /* K of the DIS_gamma scheme: Glueck, Reya and Vogt, Phys. Rev. D45 (1992) 3986. */
  if (scheme == FKS_SCHEME_DIS_GAMMA)
    finite[FKS_SPLIT_QPHOTON] += p[FKS_SPLIT_QPHOTON] * v_log(xi * per_z) + FKS_NC * (8 * product - 1);
}

/* With gamma_5 of 't Hooft, Veltman, Breitenlohner and Maison, P'_qq is 3 CF (1 - z). The MS-bar scheme of
 * the polarised sets adds K_qq = -4 CF (1 - z), so that a quark keeps its helicity (docs/spin.md). */
void fks_polarised_kernels_at(vreal xi, fks_photon_scheme scheme, fks_kernels *kernels) {
  vreal z = 1 - xi, per_xi = 1 / xi, *p = kernels->average, *finite = kernels->finite;
  *kernels = (fks_kernels){0};
  p[FKS_SPLIT_QQ] = FKS_CF * (1 + z * z) * per_xi;
  p[FKS_SPLIT_GG] = 2 * FKS_CA * (per_xi + xi - z);
  p[FKS_SPLIT_GQ] = FKS_CF * (1 + xi);
  p[FKS_SPLIT_QG] = FKS_TF * (z - xi);
  p[FKS_SPLIT_QPHOTON] = FKS_NC * (z - xi);

  finite[FKS_SPLIT_QQ] = (3 - 4) * FKS_CF * xi;
  finite[FKS_SPLIT_GG] = 4 * FKS_CA * xi;
  finite[FKS_SPLIT_GQ] = 2 * FKS_CF * xi;
  finite[FKS_SPLIT_QG] = -2 * FKS_TF * xi;
  finite[FKS_SPLIT_QPHOTON] = -2 * FKS_NC * xi;
  /* DIS_gamma takes the photon's whole coefficient function of g1 into the quarks. */
  if (scheme == FKS_SCHEME_DIS_GAMMA)
    finite[FKS_SPLIT_QPHOTON] += p[FKS_SPLIT_QPHOTON] * v_log(xi / z) + FKS_NC * (4 * xi - 1);
}
