/* Densities, fluxes and the coupling in lanes. Any input is safe, NaN included. */
#pragma once

#include "base/particles.h"
#include "beam/beams.h"
#include "simd/simd.h"

enum { FKS_DENSITIES = 2 * FKS_MAX_FLAVOURS + 1 };

static inline bool fks_same_bits(vreal a, vreal b) {
  return v_all((vmask)a == (vmask)b);
}

/* Where a parton stands among a beam's densities. */
static inline int fks_density_index(int pdg) {
  return FKS_MAX_FLAVOURS + (pdg == FKS_GLUON ? 0 : pdg);
}

/* x f(x, mu) of each parton of a beam that has a PDF; 0 where x is above the last knot.
 * A lane below the grid's x or outside its Q slows the call, unless it is NaN: that gives 0. */
void fks_beam_densities(const fks_beam *beam, vreal log_x, vreal log_mu2, vreal xf[FKS_DENSITIES]);

/* The knots cell - 1 ... cell + 2 around each lane's place on an axis of a PDF's grid. */
typedef struct {
  vreal weights[4];
  vmask linear;
  int cell[FKS_LANES];
} fks_knots;

/* Those of the last look-up on an axis, which is NULL at first. */
typedef struct {
  fks_knots knots;
  vreal t;
  const struct fks_axis *axis;
} fks_last_knots;

/* fks_beam_densities, for look-ups that often have the x or the scale of the one before. */
void fks_next_densities(const fks_beam *beam, vreal log_x, vreal log_mu2, fks_last_knots *of_x,
                        fks_last_knots *of_scale, vreal xf[FKS_DENSITIES]);

/* y f(y) of a beam that has a flux, never negative, for y within the flux's range. */
vreal fks_beam_flux(const fks_beam *beam, vreal y);

/* What multiplies the two fluxes, for photons with these shares of their beams: beam/survival.h. */
vreal fks_survival_at(const fks_survival *survival, const vreal y[2]);

/* Finite: at most FKS_ALPHA_S_MAX, however close the Landau pole. */
vreal fks_alpha_s_at(const fks_alpha_s *alpha_s, vreal log_mu2);
