/* Altarelli-Parisi kernels, and the constants of the paper's appendix that come from them. */
#pragma once

#include "process/subprocess.h"
#include "process/subtraction.h"
#include "simd/simd.h"

/* gamma'(a) of a parton. */
static inline double fks_gamma_prime(int pdg, int flavours) {
  return (pdg == FKS_GLUON ? 67.0 / 9 * FKS_CA - 23.0 / 9 * FKS_TF * flavours : 6.5 * FKS_CF) -
         2 * M_PI * M_PI / 3 * fks_casimir(pdg);
}

/* Indexed by fks_splitting. The photon's lack the quark's squared charge. */
typedef struct {
  vreal average[FKS_SPLITTINGS]; /* P(z, 0) for z < 1 */
  vreal spin[FKS_SPLITTINGS];    /* multiplies the Born with the gluon polarised along kT, less its average */
  vreal finite[FKS_SPLITTINGS];  /* P'(z, 0) + K(z), for an incoming leg */
} fks_kernels;

/* At z = 1 - xi. */
void fks_kernels_at(vreal xi, bool incoming, fks_photon_scheme scheme, fks_kernels *kernels);

/* Of an incoming leg whose helicities are subtracted: Delta P in place of P, and no term in the azimuth. */
void fks_polarised_kernels_at(vreal xi, fks_photon_scheme scheme, fks_kernels *kernels);
