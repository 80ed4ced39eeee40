/* An event file, as one more handler of events. */
#pragma once

#include "beam/remarks.h"
#include "events/format.h"

typedef struct fks_event_file fks_event_file;

/* The handler's `user` is the file. It is in the run's folder, and keeps what it has until the first batch,
 * as that may be continued. NULL without memory. */
fks_event_file *fks_event_file_new(const fks_event_format *format, bool gzip, const fks_event_totals *totals,
                                   const fks_beam_remarks *remarks, fks_arena *arena,
                                   fksjet_event_handler *handler);

/* What has reached the disk. */
uint64_t fks_event_file_size(const fks_event_file *file);
