#pragma once

#include "fksjet/long_runs.h"
#include "run/checkpoint.h"
#include "run/folder_lock.h"
#include "run/integrate.h"
#include "run/total.h"

struct fksjet_run {
  fks_arena arena;
  double start_cpu;
  double other_cpu_seconds, earlier_wall_seconds; /* before a resume; the first of other ranks too */
  const char *folder;                             /* of the checkpoint and the event files; NULL for none */
  fks_folder_lock lock;
  const char *setup; /* run/setup.h; NULL until it is needed */
  uint64_t pdf_checksums[2];
  const char *notice;        /* what became of the folder's checkpoint, or NULL */
  bool notice_warns;         /* even a quiet program should show it */
  int rank, n_ranks;         /* of this process among those that share the run; 0 and 1 without MPI */
  bool resumed;              /* a checkpoint will be absorbed */
  fks_checkpoint checkpoint; /* until then */
  bool refused, integrated;  /* after the first, it may hold a part of a checkpoint */
  struct fks_event_handler *event_handler; /* the caller's, or NULL */
  const struct fks_data *data;
  fks_integration main;
  bool normalised;
  fks_total_card total_card;
  fks_integration total;
};

/* Makes sure of `setup`. */
fksjet_status fks_run_describe(fksjet_run *run, fksjet_error *error);

/* With what was spent before a resume. */
double fks_run_cpu_seconds(const fksjet_run *run);
double fks_run_wall_seconds(const fksjet_run *run);

/* Fills a zeroed result from the finished integrations. */
fksjet_status fks_collect_result(const fksjet_run *run, fksjet_result *result, fksjet_error *error);

double fks_cpu_seconds(void);
