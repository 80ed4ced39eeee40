/* The file `checkpoint` in a run's folder. */
#pragma once

#include "run/archive.h"

struct fksjet_run;

/* A checkpoint in memory. Starts as {0}. */
typedef struct {
  void *bytes; /* NULL if there is none */
  fks_archive archive;
} fks_checkpoint;

void fks_checkpoint_release(fks_checkpoint *checkpoint);

/* Takes the plan from the checkpoint in another folder. */
fksjet_status fks_take_over_warm_up(struct fksjet_run *run, const char *folder, fksjet_error *error);

/* Restores all but the outlets, if the run's folder has a checkpoint. */
fksjet_status fks_checkpoint_resume(struct fksjet_run *run, fksjet_error *error);

/* Once they are open. */
fksjet_status fks_checkpoint_restore_outlets(struct fksjet_run *run, fksjet_error *error);

/* For a run that starts afresh: gives the folder's checkpoint, if there is one, another name. */
fksjet_status fks_checkpoint_set_aside(struct fksjet_run *run, fksjet_error *error);

/* Replaces the earlier one, or leaves it as it is. */
fksjet_status fks_checkpoint_save(struct fksjet_run *run, fksjet_error *error);
