/* The file .fksjet.manifest: the fingerprints of what we made in a folder, and the renamings of a change that
 * is under way. docs/formats.md has the format. All names are paths from the folder. */
#pragma once

#include <jansson.h>

#include "base/error.h"
#include "folder/proof.h"

#define FKS_MANIFEST_FILE ".fksjet.manifest"

/* Starts as {0}. */
typedef struct {
  json_t *files;    /* from each name to its fingerprint */
  json_t *previous; /* likewise, of the cheap run that was set aside last */
  json_t *moves;
} fks_manifest;

/* A missing or damaged one proves nothing, and so is empty. Renamings that a kill cut short are finished.
 * A new manifest is written by way of the folder `staging`. */
fksjet_status fks_manifest_open(const char *folder, const char *staging, fks_manifest *manifest,
                                fksjet_error *error);

void fks_manifest_release(fks_manifest *manifest);

/* Writes one that has these files alone into `staging`, for the subfolder that they move to. */
fksjet_status fks_manifest_stage(json_t *files, const char *staging, fksjet_error *error);

/* Plans a renaming, which takes the place of nothing but a file with the fingerprint `over`, if that is not
 * NULL. False without memory. */
bool fks_manifest_plan(fks_manifest *manifest, const char *folder, const char *from, const char *to,
                       const char *over);

/* Saves the manifest, and then makes the planned renamings: none of them or,
 * by the next fks_manifest_open, all. */
fksjet_status fks_manifest_commit(fks_manifest *manifest, const char *folder, const char *staging,
                                  fksjet_error *error);
