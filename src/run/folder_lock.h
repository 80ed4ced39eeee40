/* Keeps a second writer out of an output folder. The system lifts the lock when its process ends, however
 * that happens. */
#pragma once

#include <stdbool.h>

#include "base/error.h"

/* Starts as {0}. */
typedef struct {
  bool held;
  int descriptor;
} fks_folder_lock;

/* The folder must exist. FKSJET_BAD_INPUT if another holds it, in this process too. Once it is held, the
 * temporary files that killed writers left there are removed. */
fksjet_status fks_folder_lock_take(const char *folder, fks_folder_lock *lock, fksjet_error *error);

/* Does nothing if it is not held. */
void fks_folder_lock_release(fks_folder_lock *lock);
