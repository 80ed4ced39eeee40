/* What is special about helicity densities: how to know a set of them, and what a nucleus makes of one. */
#pragma once

#include "beam/beams.h"
#include "beam/pdf_set.h"

/* Refuses a polarised set for an unpolarised beam, and the reverse. LHAPDF has no key for that, so the
 * numbers decide unless the set has the key `Polarized`. */
fksjet_status fks_check_kind_of_set(const fks_pdf_set *set, const fks_beam *beam, fksjet_error *error);

/* Of a polarised hadron whose set is matched: sets `conjugate`, `exchanged_share` and `polarisation`. */
fksjet_status fks_polarise_nucleons(fks_beam *beam, fksjet_error *error);

/* Adds the notes on what a run's polarised cross sections mean. False when memory runs out. */
bool fks_describe_spin(const fks_card *card, const fks_beams *beams, fks_arena *arena);
