/* The sink that makes events. */
#pragma once

#include "engine/sink.h"
#include "events/consumers.h"
#include "result/result.h"

/* Leaves `sink`, which starts as zeros, alone if neither the card nor `handler`, which may be NULL, asks for
 * events. */
fksjet_status fks_event_sink_open(const fks_run_description *run, const fksjet_event_handler *handler,
                                  fks_sink *sink, fksjet_error *error);

/* What rank 0 keeps of each rank. It saves and absorbs the states of all, and any other rank just its own. */
fks_rank_state *fks_event_sink_states(const fks_sink *opened);

/* After the last events of a rank that has no result. */
fksjet_status fks_event_sink_end(const fks_sink *opened, fksjet_error *error);

/* The same for the rank that has, once it is filled. */
fksjet_status fks_event_sink_finish(const fks_sink *opened, fks_result *result, fksjet_error *error);
