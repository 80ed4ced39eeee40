/* How emissions are drawn for Bbar and for remnants. Neither meets a jet's boundary, as those of a run do,
 * but both reach over the many decades that may lie between the Born's `hardness` and its energies. */
#pragma once

#include "fks/sample.h"

/* The random numbers of one. The second is for its azimuth. */
enum { FKS_EMISSION_AXES = 3 };

/* Fills the sample's radiation, for the distributions of the subtraction. */
void fks_draw_subtracted(const fks_term *term, double technical_cut, vreal hardness, const vreal *random,
                         fks_sample *sample);

/* Returns d(xi) du. */
vreal fks_draw_remnant(const fks_term *term, double technical_cut, vreal hardness, const vreal *random,
                       fks_sample *sample);
