/* Densities, fluxes and the coupling in lanes. Any input is safe, NaN included. */
#pragma once

#include "base/particles.h"
#include "beam/beams.h"
#include "simd/simd.h"

enum { FKS_DENSITIES = 2 * FKS_MAX_FLAVOURS + 1 };

/* Where a parton stands among a beam's densities. */
static inline int fks_density_index(int pdg) {
  return FKS_MAX_FLAVOURS + (pdg == FKS_GLUON ? 0 : pdg);
}

/* x f(x, mu) of each parton of a beam that has a PDF; 0 where x is above the last knot.
 * A lane below the grid's x or outside its Q slows the call, unless it is NaN: that gives 0. */
void fks_beam_densities(const fks_beam *beam, vreal log_x, vreal log_mu2, vreal xf[FKS_DENSITIES]);

/* y f(y) of a beam that has a flux, never negative, for y within the flux's range. */
vreal fks_beam_flux(const fks_beam *beam, vreal y);

/* What multiplies the two fluxes, for photons with these shares of their beams: beam/survival.h. */
vreal fks_survival_at(const fks_survival *survival, const vreal y[2]);

/* Finite: at most FKS_ALPHA_S_MAX, however close the Landau pole. */
vreal fks_alpha_s_at(const fks_alpha_s *alpha_s, vreal log_mu2);
