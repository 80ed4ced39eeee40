/* The event files of a team's ranks. Every rank calls each of these together, and all get the first failure.
 */
#pragma once

#include "run/run.h"

/* Rank 0 has opened its events, if there are any. It tells the others of its folder and of their saved
 * states, and they open theirs. */
fksjet_status fks_ranks_open_events(fksjet_run *run, fksjet_error *error);

/* Brings the events so far to the disks, and the ranks' states to rank 0. */
fksjet_status fks_ranks_save_events(fksjet_run *run, fksjet_error *error);

/* Completes the files of all ranks but 0, which does so with its result. */
fksjet_status fks_ranks_end_events(fksjet_run *run, fksjet_error *error);
