/* An emission shifts the jets' pT, and near a cut or an edge the real event then leaves the bins of its
 * counter-events. Those points are rare and heavy. A term may therefore rescale its real event so that one
 * pT is held at the Born's.
 *
 * The factor depends only on the event's shape, and tends to 1 in the sector's limits. So this is a change of
 * variables in the real integral alone, and changes neither the counterterms nor any cross section. */
#pragma once

#include "fks/sample.h"

/* It needs a beam whose x can change, and two or more jets with nothing beside them. */
bool fks_can_hold(const fks_term *term);

/* Changes the real point, and the Jacobian of the emission. `radius` is that of the jets. */
void fks_hold_pt(const fks_term *term, double radius, fks_sample *sample);
