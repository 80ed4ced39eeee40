/* Two jets or two leptons that recoil against nothing else are equally hard, and have no ranks. */
#pragma once

#include "card/reader.h"

/* Whether the Born is two jets of equal pt, back to back, in the frame of the histogram's jets. */
bool fks_has_balanced_dijets(const fks_card *card, const fks_histogram_card *h);

/* At LO, whether the histogram changes when the two exchange their ranks; it then fills `warning`. At NLO the
 * run refuses such a histogram as unsafe. */
bool fks_depends_on_a_tie(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning);
