/* A run on a team of processes. Rank 0 has the folder, does the warm-up and calls fksjet_run_integrate; the
 * others call fks_run_assist. */
#pragma once

#include "run/run.h"

/* On every rank, before anything else is done with the run. The team must outlive it. */
fksjet_status fks_run_join(fksjet_run *run, const fks_team *team, fksjet_error *error);

/* Follows rank 0's orders until it is dismissed. Rank 0 learns of every failure, and reports it. */
void fks_run_assist(fksjet_run *run);

/* On rank 0; without a team these do nothing. The first makes sure that all have the same set-up. */
fksjet_status fks_ranks_share_plan(fksjet_run *run, fksjet_error *error);
fksjet_status fks_ranks_gather(fksjet_run *run, fksjet_error *error); /* their sinks and CPU time */
fksjet_status fks_ranks_finish(fksjet_run *run, fksjet_error *error); /* their event files */
void fks_ranks_dismiss(const fksjet_run *run);
