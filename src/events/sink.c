/* Blocks record their events side by side. The caller's thread then hands them on in order. */
#include "events/sink.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>

#include "events/batch.h"
#include "events/info.h"
#include "events/saved.h"

/* A precision that histograms reach in a minute can take a hundred gigabytes of events. */
static const uint64_t DEFAULT_GROUPS = 1000000;
static const double GIGABYTE = 1e9;

typedef struct {
  fks_event_buffer buffer;
  double units; /* of the production; 0 for no block */
} block_events;

typedef struct {
  fks_arena arena;
  fks_run_description run;
  const fks_events_card *card;
  fksjet_event_info info;
  fks_event_totals totals;
  fks_event_batcher batcher;
  fks_consumers consumers;
  fks_rank_state *states; /* of each rank, on rank 0 */
  uint64_t group_limit;   /* of all ranks; 0 for none */
  bool room_checked, asked_to_stop;
  bool in_earlier_units; /* the totals are an earlier part's, and wait for the warm-up to fix the new unit */
  block_events blocks[FKS_MAX_WAITING_BLOCKS];
} event_sink;

FKS_DECLARE_COPIES(fks_event_methods, fks_event_methods);

static size_t bytes_per_point(const event_sink *sink) {
  return sizeof(double) * (size_t)sink->info.max_group * (size_t)sink->batcher.layout.at[FKS_FIELDS];
}

static void attach(void *self, int thread, int index, const fks_block *block, fks_block_result *result) {
  (void)thread;
  event_sink *sink = self;
  const fks_event_layout *layout = &sink->batcher.layout;
  block_events *own = &sink->blocks[index];
  *own = (block_events){.buffer = {.layout = layout,
                                   .rows = malloc(block->count * bytes_per_point(sink)),
                                   .term = block->term,
                                   .replica = (int)block->stream.replica},
                        .units = round((double)block->count * block->kept * block->weight)};
  if (own->buffer.rows)
    result->intakes[FKS_EVENT_SINK] =
        (fks_intake){FKS_COPY_FOR(fks_event_methods, sink->run.generator->engine->isa)->record, &own->buffer};
  result->with_event_weights = true;
  result->independent_points = sink->info.independent;
}

/* Times this, a block's weights are normalised to points instead of units. */
static double points_per_unit(const event_sink *sink) {
  return fks_points_per_unit(sink->run.generator);
}

/* Ranks have like shares, so one stands for all. */
static uint64_t groups_of_run(const event_sink *sink) {
  return sink->totals.groups * (uint64_t)sink->run.n_ranks;
}

static bool has_all_groups(const event_sink *sink) {
  return sink->group_limit && groups_of_run(sink) >= sink->group_limit;
}

static fksjet_status add_to_totals(event_sink *sink, int n_blocks, fksjet_error *error) {
  fks_event_totals *totals = &sink->totals;
  uint64_t groups = totals->groups;
  if (sink->in_earlier_units)
    fks_totals_scale(totals, sink->run.earlier->points_per_unit / points_per_unit(sink));
  sink->in_earlier_units = false;
  for (const block_events *block = sink->blocks; block < sink->blocks + n_blocks; block++) {
    if (block->units == 0)
      continue;
    if (!block->buffer.rows)
      return fks_out_of_memory(error);
    groups += fks_totals_add(totals, &block->buffer, block->units);
  }
  fks_totals_estimate(totals, points_per_unit(sink), groups);
  return FKSJET_OK;
}

static fksjet_status hand_over(event_sink *sink, fksjet_error *error) {
  fksjet_event_batch batch = fks_batcher_take(&sink->batcher);
  bool stop = false;
  if (batch.n_events)
    FKS_TRY(fks_consumers_feed(&sink->consumers, &batch, &stop, error));
  sink->asked_to_stop |= stop;
  return FKSJET_OK;
}

