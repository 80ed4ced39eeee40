/* The events' part of a checkpoint. */
#pragma once

#include "events/consumers.h"

fksjet_status fks_events_save(const fks_consumers *consumers, const fks_event_totals *totals,
                              fks_arena *arena, const void **bytes, size_t *size, fksjet_error *error);

/* Of the totals, fills the sums and the groups. */
fksjet_status fks_events_restore(const fks_consumers *consumers, fks_event_totals *totals, const void *bytes,
                                 size_t size, fksjet_error *error);
