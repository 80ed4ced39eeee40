/* What a run says about its beams, beside the numbers. */
#pragma once

#include "beam/beams.h"

/* Notes are plain sentences on what a cross section means, such as "per nucleon of Pb", and belong in every
 * output. Warnings start with their place, as the card's do. Both live as long as the beams. */
typedef struct fks_beam_remarks {
  int n_notes, n_warnings;
  const char **notes, **warnings;
} fks_beam_remarks;

/* Of the nominal beams. Complete once the variations are loaded too. */
fks_beam_remarks fks_beams_remarks(const fks_beams *beams);

/* Writes the remarks of beams that have just been loaded. */
fksjet_status fks_beams_describe(const fks_card *card, fks_beams *beams, fks_arena *arena,
                                 fksjet_error *error);

/* False when memory runs out, which a NULL `text` stands for too. */
bool fks_beams_note(const fks_beams *beams, const char *text, fks_arena *arena);
bool fks_beams_warn(const fks_beams *beams, const char *text, fks_arena *arena);

/* Whether the partons are a nucleus's, by the beam's name or by its set. */
bool fks_is_nuclear(const fks_beam *beam);
