/* Closes open weights with densities, fluxes and couplings (eq. genfactth). */
#pragma once

#include "beam/beam_lanes.h"
#include "fks/sample.h"
#include "fks/weights.h"

/* The points and scales of a group often coincide, so the last look-ups are remembered. */
typedef struct {
  int count[2];
  struct {
    vreal log_x, log_mu2, xf[FKS_DENSITIES];
  } recent[2][3];
} fks_density_memory;

static inline void fks_forget_densities(fks_density_memory *memory) {
  memory->count[0] = memory->count[1] = 0;
}

/* Everything that multiplies the weights of the real or the Born momenta, at one pair of scales. */
typedef struct {
  vreal mu_r, mu_f, log_mu_r2, log_mu_f2, alpha_s; /* kept while the scales stay the same; start as 0 */
  vreal coupling;
  fks_by_channel luminosity;
  fks_by_channel collinear_luminosity; /* for the Born momenta in a beam's sector */
} fks_folding;

/* The sample's weight with the fluxes and the constant couplings. */
vreal fks_common_factor(const fks_term *term, const fks_sample *sample);

/* `scales` are muR and muF. */
void fks_folding_at(const fks_term *term, const fks_sample *sample, vmask lanes, bool real,
                    const vreal scales[2], fks_density_memory *memory, fks_folding *folding);

vreal fks_fold(const fks_term *term, const fks_weights *weights, bool real, const fks_folding *folding);
