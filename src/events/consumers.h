/* All that takes a run's events: its files, its plug-in and the caller's handler. */
#pragma once

#include "card/events.h"
#include "events/file.h"

/* Those of the files are the card's formats. */
enum { FKS_PLUGIN = FKS_EVENT_FORMATS, FKS_CALLER, FKS_CONSUMERS };

typedef struct {
  fksjet_event_handler handler; /* without `batch` if the run has no such consumer */
  const char *place;            /* for messages, or NULL */
  bool begun;
} fks_consumer;

/* Starts as {0}. */
typedef struct {
  fks_consumer items[FKS_CONSUMERS];
  const fks_event_file *files[FKS_EVENT_FORMATS];
  void *library;
} fks_consumers;

fksjet_status fks_check_handler(const fksjet_event_handler *handler, fksjet_error *error);

/* The only way to copy a user's handler, which may be shorter than today's. What its version lacks is zero.
 */
fksjet_event_handler fks_copy_handler(const fksjet_event_handler *checked);

/* Those that the card names. */
fksjet_status fks_consumers_open(fks_consumers *consumers, const fks_card *card, fks_folder *folder,
                                 const fks_event_totals *totals, fks_arena *arena, fksjet_error *error);

fksjet_status fks_consumers_begin(fks_consumers *consumers, const fksjet_event_info *info,
                                  fksjet_error *error);
fksjet_status fks_consumers_feed(const fks_consumers *consumers, const fksjet_event_batch *batch, bool *stop,
                                 fksjet_error *error);
fksjet_status fks_consumers_end(const fks_consumers *consumers, uint64_t points, fksjet_error *error);
void fks_consumers_close(const fks_consumers *consumers);

/* Of all the files, in bytes. */
uint64_t fks_consumers_size(const fks_consumers *consumers);

/* Passes on how a call to the consumer went. `said` is the error that it was given, with an empty message. */
fksjet_status fks_consumer_outcome(const fks_consumer *consumer, fksjet_status status,
                                   const fksjet_error *said, fksjet_error *error);