static fksjet_status empty_block(event_sink *sink, block_events *block, fksjet_error *error) {
  const fks_event_buffer *buffer = &block->buffer;
  bool is_lo = sink->run.generator->terms[buffer->term].summary->kind == FKS_TERM_BORN;
  double factor = points_per_unit(sink);
  for (size_t row = 0; (row = fks_batcher_add(&sink->batcher, buffer, row, is_lo, factor)) < buffer->n_rows;)
    FKS_TRY(hand_over(sink, error));
  free(buffer->rows);
  *block = (block_events){0};
  return FKSJET_OK;
}

/* Once the first round shows what a point takes, and only if the run's length is known. */
static fksjet_status check_room(event_sink *sink, fksjet_error *error) {
  const fks_run_card *limits = &sink->run.generator->card->run;
  const fks_event_totals *totals = &sink->totals;
  double size = (double)fks_consumers_size(&sink->consumers), growth = INFINITY;
  struct statvfs disk;
  sink->room_checked = true;
  if (size == 0 || limits->seconds > 0 || limits->precision > 0 || statvfs(sink->info.folder, &disk) != 0)
    return FKSJET_OK;
  if (limits->points)
    growth = (double)limits->points / (double)totals->points;
  if (sink->group_limit)
    growth = fmin(growth, (double)sink->group_limit / (double)totals->groups);
  double room = size + (double)disk.f_bavail * (double)disk.f_frsize;
  if (size * growth <= room || disk.f_blocks == 0)
    return FKSJET_OK;
  return fks_fail(error, FKSJET_FAILED,
                  "%s: the event files would take about %.3g GB, and %s has room for %.3g GB; ask for fewer "
                  "points or groups",
                  sink->card->place, size * growth / GIGABYTE, sink->info.folder, room / GIGABYTE);
}

static fksjet_status drain(void *self, int n_blocks, fksjet_error *error) {
  event_sink *sink = self;
  FKS_TRY(add_to_totals(sink, n_blocks, error));
  for (int index = 0; index < n_blocks; index++)
    FKS_TRY(empty_block(sink, &sink->blocks[index], error));
  FKS_TRY(hand_over(sink, error));
  return !sink->room_checked && fks_totals_are_level(&sink->totals) ? check_room(sink, error) : FKSJET_OK;
}

static bool has_enough(const void *self) {
  const event_sink *sink = self;
  return sink->asked_to_stop || has_all_groups(sink);
}

static fksjet_status save(void *self, fks_arena *arena, const void **bytes, size_t *size,
                          fksjet_error *error) {
  const event_sink *sink = self;
  FKS_TRY(fks_events_save(&sink->consumers, &sink->totals, arena, bytes, size, error));
  if (sink->run.rank)
    return FKSJET_OK;
  if (!fks_rank_state_resize(&sink->states[0], *size))
    return fks_out_of_memory(error);
  memcpy(sink->states[0].bytes, *bytes, *size);
  return fks_rank_states_join(sink->states, sink->run.n_ranks, arena, bytes, size, error);
}

static fksjet_status absorb(void *self, const void *bytes, size_t size, fksjet_error *error) {
  event_sink *sink = self;
  if (!sink->run.rank) {
    FKS_TRY(fks_rank_states_split(bytes, size, sink->run.n_ranks, sink->states, error));
    bytes = sink->states[0].bytes;
    size = sink->states[0].size;
  }
  FKS_TRY(fks_events_restore(&sink->consumers, &sink->totals, bytes, size, error));
  sink->in_earlier_units = !sink->run.resumed;
  sink->batcher.groups_before = sink->totals.groups;
  return FKSJET_OK;
}

fks_rank_state *fks_event_sink_states(const fks_sink *opened) {
  return ((const event_sink *)opened->self)->states;
}

fksjet_status fks_event_sink_end(const fks_sink *opened, fksjet_error *error) {
  event_sink *sink = opened->self;
  fks_totals_estimate(&sink->totals, points_per_unit(sink), sink->totals.groups);
  return fks_consumers_end(&sink->consumers, sink->totals.points, error);
}

