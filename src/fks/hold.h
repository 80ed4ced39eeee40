/* An emission shifts the jets, and near a cut or an edge the real event then leaves the bins of its
 * counter-events. Those points are rare and heavy. A term may therefore make its real event anew, so that the
 * jets hold the Born's rapidities, and one of its pT too.
 *
 * That event has the same soft and collinear limits as the one of phasespace/emission.h, and covers the phase
 * space once. So this is a change of variables in the real integral alone, and changes neither the
 * counterterms nor any cross section. */
#pragma once

#include "fks/sample.h"

/* It needs a beam whose x can change, and two or more jets with nothing beside them. */
bool fks_can_hold(const fks_term *term);

/* Changes the real point and the Jacobian of the emission, in each of `count` packs. */
void fks_hold_jets(const fks_term *term, int count, fks_sample *const *samples);

/* Two jets shift against each other, and cannot both be held. So where a term holds either, a histogram of
 * each jet takes only those on the side of that one, twice. */
void fks_choose_half(const fks_sample *sample, fks_event *event);
