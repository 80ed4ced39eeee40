/* Files that appear whole or not at all. Unless they say otherwise, these return 0 or an errno. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

/* Starts as {0}. */
typedef struct {
  char path[PATH_MAX];
  char temporary[PATH_MAX]; /* empty unless that file exists and is ours */
} fks_staged_file;

/* Opens a hidden file beside the one that it is to replace. */
int fks_stage_open(const char *folder, const char *name, fks_staged_file *file, FILE **out);

/* Brings what was written to the disk, and closes the stream whatever happens. */
int fks_stage_close(FILE *out);

int fks_stage_publish(fks_staged_file *file);

/* Removes the hidden file, unless it has been published. */
void fks_stage_discard(const fks_staged_file *file);

/* Makes the renaming durable where the file system can; the files are whole either way. */
void fks_sync_folder(const char *folder);

/* False, with errno set, if it is too long. */
bool fks_join_path(const char *folder, const char *name, char path[PATH_MAX]);

/* As `open`, for a file that stays open while others print: it never takes the number of a standard stream
 * that is closed. */
int fks_open_for_long(const char *path, int flags);

/* With its parents. */
int fks_make_folder(const char *folder);
