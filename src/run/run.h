#pragma once

#include "fksjet/long_runs.h"
#include "run/folder_lock.h"
#include "run/integrate.h"
#include "run/total.h"

struct fksjet_run {
  fks_arena arena;
  double start_cpu;
  const char *folder; /* of the checkpoint and the event files; NULL for none */
  fks_folder_lock lock;
  int rank, n_ranks; /* of this process among those that share the run; 0 and 1 without MPI */
  bool resumed;      /* a checkpoint will be absorbed */
  struct fks_event_handler *event_handler; /* the caller's, or NULL */
  fks_integration main;
  bool normalised;
  fks_total_card total_card;
  fks_integration total;
};

/* Fills a zeroed result from the finished integrations. */
fksjet_status fks_collect_result(const fksjet_run *run, fksjet_result *result, fksjet_error *error);

double fks_cpu_seconds(void);
