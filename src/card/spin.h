/* Longitudinally polarised beams in the card: docs/spin.md. */
#pragma once

#include "card/fields.h"
#include "card/mapping.h"

/* A beam's `polarised_pdf`, once its `pdf` is known. */
fksjet_status fks_read_polarised_pdf(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam);

/* A process's `spin`, which may be NULL, once all its other keys are known. */
fksjet_status fks_read_spin(const fks_reader *reader, const fks_yaml *node, fks_process_card *process);

void fks_put_spin(fks_mapping m, const fks_card *card, const fks_process_card *process);

/* Whether it is polarised, or derived from one that is, so that either sign is as good as the other. */
bool fks_involves_spin(const fks_histogram_card *histogram);

/* "none", "first", "second" or "double". */
const char *fks_name_of_spin(const fks_process_card *process);
