/* A card's jets, cuts and histograms, applied to the particles that a shower leaves: docs/shower.md. A handle
 * serves one thread at a time. */
#ifndef FKSJET_PARTICLES_H
#define FKSJET_PARTICLES_H

#include "fksjet/fksjet.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct fksjet_particle_analysis fksjet_particle_analysis;

/* FKSJET_BAD_INPUT if the card asks for what particles do not have. The card must outlive the analysis. */
fksjet_status fksjet_particle_analysis_new(const fksjet_card *card, fksjet_particle_analysis **analysis,
                                           fksjet_error *error);
void fksjet_particle_analysis_free(fksjet_particle_analysis *analysis);

/* `momenta` has E, px, py and pz in the laboratory for each of `n_particles`. First come those that are in no
 * jet: the scattered lepton of DIS, or a boson's lepton and then its antilepton, neutrinos included.
 *
 * `bins` becomes what the event's weight is multiplied by in each bin: those of the card's `histograms`, one
 * after the other, each as in a result. `n_bins` must be their number. */
fksjet_status fksjet_particle_analysis_fill(fksjet_particle_analysis *analysis, const double *momenta,
                                            size_t n_particles, double *bins, size_t n_bins,
                                            fksjet_error *error);

#ifdef __cplusplus
}
#endif

#endif
