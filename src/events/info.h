/* What handlers and the headers of files are told of a run. */
#pragma once

#include "card/events.h"
#include "engine/sink.h"
#include "fksjet/events.h"

/* All but `independent`. False without memory. */
bool fks_event_info_init(fksjet_event_info *info, const fks_run_description *run,
                         const fks_events_card *events, fks_arena *arena);
