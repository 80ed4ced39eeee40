/* In the machine's byte order: a head, the sums of the totals, and the bytes of each consumer. */
#include "events/saved.h"

enum { VERSION = 1 };
enum { ABSENT, SAVED, UNSAVED };

typedef struct {
  uint64_t version, n_sums, independent, groups;
  struct {
    uint64_t state, size;
  } consumers[FKS_CONSUMERS];
} head;

static const char *const consumer_names[] = {[FKS_HEPMC3] = "a HepMC3 file",
                                             [FKS_LHEF] = "an LHEF file",
                                             [FKS_PLUGIN] = "a plug-in",
                                             [FKS_CALLER] = "an event handler"};

static uint64_t state_of(const fksjet_event_handler *handler) {
  return !handler->batch ? ABSENT : handler->save && handler->restore ? SAVED : UNSAVED;
}

fksjet_status fks_events_save(const fks_consumers *consumers, const fks_event_totals *totals,
                              fks_arena *arena, const void **bytes, size_t *size, fksjet_error *error) {
  head top = {VERSION, totals->n_sums, totals->info->independent, totals->groups, {{0}}};
  const void *parts[FKS_CONSUMERS] = {0};
  *size = sizeof top + totals->n_sums * sizeof(double);
  for (int k = 0; k < FKS_CONSUMERS; k++) {
    const fks_consumer *c = &consumers->items[k];
    fksjet_error said = {0};
    size_t own = 0;
    top.consumers[k].state = state_of(&c->handler);
    if (top.consumers[k].state == SAVED)
      FKS_TRY(
          fks_consumer_outcome(c, c->handler.save(c->handler.user, &parts[k], &own, &said), &said, error));
    top.consumers[k].size = own;
    *size += own;
  }
  char *at = fks_new(arena, char, *size);
  if (!at)
    return fks_out_of_memory(error);
  *bytes = at;
  at = mempcpy(mempcpy(at, &top, sizeof top), totals->sums, totals->n_sums * sizeof(double));
  for (int k = 0; k < FKS_CONSUMERS; k++)
    if (parts[k])
      at = mempcpy(at, parts[k], top.consumers[k].size);
  return FKSJET_OK;
}

static bool fills(const head *top, const fks_event_totals *totals, size_t size) {
  size_t used = sizeof *top + totals->n_sums * sizeof(double);
  for (int k = 0; k < FKS_CONSUMERS; k++) {
    if (top->consumers[k].size > size)
      return false;
    used += top->consumers[k].size;
  }
  return top->version == VERSION && top->n_sums == totals->n_sums && used == size;
}

static fksjet_status compare(const head *top, const fks_consumers *consumers, bool independent,
                             fksjet_error *error) {
  for (int k = 0; k < FKS_CONSUMERS; k++) {
    uint64_t then = top->consumers[k].state, now = state_of(&consumers->items[k].handler);
    if ((then == ABSENT) != (now == ABSENT))
      return fks_fail(error, FKSJET_BAD_INPUT, "the checkpoint is of a run %s %s, unlike this one",
                      then == ABSENT ? "without" : "with", consumer_names[k]);
    if (now != ABSENT && top->groups && (then != SAVED || now != SAVED))
      return fks_fail(error, FKSJET_BAD_INPUT,
                      "cannot resume: %s without save and restore functions would miss the earlier events",
                      consumer_names[k]);
  }
  if (top->independent != independent)
    return fks_fail(error, FKSJET_BAD_INPUT, "the checkpoint is of a run with %s points, unlike this one",
                    independent ? "Sobol" : "independent");
  return FKSJET_OK;
}

fksjet_status fks_events_restore(const fks_consumers *consumers, fks_event_totals *totals, const void *bytes,
                                 size_t size, fksjet_error *error) {
  head top = {0};
  if (size >= sizeof top)
    memcpy(&top, bytes, sizeof top);
  if (!fills(&top, totals, size))
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "the checkpoint's record of the events is missing, damaged or of another version");
  FKS_TRY(compare(&top, consumers, totals->info->independent, error));
  const char *at = (const char *)bytes + sizeof top;
  memcpy(totals->sums, at, totals->n_sums * sizeof(double));
  at += totals->n_sums * sizeof(double);
  totals->groups = top.groups;
  for (int k = 0; k < FKS_CONSUMERS; at += top.consumers[k++].size) {
    const fks_consumer *c = &consumers->items[k];
    fksjet_error said = {0};
    if (top.consumers[k].state == SAVED && c->handler.restore)
      FKS_TRY(fks_consumer_outcome(c, c->handler.restore(c->handler.user, at, top.consumers[k].size, &said),
                                   &said, error));
  }
  return FKSJET_OK;
}