fksjet_status fks_event_sink_finish(const fks_sink *opened, fks_result *result, fksjet_error *error) {
  const event_sink *sink = opened->self;
  FKS_TRY(fks_event_sink_end(opened, error));
  bool guarded = has_all_groups(sink) && !sink->card->groups;
  double gigabytes = (double)fks_consumers_size(&sink->consumers) * sink->run.n_ranks / GIGABYTE;
  if (!guarded && gigabytes < 1)
    return FKSJET_OK;
  const char *warning = fks_arena_printf(
      &result->arena, "%s: %s%" PRIu64 " groups of events take %.2g GB%s", sink->card->place,
      sink->run.n_ranks > 1 ? "about " : "", groups_of_run(sink), gigabytes,
      guarded ? ", and the run ended there; for more, give events.groups or a number of points" : "");
  return fks_result_warn(result, warning) ? FKSJET_OK : fks_out_of_memory(error);
}

static void close_sink(void *self) {
  event_sink *sink = self;
  fks_consumers_close(&sink->consumers);
  for (int index = 0; index < FKS_MAX_WAITING_BLOCKS; index++)
    free(sink->blocks[index].buffer.rows);
  for (int rank = 0; sink->states && rank < sink->run.n_ranks; rank++)
    free(sink->states[rank].bytes);
  fks_arena_release(&sink->arena);
  free(sink);
}

static bool wants_independent_points(const event_sink *sink) {
  bool asked = false;
  for (int k = 0; k < FKS_CONSUMERS; k++)
    asked |= sink->consumers.items[k].handler.independent;
  fks_event_sampling stated = sink->card->sampling;
  return stated == FKS_SAMPLING_UNSTATED ? asked : stated == FKS_SAMPLING_INDEPENDENT;
}

static fksjet_status prepare(event_sink *sink, const fksjet_event_handler *handler, fksjet_error *error) {
  const fks_card *card = sink->run.generator->card;
  fks_rank rank = {sink->run.rank, sink->run.n_ranks};
  sink->states = fks_new(&sink->arena, fks_rank_state, rank.n_ranks);
  if (!sink->states || !fks_event_info_init(&sink->info, &sink->run, sink->card, &sink->arena) ||
      !fks_totals_init(&sink->totals, &sink->info, rank, &sink->arena) ||
      !fks_batcher_init(&sink->batcher, &sink->info, rank,
                        sink->run.generator->terms[0].summary->process->map == FKS_MAP_DIS, &sink->arena))
    return fks_out_of_memory(error);
  if (card->events)
    FKS_TRY(fks_consumers_open(&sink->consumers, card, sink->run.folder, &sink->totals, &sink->arena, error));
  if (handler)
    sink->consumers.items[FKS_CALLER].handler = *handler;
  sink->info.independent = wants_independent_points(sink);
  sink->group_limit = sink->card->groups;
  if (!sink->group_limit && !card->run.points && fks_has_event_files(sink->card))
    sink->group_limit = DEFAULT_GROUPS;
  return fks_consumers_begin(&sink->consumers, &sink->info, error);
}

fksjet_status fks_event_sink_open(const fks_run_description *run, const fksjet_event_handler *handler,
                                  fks_sink *sink, fksjet_error *error) {
  static const fks_events_card silent = {.place = "events"};
  const fks_card *card = run->generator->card;
  const fks_events_card *events = card->events ? card->events : &silent;
  if (!fks_has_event_files(events) && !events->plugin && !handler)
    return FKSJET_OK;
  if (run->n_ranks > 1 && (events->plugin || handler))
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s: a plug-in would see the events of only one of the %d MPI ranks; use event files, "
                    "threads, or jobs with "
                    "different seeds",
                    events->place, run->n_ranks);
  event_sink *self = calloc(1, sizeof *self);
  if (!self)
    return fks_out_of_memory(error);
  self->run = *run;
  self->card = events;
  fksjet_status status = prepare(self, handler, error);
  if (status == FKSJET_OK)
    *sink = (fks_sink){.self = self,
                       .bytes_per_point = bytes_per_point(self),
                       .attach = attach,
                       .drain = drain,
                       .save = save,
                       .absorb = absorb,
                       .has_enough = has_enough,
                       .close = close_sink};
  else
    close_sink(self);
  return status;
}
