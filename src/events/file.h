/* An event file, as one more handler of events. */
#pragma once

#include "events/format.h"
#include "folder/folder.h"

typedef struct fks_event_file fks_event_file;

typedef struct {
  char text[32];
} fks_event_file_name;

fks_event_file_name fks_event_file_name_of(const fks_event_format *format, bool gzip, fks_rank rank);

/* As fks_folder_require. A pipe, a device, an empty file or a link to one of these or to nothing has nothing
 * to lose, and is written through. */
fksjet_status fks_event_file_require(const fks_folder *folder, const char *name, fksjet_error *error);

/* The handler's `user` is the file. It claims the folder with its first batch. NULL without memory. */
fks_event_file *fks_event_file_new(const fks_event_format *format, bool gzip, fks_folder *folder,
                                   const fks_event_totals *totals, fks_arena *arena,
                                   fksjet_event_handler *handler);

/* What has reached the disk. */
uint64_t fks_event_file_size(const fks_event_file *file);
