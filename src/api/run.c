#include "run/run.h"

#include <stdlib.h>

#include "api/folder.h"
#include "api/ranks.h"
#include "base/parallel.h"
#include "checkpoint/checkpoint.h"
#include "checkpoint/setup.h"
#include "collect/collect.h"
#include "data/data.h"
#include "events/sink.h"
#include "grids/sink.h"
#include "run/earlier.h"

/* These two enclose the work of each public function, as the next may be called on another thread. */
static void start_clock(fksjet_run *run) {
  run->start_cpu = fks_thread_cpu_seconds();
}

static fksjet_status stop_clock(fksjet_run *run, fksjet_status status) {
  run->other_cpu_seconds = fks_run_cpu_seconds(run);
  return status;
}

static fksjet_status refuse_for_loops(const fks_calculation *calculation, fksjet_error *error) {
  bool is_cards_own = calculation->histograms[0].process == &calculation->card->process;
  return fks_fail(
      error, FKSJET_BAD_INPUT,
      "%s: there are no one-loop amplitudes for %d jets in this collision; use order: lo, or %sname "
      "a BLHA2 provider under loops",
      calculation->place, fks_count_jets(calculation),
      is_cards_own ? "" : "make this the card's own process and ");
}

static fksjet_status require_loops(const fks_generator *generator, fksjet_error *error) {
  FKS_FOR_EACH_CALCULATOR (calculator, generator)
    if (calculator->summary.lacks_loops)
      return refuse_for_loops(calculator->calculation, error);
  return FKSJET_OK;
}

static fksjet_status prepare(fksjet_run *run, const fks_card *card, fksjet_error *error) {
  start_clock(run);
  run->n_ranks = 1;
  fks_calculations calculations;
  FKS_TRY(fks_data_load(card, &run->arena, &run->data, error));
  FKS_TRY(fks_list_calculations(card, &run->arena, &calculations, error));
  FKS_TRY(fks_integration_init(&run->integration, calculations, true, &run->arena, error));
  FKS_TRY(require_loops(&run->integration.generator, error));
  FKS_TRY(fks_pdf_checksums(&run->integration.generator, &run->arena, run->pdf_checksums, error));
  FKS_TRY(fks_pdf_settings(&run->integration.generator, &run->arena, run->pdf_settings, error));
  return card->run.warm_up ? fks_take_over_warm_up(run, card->run.warm_up, error) : FKSJET_OK;
}

fksjet_status fksjet_run_new(const fksjet_card *card, fksjet_run **run, fksjet_error *error) {
  fksjet_run *made = calloc(1, sizeof *made);
  if (!made)
    return fks_out_of_memory(error);
  fksjet_status status = stop_clock(made, prepare(made, card, error));
  if (status == FKSJET_OK)
    *run = made;
  else
    fksjet_run_free(made);
  return status;
}

void fksjet_run_free(fksjet_run *run) {
  if (!run)
    return;
  const fks_sink *sinks = run->integration.production.sinks;
  for (const fks_sink *sink = sinks; sink < sinks + FKS_SINKS; sink++)
    if (sink->self)
      sink->close(sink->self);
  fks_checkpoint_release(run);
  fks_folder_close(&run->folder);
  fks_arena_release(&run->arena);
  free(run);
}

static fksjet_status check_unused(const fksjet_run *run, fksjet_error *error) {
  if (run->refused)
    return fks_fail(error, FKSJET_BAD_INPUT, "this run has failed before; make a new one");
  return run->integrated ? fks_fail(error, FKSJET_BAD_INPUT, "this run has been integrated already")
                         : FKSJET_OK;
}

fksjet_status fksjet_run_set_folder(fksjet_run *run, const char *folder, bool resume, fksjet_error *error) {
  FKS_TRY(check_unused(run, error));
  if (run->folder.path || (run->integration.warm_up.passes && !run->integration.warm_up.taken_over))
    return fks_fail(error, FKSJET_BAD_INPUT, "a run is given its folder once, before its warm-up");
  FKS_TRY(fks_run_describe(run, error));
  start_clock(run);
  fksjet_status status = stop_clock(run, fks_take_folder(run, folder, resume, error));
  run->refused = status != FKSJET_OK && run->folder.path;
  if (status != FKSJET_OK)
    fks_folder_close(&run->folder);
  return status;
}

fksjet_status fksjet_run_set_event_handler(fksjet_run *run, const fksjet_event_handler *handler,
                                           fksjet_error *error) {
  FKS_TRY(fks_check_handler(handler, error));
  if (run->integrated)
    return fks_fail(error, FKSJET_BAD_INPUT, "this run has been integrated already");
  if (run->integration.generator.card->n_processes > 1)
    return fks_fail(error, FKSJET_BAD_INPUT, "events: " FKS_EVENTS_OF_SEVERAL_PROCESSES);
  run->event_handler = fks_new(&run->arena, fksjet_event_handler, 1);
  if (!run->event_handler)
    return fks_out_of_memory(error);
  *run->event_handler = fks_copy_handler(handler);
  return FKSJET_OK;
}

bool fksjet_run_notice_warns(const fksjet_run *run) {
  return run->notice && run->notice_warns;
}

const char *fksjet_run_notice(const fksjet_run *run) {
  return run->notice;
}

