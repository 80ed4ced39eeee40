/* Keeps a second writer out of an output folder. The system lifts the lock when its process ends, however
 * that happens. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"

/* Starts as {0}. */
typedef struct {
  bool open;
  int descriptor;
  uint64_t ticket; /* of the last run that held it; 0 for none */
} fks_folder_lock;

/* The folder must exist. FKSJET_BAD_INPUT if another holds it, in this process too, unless that is the run
 * whose `ticket` this is: a run's result is written while the run lives. */
fksjet_status fks_folder_lock_take(const char *folder, uint64_t ticket, fks_folder_lock *lock,
                                   fksjet_error *error);

/* For a run: leaves a new, random ticket in the lock. Returns 0 or an errno. */
int fks_folder_lock_issue_ticket(fks_folder_lock *lock);

/* Does nothing if it is not held. */
void fks_folder_lock_release(fks_folder_lock *lock);
