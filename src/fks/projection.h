/* Projection to Born (Cacciari, Dreyer, Karlberg, Salam and Zanderighi, arXiv:1506.02660). Each event of the
 * dijet process of DIS has a twin of opposite weight, with the same lepton and one parton. The two cancel
 * wherever the jets are unresolved, so the process can be integrated down to there. */
#pragma once

#include "fks/sample.h"

/* The first random numbers of a projected term. The last is the fourth root of the Born's pT. */
enum { FKS_Q2_AXIS, FKS_Y_AXIS, FKS_PT_AXIS };

/* As fks_born_generate, for a sample's Born and its projection. */
vreal fks_projected_born_generate(const fks_term *term, const vreal *adapted, const vreal *flat,
                                  fks_sample *sample);

/* Where an emission's variables lie, with their Jacobians. */
typedef struct {
  vreal fraction, d_fraction, u, d_u;
} fks_drawn_emission;

/* For a Born of any resolution. */
fks_drawn_emission fks_draw_beside_unresolved(const fks_term *term, const fks_sample *sample, vreal angle,
                                              vreal energy);
