/* The one owner of an output folder, through which every file comes in. It touches only what we provably
 * made, sets dear work aside for good, and moves files that belong together as one. docs/folders.md is the
 * manual. Names are paths from the folder. */
#pragma once

#include "base/arena.h"
#include "base/files.h"
#include "folder/lock.h"
#include "folder/manifest.h"

/* What makes way for new files. */
typedef struct {
  unsigned leaving;  /* the roles whose files are set aside */
  unsigned outdated; /* those whose files are, unless a new one takes their place */
  bool dear;         /* beside events and what may have been changed, which always are */
} fks_change;

/* Starts as {0}. */
typedef struct fks_folder {
  const char *path;   /* NULL until it is open */
  const char *notice; /* of the last files that were set aside unannounced, or NULL */
  bool notice_warns;  /* they are kept for good */
  fks_folder_lock lock;
  /* The rest is folder.c's. */
  fks_arena arena;
  const char *staging, *announced;
  fks_manifest manifest;
  struct fks_spared_file *inputs, *continued;
  fks_change pending;
} fks_folder;

/* Makes the folder if need be, locks it (folder/lock.h has `ticket`), and tries whether it takes files. */
fksjet_status fks_folder_open(fks_folder *folder, const char *path, uint64_t ticket, fksjet_error *error);

/* After a failure to open it too. */
void fks_folder_close(fks_folder *folder);

/* An input of the run, at any path, counts as foreign whoever made it, as does the subfolder that it is in.
 * This and the next are false without memory. */
bool fks_folder_spare_input(fks_folder *folder, const char *path);

/* The run goes on with this file, which therefore does not leave with its role. */
bool fks_folder_continue(fks_folder *folder, const char *name);

fks_proof fks_folder_proof(const fks_folder *folder, const char *name);

/* For before any work: FKSJET_BAD_INPUT if a foreign file has a name that is needed. */
fksjet_status fks_folder_require(const fks_folder *folder, const char *name, fksjet_error *error);

/* Whether it has files of ours in these roles. */
bool fks_folder_holds(const fks_folder *folder, unsigned roles);

/* Where a change will put what leaves. */
typedef struct {
  const char *path; /* NULL if nothing does */
  bool for_good;
  unsigned roles;
} fks_aside;

/* The change is made by fks_folder_claim, once there is something to put in its place. So a run that fails
 * or is killed before then leaves the folder as it was. */
fksjet_status fks_folder_announce(fks_folder *folder, fks_change change, fks_aside *aside,
                                  fksjet_error *error);
fksjet_status fks_folder_claim(fks_folder *folder, fksjet_error *error);

/* Gives an empty, hidden folder, in which to write new files under their own names. */
fksjet_status fks_folder_stage(fks_folder *folder, const char **staging, fksjet_error *error);

/* Makes the change and brings the staged files in, as one step that no kill divides. A subfolder is replaced
 * as a whole. FKSJET_BAD_INPUT, with nothing done, if a foreign file is in the way. */
fksjet_status fks_folder_publish(fks_folder *folder, fks_change change, fksjet_error *error);

/* For the checkpoint, which has a checksum of its own and is replaced too often for the manifest. Claims the
 * folder, and gives `name` to a file that fks_stage_open has made in the staging folder. */
fksjet_status fks_folder_replace(fks_folder *folder, const char *name, fks_staged_file *file,
                                 fksjet_error *error);
