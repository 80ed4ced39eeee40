#include "events/consumers.h"

#include <dlfcn.h>

#define SIZE_UP_TO(member) (offsetof(fksjet_event_handler, member) + sizeof((fksjet_event_handler){0}.member))

/* By the handler's version. */
static const size_t handler_sizes[] = {[1] = SIZE_UP_TO(restore), [2] = SIZE_UP_TO(restore)};

_Static_assert(sizeof handler_sizes / sizeof *handler_sizes == FKSJET_EVENTS_VERSION + 1,
               "each version has its size");
_Static_assert(sizeof(fksjet_event_handler) == SIZE_UP_TO(restore), "a new member needs a new version");

fksjet_status fks_check_handler(const fksjet_event_handler *handler, fksjet_error *error) {
  if (handler && handler->version < 1)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "the event handler is of version %d; set its version to FKSJET_EVENTS_VERSION",
                    handler->version);
  if (handler && handler->version > FKSJET_EVENTS_VERSION)
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "the event handler is of version %d, so it may need what this fksjet, with version %d, does not "
        "give; use a newer fksjet, or compile it with this one's events.h",
        handler->version, FKSJET_EVENTS_VERSION);
  if (!handler || !handler->batch)
    return fks_fail(error, FKSJET_BAD_INPUT, "the event handler has no batch function");
  return FKSJET_OK;
}

fksjet_event_handler fks_copy_handler(const fksjet_event_handler *checked) {
  fksjet_event_handler copy = {0};
  memcpy(&copy, checked, handler_sizes[checked->version]);
  return copy;
}

/* dlopen would look for a bare name among the system's libraries. */
static fksjet_status load_plugin(fks_consumers *consumers, const fks_card *card, fks_arena *arena,
                                 fksjet_error *error) {
  const char *path = fks_card_path(card, card->events->plugin, arena);
  if (path && !strchr(path, '/'))
    path = fks_arena_printf(arena, "./%s", path);
  if (!path)
    return fks_out_of_memory(error);
  consumers->library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  if (!consumers->library)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot load the plug-in: %s", dlerror());
  const fksjet_event_handler *handler = dlsym(consumers->library, "fksjet_plugin");
  if (!handler)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s does not define fksjet_plugin", path);
  FKS_TRY(fks_check_handler(handler, error));
  consumers->items[FKS_PLUGIN] =
      (fks_consumer){.handler = fks_copy_handler(handler), .place = card->events->plugin_place};
  return FKSJET_OK;
}

fksjet_status fks_consumers_open(fks_consumers *consumers, const fks_card *card, fks_folder *folder,
                                 const fks_event_totals *totals, fks_arena *arena, fksjet_error *error) {
  const fks_events_card *events = card->events;
  if (fks_has_event_files(events) && !folder->path)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: event files need a run that has an output folder",
                    events->place);
  for (int k = 0; k < FKS_EVENT_FORMATS; k++) {
    if (!events->formats[k])
      continue;
    consumers->files[k] = fks_event_file_new(fks_event_formats[k], events->gzip, folder, totals, arena,
                                             &consumers->items[k].handler);
    if (!consumers->files[k])
      return fks_out_of_memory(error);
  }
  return events->plugin
             ? fks_at_place(events->plugin_place, load_plugin(consumers, card, arena, error), error)
             : FKSJET_OK;
}

fksjet_status fks_consumer_outcome(const fks_consumer *consumer, fksjet_status status,
                                   const fksjet_error *said, fksjet_error *error) {
  if (status == FKSJET_OK)
    return FKSJET_OK;
  if (status != FKSJET_BAD_INPUT)
    status = FKSJET_FAILED;
  fks_error_set(error, status, "%.*s", (int)sizeof said->message - 1,
                said->message[0] ? said->message : "the event handler failed, and gave no message");
  return consumer->place ? fks_at_place(consumer->place, status, error) : status;
}

/* The user's come first, so that their refusal leaves no empty file. */
fksjet_status fks_consumers_begin(fks_consumers *consumers, const fksjet_event_info *info,
                                  fksjet_error *error) {
  for (int k = FKS_CONSUMERS - 1; k >= 0; k--) {
    fks_consumer *consumer = &consumers->items[k];
    fksjet_event_handler *handler = &consumer->handler;
    fksjet_error said = {0};
    if (handler->version == 1 && info->max_group > 2)
      return fks_fail(error, FKSJET_BAD_INPUT,
                      "events: a group of NNLO has three, and a handler of version 1 was promised two at "
                      "most; compile it with this release's events.h");
    if (handler->begin)
      FKS_TRY(fks_consumer_outcome(consumer, handler->begin(&handler->user, info, &said), &said, error));
    consumer->begun = true;
  }
  return FKSJET_OK;
}

fksjet_status fks_consumers_feed(const fks_consumers *consumers, const fksjet_event_batch *batch, bool *stop,
                                 fksjet_error *error) {
  for (const fks_consumer *c = consumers->items; c < consumers->items + FKS_CONSUMERS; c++) {
    fksjet_error said = {0};
    bool asks = false;
    if (c->handler.batch)
      FKS_TRY(fks_consumer_outcome(c, c->handler.batch(c->handler.user, batch, &asks, &said), &said, error));
    *stop |= asks;
  }
  return FKSJET_OK;
}

fksjet_status fks_consumers_end(const fks_consumers *consumers, uint64_t points, fksjet_error *error) {
  for (const fks_consumer *c = consumers->items; c < consumers->items + FKS_CONSUMERS; c++) {
    fksjet_error said = {0};
    if (c->handler.end)
      FKS_TRY(fks_consumer_outcome(c, c->handler.end(c->handler.user, points, &said), &said, error));
  }
  return FKSJET_OK;
}

void fks_consumers_close(const fks_consumers *consumers) {
  for (const fks_consumer *c = consumers->items; c < consumers->items + FKS_CONSUMERS; c++)
    if (c->begun && c->handler.release)
      c->handler.release(c->handler.user);
  if (consumers->library)
    dlclose(consumers->library);
}

uint64_t fks_consumers_size(const fks_consumers *consumers) {
  uint64_t size = 0;
  for (int k = 0; k < FKS_EVENT_FORMATS; k++)
    size += consumers->files[k] ? fks_event_file_size(consumers->files[k]) : 0;
  return size;
}
