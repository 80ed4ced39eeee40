/* The keys of a process and of a flux that are about nuclei: docs/nuclei.md. */
#pragma once

#include "card/fields.h"
#include "card/mapping.h"

/* Of a nucleus's flux: `neutrons`, `form_factor` and the keys that go with it. */
fksjet_status fks_read_nuclear_model(const fks_reader *reader, const fks_yaml *node, fks_beam_card *beam);

/* Once both beams are read, and before their geometry is settled. `beams` is their list. */
fksjet_status fks_match_nuclear_models(const fks_reader *reader, const fks_yaml *beams);

void fks_put_nuclear_model(fks_mapping m, const fks_flux *flux);

/* A process's `per` and `directions`, either of which may be NULL, once its spin is known. */
fksjet_status fks_read_nuclear_process(const fks_reader *reader, const fks_yaml *per,
                                       const fks_yaml *directions, fks_process_card *process);

void fks_put_nuclear_process(fks_mapping m, const fks_card *card, const fks_process_card *process);

/* What turns the process's cross section per nucleon into the one that it asks for. */
double fks_count_nucleons(const fks_card *card, const fks_process_card *process);

/* "0nXn" and so on. */
const char *fks_name_of_neutrons(fks_neutrons neutrons);
