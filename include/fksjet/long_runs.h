/* Runs that outlive their process. docs/long-runs.md is the manual. */
#ifndef FKSJET_LONG_RUNS_H
#define FKSJET_LONG_RUNS_H

#include "fksjet/fksjet.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Before fksjet_run_integrate: gives the run a folder for its checkpoint and event files, which is made if
 * need be and locked until the run is freed. With `resume`, the run goes on from the checkpoint there, if
 * there is one. A run without a folder saves nothing. */
fksjet_status fksjet_run_set_folder(fksjet_run *run, const char *folder, bool resume, fksjet_error *error);

#ifdef __cplusplus
}
#endif

#endif
