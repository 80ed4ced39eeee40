#include "api/ranks.h"

#include <stdlib.h>
#include <string.h>

#include "api/rank_events.h"
#include "base/parallel.h"
#include "checkpoint/checkpoint.h"
#include "checkpoint/plan.h"
#include "checkpoint/setup.h"
#include "grids/sink.h"
#include "run/batch.h"

fksjet_status fks_run_join(fksjet_run *run, const fks_team *team, fksjet_error *error) {
  run->integration.team = team;
  run->rank = team->rank;
  run->n_ranks = team->n_ranks;
  return fks_run_describe(run, error);
}

static void give(const fks_team *team, fks_command command) {
  team->broadcast(0, &command, sizeof command);
}

static fksjet_status pack_plan(fksjet_run *run, char **bytes, size_t *size, fksjet_error *error) {
  FILE *out = open_memstream(bytes, size);
  if (!out)
    return fks_out_of_memory(error);
  fks_archive archive = fks_archive_begin(out);
  fks_archive_put(&archive, "setup", run->setup, strlen(run->setup));
  FKS_MEMBER(&archive, &run->integration.generator, first_phase);
  fksjet_status status = fks_archive_plan(&archive, &run->integration.generator, error);
  fks_archive_end(&archive);
  return fclose(out) != 0 || archive.cause ? fks_out_of_memory(error) : status;
}

static fksjet_status open_grids(fksjet_run *run, fksjet_error *error) {
  fks_sink *sink = &run->integration.production.sinks[FKS_GRID_SINK];
  if (sink->self)
    sink->close(sink->self);
  *sink = (fks_sink){0};
  fks_run_description description = fks_run_for_sinks(run);
  return fks_grid_sink_open(&description, sink, error);
}

static fksjet_status adopt_plan(fksjet_run *run, const char *bytes, size_t size, fksjet_error *error) {
  fks_archive archive;
  FKS_TRY(fks_archive_open(bytes, size, "the run of rank 0", &archive, error));
  FKS_TRY(fks_setup_compare(run->setup, &archive, FKS_SAME_POINTS, error));
  FKS_MEMBER(&archive, &run->integration.generator, first_phase);
  FKS_TRY(fks_archive_plan(&archive, &run->integration.generator, error));
  return open_grids(run, error);
}

/* On every rank; `bytes` is NULL on one that had no memory for them. */
static fksjet_status pass_plan(fksjet_run *run, char *bytes, size_t size, fksjet_error *error) {
  const fks_team *team = run->integration.team;
  FKS_TRY(fks_team_agree(team, bytes ? FKSJET_OK : fks_out_of_memory(error), error));
  team->broadcast(0, bytes, size);
  FKS_TRY(fks_team_agree(team, team->rank ? adopt_plan(run, bytes, size, error) : FKSJET_OK, error));
  return fks_ranks_open_events(run, error);
}

fksjet_status fks_ranks_share_plan(fksjet_run *run, fksjet_error *error) {
  if (!run->integration.team)
    return FKSJET_OK;
  char *bytes = NULL;
  size_t size = 0;
  fksjet_status status = pack_plan(run, &bytes, &size, error);
  if (status == FKSJET_OK) {
    give(run->integration.team, (fks_command){.kind = FKS_COMMAND_PLAN, .size = size});
    status = pass_plan(run, bytes, size, error);
  }
  free(bytes);
  return status;
}

/* What a rank and those below it have gained since they last handed over. */
typedef struct {
  double cpu_seconds;
  size_t size; /* of their grids, which follow if the receiver has room for them */
} delivery;

/* After a failure it still listens, so that no rank is left waiting. */
static fksjet_status receive_delivery(fksjet_run *run, int child, fksjet_status status, fksjet_error *error) {
  const fks_team *team = run->integration.team;
  const fks_sink *sink = &run->integration.production.sinks[FKS_GRID_SINK];
  delivery coming;
  team->receive(child, &coming, sizeof coming);
  run->other_cpu_seconds += coming.cpu_seconds;
  if (!coming.size)
    return status;
  void *bytes = status == FKSJET_OK ? malloc(coming.size) : NULL;
  bool has_room = bytes;
  team->send(child, &has_room, sizeof has_room);
  if (!bytes)
    return status == FKSJET_OK ? fks_out_of_memory(error) : status;
  team->receive(child, bytes, coming.size);
  status = sink->absorb(sink->self, bytes, coming.size, error);
  free(bytes);
  return status;
}

static void send_delivery(const fks_team *team, delivery going, const void *bytes) {
  bool has_room = false;
  team->send(fks_team_parent(team), &going, sizeof going);
  if (going.size)
    team->receive(fks_team_parent(team), &has_room, sizeof has_room);
  if (has_room)
    team->send(fks_team_parent(team), bytes, going.size);
}

/* The grids start again from nothing, as rank 0 keeps what it is given. */
static fksjet_status deliver(fksjet_run *run, fksjet_status status, fksjet_error *error) {
  const fks_sink *sink = &run->integration.production.sinks[FKS_GRID_SINK];
  fks_arena arena = {0};
  const void *bytes = NULL;
  size_t size = 0;
  if (sink->self && status == FKSJET_OK)
    status = sink->save(sink->self, &arena, &bytes, &size, error);
  delivery going = {fks_run_cpu_seconds(run), status == FKSJET_OK ? size : 0};
  run->other_cpu_seconds -= going.cpu_seconds;
  send_delivery(run->integration.team, going, bytes);
  fks_arena_release(&arena);
  return status == FKSJET_OK ? open_grids(run, error) : status;
}

static fksjet_status hand_over(fksjet_run *run, fksjet_error *error) {
  const fks_team *team = run->integration.team;
  fksjet_status status = FKSJET_OK;
  for (int child = team->rank; (child = fks_team_next_child(team, child));)
    status = receive_delivery(run, child, status, error);
  FKS_TRY(fks_team_agree(team, team->rank ? deliver(run, status, error) : status, error));
  return fks_ranks_save_events(run, error);
}

fksjet_status fks_ranks_gather(fksjet_run *run, fksjet_error *error) {
  if (!run->integration.team)
    return FKSJET_OK;
  give(run->integration.team, (fks_command){.kind = FKS_COMMAND_HAND_OVER});
  return hand_over(run, error);
}

fksjet_status fks_ranks_finish(fksjet_run *run, fksjet_error *error) {
  if (!run->integration.team)
    return FKSJET_OK;
  give(run->integration.team, (fks_command){.kind = FKS_COMMAND_END_EVENTS});
  return fks_ranks_end_events(run, error);
}

void fks_ranks_dismiss(const fksjet_run *run) {
  if (run->integration.team)
    give(run->integration.team, (fks_command){.kind = FKS_COMMAND_END});
}

void fks_run_assist(fksjet_run *run) {
  const fks_team *team = run->integration.team;
  fksjet_error error;
  run->start_cpu = fks_thread_cpu_seconds();
  for (fks_command command = {0}; command.kind != FKS_COMMAND_END;) {
    team->broadcast(0, &command, sizeof command);
    if (command.kind == FKS_COMMAND_PLAN) {
      char *bytes = malloc(command.size);
      pass_plan(run, bytes, command.size, &error);
      free(bytes);
    } else if (command.kind == FKS_COMMAND_BATCH) {
      fks_run_batch(&run->integration.production, team, &command, &error);
    } else if (command.kind == FKS_COMMAND_HAND_OVER) {
      hand_over(run, &error);
    } else if (command.kind == FKS_COMMAND_END_EVENTS) {
      fks_ranks_end_events(run, &error);
    }
  }
}
