/* The keys of a pomeron's flux, and the survival of its gap: docs/diffraction.md. */
#pragma once

#include "card/fields.h"
#include "card/mapping.h"

/* All keys of the flux but its type. `beam` is still of its particle's own kind. */
fksjet_status fks_read_pomeron_flux(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam);

/* Once both beams are read: checks the pair, and makes the reggeon's beam. `beams` is their list. */
fksjet_status fks_complete_diffraction(fks_reader *reader, const fks_yaml *beams);

void fks_put_pomeron_flux(fks_mapping m, const fks_card *card, const fks_flux *flux);

/* A process's `gap_survival`, which may be NULL. */
fksjet_status fks_read_gap_survival(const fks_reader *reader, const fks_yaml *node,
                                    fks_process_card *process);

void fks_put_gap_survival(fks_mapping m, const fks_card *card, const fks_process_card *process);

double fks_gap_survival_of(const fks_process_card *process, const fks_component *component);
