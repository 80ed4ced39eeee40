/* Divides a sector's real emission between the Sudakov factor and the remnant. */
#pragma once

#include "generate/matching.h"

/* At the matcher's sample, whose geometry is prepared. It fills the matcher's pieces, where `real` is the
 * part that the Sudakov factor takes. `remnants`, unless NULL, get the rest of each channel. */
void fks_evaluate_singular(fks_matcher *matcher, const fks_parted_term *parted, vreal *remnants);
