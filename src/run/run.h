/* All that a run holds. Its public functions are in api/. */
#pragma once

#include "fksjet/events.h"
#include "fksjet/long_runs.h"
#include "folder/folder.h"
#include "run/integration.h"

struct fksjet_run {
  fks_arena arena;
  double start_cpu;            /* of the call under way, on fks_thread_cpu_seconds */
  double other_cpu_seconds;    /* of earlier calls, before a resume, and of other ranks */
  double earlier_wall_seconds; /* before a resume */
  fks_folder folder;           /* of the checkpoint and the event files; without a path for none */
  unsigned renewed_formats;    /* the exports that were found there */
  const char *setup;           /* checkpoint/setup.h; NULL until it is needed */
  uint64_t pdf_checksums[2];
  const char *pdf_settings[2];
  const char *notice;                  /* what becomes of the folder's files, or NULL */
  bool notice_warns;                   /* even a quiet program should show it */
  int rank, n_ranks;                   /* among those that share the run; 0 and 1 without MPI */
  bool resumed;                        /* a checkpoint will be absorbed */
  struct fks_checkpoint *checkpoint;   /* until then; NULL for none */
  bool refused, integrated;            /* after the first, it may hold a part of a checkpoint */
  bool beside_matched;                 /* it goes with events for a shower, and gives none of its own */
  fksjet_event_handler *event_handler; /* the caller's, or NULL */
  const struct fks_data *data;
  fks_integration integration;
};

fks_run_description fks_run_for_sinks(fksjet_run *run);

/* Adds to the notice. */
__attribute__((format(printf, 3, 4))) fksjet_status fks_run_note(fksjet_run *run, fksjet_error *error,
                                                                 const char *format, ...);

/* With what was spent before a resume. */
double fks_run_cpu_seconds(const fksjet_run *run);
double fks_run_wall_seconds(const fksjet_run *run);