/* Unless it has been restored or taken over. */
static fksjet_status warm_up(fksjet_run *run, fksjet_observer observer, void *user, fksjet_error *error) {
  run->integration.observer = observer;
  run->integration.user = user;
  return run->integration.warm_up.passes ? FKSJET_OK
                                         : fks_integration_warm_up(&run->integration, &run->arena, error);
}

fksjet_status fksjet_run_warm_up(fksjet_run *run, fksjet_observer observer, void *user, fksjet_error *error) {
  FKS_TRY(check_unused(run, error));
  if (!run->folder.path)
    return fks_fail(error, FKSJET_BAD_INPUT, "a warm-up needs a folder to be saved in");
  if (run->resumed)
    return FKSJET_OK;
  run->refused = true;
  start_clock(run);
  FKS_TRY(warm_up(run, observer, user, error));
  if (run->integration.warm_up.interrupted)
    return fks_fail(error, FKSJET_FAILED, "the warm-up was interrupted, and has not been saved");
  run->refused = false;
  return stop_clock(run, fks_checkpoint_save(run, error));
}

static fksjet_status produce(fksjet_run *run, fksjet_error *error) {
  fks_integration *integration = &run->integration;
  double interval = run->folder.path ? integration->limits.checkpoint_seconds : 0,
         saved_at = integration->start;
  FKS_TRY(fks_integration_begin(integration, error));
  for (bool over = fks_integration_is_over(integration); !over;) {
    FKS_TRY(fks_integration_step(integration, error));
    over = fks_integration_is_over(integration);
    if (!over && (interval == 0 || fks_wall_seconds() < saved_at + interval))
      continue;
    FKS_TRY(fks_ranks_gather(run, error));
    if (interval > 0)
      FKS_TRY(fks_checkpoint_save(run, error));
    saved_at = fks_wall_seconds();
  }
  fks_production_settle(&integration->production);
  fks_earlier_join(integration);
  return FKSJET_OK;
}

static fksjet_status integrate(fksjet_run *run, fksjet_observer observer, void *user, fksjet_error *error) {
  fks_sink *sinks = run->integration.production.sinks;
  fks_run_description description = fks_run_for_sinks(run);
  if (!run->beside_matched)
    FKS_TRY(fks_event_sink_open(&description, run->event_handler, &sinks[FKS_EVENT_SINK], error));
  run->integration.generator.feeds_events = sinks[FKS_EVENT_SINK].self;
  FKS_TRY(fks_grid_sink_open(&description, &sinks[FKS_GRID_SINK], error));
  FKS_TRY(fks_checkpoint_restore_sinks(run, error));
  FKS_TRY(warm_up(run, observer, user, error));
  FKS_TRY(fks_ranks_share_plan(run, error));
  FKS_TRY(produce(run, error));
  FKS_TRY(fks_ranks_finish(run, error));
  return fks_folder_claim(&run->folder, error);
}

static fksjet_status finish_sinks(const fks_production *production, fks_result *result, fksjet_error *error) {
  const fks_sink *events = &production->sinks[FKS_EVENT_SINK], *grids = &production->sinks[FKS_GRID_SINK];
  if (events->self)
    FKS_TRY(fks_event_sink_finish(events, result, error));
  fks_run_outcome outcome = {production->units, production->sums};
  return grids->self ? fks_grid_sink_finish(grids, outcome, result, error) : FKSJET_OK;
}

static fksjet_status fill_result(fksjet_run *run, fksjet_result *result, fksjet_error *error) {
  FKS_TRY(fks_collect_result(&run->integration, result, error));
  if (!fks_data_copy(run->data, result))
    return fks_out_of_memory(error);
  result->cpu_seconds = fks_run_cpu_seconds(run);
  result->wall_seconds = fks_run_wall_seconds(run);
  result->threads *= run->n_ranks;
  for (int side = 0; side < 2; side++) {
    result->pdf_checksums[side] = run->pdf_checksums[side];
    result->pdf_settings[side] = fks_arena_printf(&result->arena, "%s", run->pdf_settings[side]);
    if (!result->pdf_settings[side])
      return fks_out_of_memory(error);
  }
  result->ticket = run->folder.lock.ticket;
  result->renewed_formats = run->renewed_formats;
  result->aim = run->integration.warm_up.aim == FKS_AIM_WORST ? FKS_AIM_WORST : FKS_AIM_TYPICAL;
  result->shared_warm_up = run->integration.warm_up.taken_over;
  return finish_sinks(&run->integration.production, result, error);
}

fksjet_status fksjet_run_integrate(fksjet_run *run, fksjet_observer observer, void *user,
                                   fksjet_result **result, fksjet_error *error) {
  FKS_TRY(check_unused(run, error));
  run->integrated = true;
  start_clock(run);
  fksjet_result *made = calloc(1, sizeof *made);
  fksjet_status status = made ? integrate(run, observer, user, error) : fks_out_of_memory(error);
  if (status == FKSJET_OK)
    status = fill_result(run, made, error);
  fks_arena_make_deferred_calls(&run->arena); /* a BLHA library is free for the next run */
  if (status == FKSJET_OK)
    *result = made;
  else
    fksjet_result_free(made);
  return status;
}
