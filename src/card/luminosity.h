/* The card's integrated luminosity, and the histograms that it turns into counts. */
#pragma once

#include "card/fields.h"

fksjet_status fks_read_luminosity_section(fks_reader *reader, const fks_yaml *node);

/* Whether its values times a luminosity are numbers of entries. */
bool fks_is_counted(const fks_histogram_card *histogram);

/* The events of a derived histogram: those of one counted histogram, perhaps told apart by helicity in a twin
 * that differs from it only in its spin. Other operands could share events to an unknown degree. */
typedef struct {
  const fks_histogram_card *counted, *polarised; /* the first is NULL if there is no such sample */
} fks_event_sample;

/* False without memory. */
bool fks_find_event_sample(const fks_card *card, const fks_histogram_card *derived, fks_event_sample *sample);
