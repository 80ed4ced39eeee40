#include "api/rank_events.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "events/sink.h"

static fks_sink *sink_of(fksjet_run *run) {
  return &run->integration.production.sinks[FKS_EVENT_SINK];
}

/* The size goes first, and the bytes follow if the receiver has room for them. */
static void send_state(const fks_team *team, int to, const void *bytes, size_t size) {
  bool has_room = false;
  team->send(to, &size, sizeof size);
  team->receive(to, &has_room, sizeof has_room);
  if (has_room && size)
    team->send(to, bytes, size);
}

/* False without memory. */
static bool receive_state(const fks_team *team, int from, fks_rank_state *state) {
  size_t size = 0;
  team->receive(from, &size, sizeof size);
  bool has_room = fks_rank_state_resize(state, size);
  team->send(from, &has_room, sizeof has_room);
  if (has_room && size)
    team->receive(from, state->bytes, size);
  return has_room;
}

typedef struct {
  bool has_events, resumed;
  char folder[PATH_MAX];
} briefing;

/* The earlier files leave the folder before any rank writes into it. */
static fksjet_status brief(fksjet_run *run, briefing *told, fksjet_error *error) {
  told->has_events = sink_of(run)->self;
  told->resumed = run->resumed;
  if (told->has_events && !realpath(run->folder.path, told->folder))
    return fks_fail(error, FKSJET_FAILED, "cannot find %s: %s", run->folder.path, strerror(errno));
  return told->has_events ? fks_folder_claim(&run->folder, error) : FKSJET_OK;
}

/* The folder is rank 0's, and this rank knows only its path. */
static fksjet_status follow(fksjet_run *run, const briefing *told, fksjet_error *error) {
  fks_run_description description = fks_run_for_sinks(run);
  description.resumed = told->resumed;
  description.folder = fks_new(&run->arena, fks_folder, 1);
  if (!description.folder || !(description.folder->path = fks_arena_printf(&run->arena, "%s", told->folder)))
    return fks_out_of_memory(error);
  FKS_TRY(fks_event_sink_open(&description, NULL, sink_of(run), error));
  if (told->has_events == !sink_of(run)->self)
    return fks_fail(error, FKSJET_BAD_INPUT, "events: the card of only one of this rank and rank 0 has them");
  return FKSJET_OK;
}

static fksjet_status restore(fksjet_run *run, fksjet_error *error) {
  const fks_team *team = run->integration.team;
  const fks_sink *sink = sink_of(run);
  fks_rank_state *states = fks_event_sink_states(sink);
  for (int rank = 1; !team->rank && rank < team->n_ranks; rank++)
    send_state(team, rank, states[rank].bytes, states[rank].size);
  if (!team->rank)
    return FKSJET_OK;
  fks_rank_state own = {0};
  fksjet_status status = receive_state(team, 0, &own) ? sink->absorb(sink->self, own.bytes, own.size, error)
                                                      : fks_out_of_memory(error);
  free(own.bytes);
  return status;
}

fksjet_status fks_ranks_open_events(fksjet_run *run, fksjet_error *error) {
  const fks_team *team = run->integration.team;
  briefing told = {0};
  FKS_TRY(fks_team_agree(team, team->rank ? FKSJET_OK : brief(run, &told, error), error));
  team->broadcast(0, &told, sizeof told);
  FKS_TRY(fks_team_agree(team, team->rank ? follow(run, &told, error) : FKSJET_OK, error));
  return told.has_events && told.resumed ? fks_team_agree(team, restore(run, error), error) : FKSJET_OK;
}

static fksjet_status report_state(const fks_team *team, const fks_sink *sink, fksjet_error *error) {
  fks_arena arena = {0};
  const void *bytes = NULL;
  size_t size = 0;
  fksjet_status status = sink->save(sink->self, &arena, &bytes, &size, error);
  send_state(team, 0, bytes, status == FKSJET_OK ? size : 0);
  fks_arena_release(&arena);
  return status;
}

static fksjet_status collect_states(const fks_team *team, const fks_sink *sink, fksjet_error *error) {
  bool complete = true;
  for (int rank = 1; rank < team->n_ranks; rank++)
    complete &= receive_state(team, rank, &fks_event_sink_states(sink)[rank]);
  return complete ? FKSJET_OK : fks_out_of_memory(error);
}

fksjet_status fks_ranks_save_events(fksjet_run *run, fksjet_error *error) {
  const fks_team *team = run->integration.team;
  const fks_sink *sink = sink_of(run);
  if (!sink->self)
    return FKSJET_OK;
  return fks_team_agree(team, (team->rank ? report_state : collect_states)(team, sink, error), error);
}

fksjet_status fks_ranks_end_events(fksjet_run *run, fksjet_error *error) {
  const fks_team *team = run->integration.team;
  const fks_sink *sink = sink_of(run);
  return fks_team_agree(team, team->rank && sink->self ? fks_event_sink_end(sink, error) : FKSJET_OK, error);
}
