/* What a run says about its beams, beside the numbers. */
#pragma once

#include "beam/beams.h"

/* Notes are plain sentences on what a cross section means, such as "per nucleon of Pb", and belong in every
 * output. Warnings start with their place, as the card's do. Both live as long as the beams. */
typedef struct {
  int n_notes, n_warnings;
  const char **notes, **warnings;
} fks_beam_remarks;

/* Of the nominal beams. Complete once the variations are loaded too. */
fks_beam_remarks fks_beams_remarks(const fks_beams *beams);
