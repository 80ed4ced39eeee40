/* Convolves open weights with densities, fluxes and couplings, eq. (2.2). */
#pragma once

#include "beam/beam_lanes.h"
#include "engine/luminosity.h"
#include "fks/sample.h"

/* The points and scales of a point's events often coincide, so the last look-ups are remembered. */
typedef struct {
  int count[2];
  struct {
    vreal log_x, log_mu2, xf[FKS_DENSITIES];
    const fks_pdf *pdf;
  } recent[2][3];
  fks_last_knots of_x[2], of_scale[2];
} fks_density_memory;

static inline void fks_forget_densities(fks_density_memory *memory) {
  memory->count[0] = memory->count[1] = 0;
  memory->of_x[0].axis = memory->of_x[1].axis = memory->of_scale[0].axis = memory->of_scale[1].axis = NULL;
}

void fks_luminosity_of(const fks_process *process, const fks_beams *beams, const vreal log_x[2],
                       vreal log_mu2, fks_density_memory *memory, fks_by_channel *luminosity);

/* The densities that multiply the weights of one event, at one muF. A projection has the Born momenta's. */
typedef struct {
  vreal log_mu_f2;
  fks_by_channel own;
  fks_by_channel collinear; /* for the Born momenta, in a term with two x */
} fks_luminosities;

void fks_luminosities_at(const fks_term *term, const fks_beams *beams, const fks_sample *sample, vmask lanes,
                         int event, vreal log_mu_f2, fks_density_memory *memory,
                         fks_luminosities *luminosities);

/* Weights with their densities: the coefficients of 1 and of ln(muR^2). */
typedef struct {
  vreal plain, log_mu_r;
} fks_partonic;

/* Of the channels from `first` to before `end`. */
fks_partonic fks_convolve(const fks_term *term, const fks_weights *weights, int event,
                          const fks_luminosities *luminosities, int first, int end);

/* alpha_s to the term's power. */
vreal fks_coupling_at(const fks_term *term, const fks_beams *beams, vreal log_mu_r2);

/* The sample's weight with the fluxes and the constant couplings. */
vreal fks_common_factor(const fks_term *term, const fks_beams *beams, const fks_sample *sample);

/* Everything that multiplies the weights of one event, at one pair of scales. */
typedef struct {
  vreal mu_r, mu_f, log_mu_r2, alpha_s; /* kept while the scales stay the same; start as 0 */
  vreal coupling;
  fks_luminosities luminosities;
} fks_factors;

/* Sets all but the coupling and the densities. */
void fks_set_scales(const fks_beams *beams, vreal mu_r, vreal mu_f, fks_factors *at_scale);

/* Then those. */
void fks_factors_at(const fks_term *term, const fks_beams *beams, const fks_sample *sample, vmask lanes,
                    int event, fks_density_memory *memory, fks_factors *at_scale);

static inline vreal fks_with_coupling(fks_partonic partonic, vreal log_mu_r2, vreal coupling) {
  return coupling * (partonic.plain + log_mu_r2 * partonic.log_mu_r);
}
