/* One rank's file of events, with the state from which it can be continued. */
#pragma once

#include <limits.h>

#include "events/file.h"
#include "generate/block.h"

/* Where the events so far end, and what they add up to. */
typedef struct {
  uint64_t block, taken; /* the block that comes next, and how many of its events are in the file */
  uint64_t length, tail_checksum;
  fks_event_counts counts;
} fks_event_mark;

typedef struct {
  const fks_event_plan *plan;
  const char *folder, *setup; /* the second is that of checkpoint/setup.h */
  int rank, n_ranks;
  bool gzip;
  fks_event_file_name name;
  char state_name[32], settings_name[32], path[PATH_MAX];
  int descriptor; /* -1 until it is open */
  bool piped;
  fks_event_mark mark;
  double *sums;
} fks_event_output;

/* Names the files. The caller has set the members before those, and `sums`. */
void fks_event_output_init(fks_event_output *output);

/* Takes up the saved state if there is one, and checks that the file has its events. It needs the warm-up,
 * but changes nothing. */
fksjet_status fks_event_output_restore(fks_event_output *output, bool *restored, fksjet_error *error);

/* Cuts the file back to the mark, or begins it and writes the settings for Pythia. */
fksjet_status fks_event_output_open(fks_event_output *output, fksjet_error *error);

fksjet_status fks_event_output_add(fks_event_output *output, const fks_event_block *block,
                                   fksjet_error *error);

/* Brings the events to the disk, and then their state. A pipe has none. */
fksjet_status fks_event_output_save(fks_event_output *output, fksjet_error *error);

fksjet_status fks_event_output_end(fks_event_output *output, fksjet_error *error);

/* After a failure too. */
void fks_event_output_close(fks_event_output *output);
