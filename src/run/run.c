#include "run/run.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "data/data.h"
#include "output/output.h"
#include "run/earlier.h"
#include "run/ranks.h"
#include "run/setup.h"

double fks_cpu_seconds(void) {
  return (double)clock() / CLOCKS_PER_SEC;
}

double fks_run_cpu_seconds(const fksjet_run *run) {
  return run->other_cpu_seconds + fks_cpu_seconds() - run->start_cpu;
}

double fks_run_wall_seconds(const fksjet_run *run) {
  return run->earlier_wall_seconds + fks_wall_seconds() - run->main.start;
}

fksjet_status fks_run_describe(fksjet_run *run, fksjet_error *error) {
  return run->setup
             ? FKSJET_OK
             : fks_setup_describe(&run->main.integrator, run->pdf_checksums, &run->arena, &run->setup, error);
}

static fksjet_status prepare(fksjet_run *run, const fks_card *card, fksjet_error *error) {
  run->start_cpu = fks_cpu_seconds();
  run->n_ranks = 1;
  FKS_TRY(fks_data_load(card, &run->arena, &run->data, error));
  FKS_TRY(fks_integration_init(&run->main, card, &run->arena, error));
  if (run->main.integrator.summary.lacks_loops)
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "%s: there are no one-loop amplitudes for %d jets in this collision; use order: lo, or name "
        "a BLHA2 provider under loops",
        card->process.place, card->process.jets);
  FKS_TRY(fks_pdf_checksums(&run->main.integrator, &run->arena, run->pdf_checksums, error));
  if (card->run.warm_up)
    FKS_TRY(fks_take_over_warm_up(run, card->run.warm_up, error));
  run->normalised = fks_needs_total(card);
  if (!run->normalised)
    return FKSJET_OK;
  fks_total_card_init(&run->total_card, card);
  FKS_TRY(fks_integration_init(&run->total, &run->total_card.card, &run->arena, error));
  run->total.limits.seconds = 0; /* it is short, and no clock may decide its bits */
  return FKSJET_OK;
}

fksjet_status fksjet_run_new(const fksjet_card *card, fksjet_run **run, fksjet_error *error) {
  fksjet_run *made = calloc(1, sizeof *made);
  if (!made)
    return fks_out_of_memory(error);
  fksjet_status status = prepare(made, card, error);
  if (status == FKSJET_OK)
    *run = made;
  else
    fksjet_run_free(made);
  return status;
}

void fksjet_run_free(fksjet_run *run) {
  if (!run)
    return;
  const fks_outlet *outlets = run->main.production.outlets;
  for (const fks_outlet *outlet = outlets; outlet < outlets + FKS_OUTLETS; outlet++)
    if (outlet->self)
      outlet->close(outlet->self);
  fks_checkpoint_release(&run->checkpoint);
  fks_folder_lock_release(&run->lock);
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
  if (run->folder || (run->main.warm_up.passes && !run->main.warm_up.taken_over))
    return fks_fail(error, FKSJET_BAD_INPUT, "a run is given its folder once, before its warm-up");
  FKS_TRY(fks_run_describe(run, error));
  const char *copy = fks_arena_printf(&run->arena, "%s", folder);
  FKS_TRY(copy ? fks_output_prepare(folder, error) : fks_out_of_memory(error));
  FKS_TRY(fks_folder_lock_take(folder, &run->lock, error));
  run->folder = copy;
  fksjet_status status = resume ? fks_checkpoint_resume(run, error) : fks_checkpoint_set_aside(run, error);
  run->refused = status != FKSJET_OK;
  return status;
}

bool fksjet_run_notice_warns(const fksjet_run *run) {
  return run->notice && run->notice_warns;
}

const char *fksjet_run_notice(const fksjet_run *run) {
  return run->notice;
}

/* Unless it has been restored or taken over. */
static fksjet_status warm_up(fksjet_run *run, fksjet_observer observer, void *user, fksjet_error *error) {
  run->main.observer = observer;
  run->main.user = user;
  return run->main.warm_up.passes ? FKSJET_OK : fks_integration_warm_up(&run->main, &run->arena, error);
}

fksjet_status fksjet_run_warm_up(fksjet_run *run, fksjet_observer observer, void *user, fksjet_error *error) {
  FKS_TRY(check_unused(run, error));
  if (!run->folder)
    return fks_fail(error, FKSJET_BAD_INPUT, "a warm-up needs a folder to be saved in");
  if (run->resumed)
    return FKSJET_OK;
  run->refused = true;
  FKS_TRY(warm_up(run, observer, user, error));
  if (run->main.warm_up.interrupted)
    return fks_fail(error, FKSJET_FAILED, "the warm-up was interrupted, and has not been saved");
  run->refused = false;
  return fks_checkpoint_save(run, error);
}

static fksjet_status produce(fksjet_run *run, fksjet_error *error) {
  fks_integration *integration = &run->main;
  double interval = run->folder ? integration->limits.checkpoint_seconds : 0, saved_at = integration->start;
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

typedef struct {
  fksjet_observer observer;
  void *user;
} watcher;

/* To the caller, the total is part of the warm-up. */
static bool watch_total(const fksjet_progress *progress, void *context) {
  const watcher *w = context;
  fksjet_progress shown = {
      .warming_up = true, .seconds = progress->seconds, .seconds_left = -1, .worst_error = -1};
  return w->observer && w->observer(&shown, w->user);
}

/* No limit shortens it, so that the clock changes no bit; but the histograms keep half of a time limit. */
static fksjet_status integrate_total(fksjet_run *run, watcher w, fksjet_error *error) {
  run->total.observer = watch_total;
  run->total.user = &w;
  fksjet_status status = fks_integrate(&run->total, &run->arena, error);
  run->total.observer = NULL;
  run->total.user = NULL;
  double *seconds = &run->main.limits.seconds;
  if (*seconds > 0)
    *seconds = fmax(*seconds, fks_wall_seconds() - run->main.start + 0.5 * *seconds);
  if (run->total.interrupted) {
    run->main.stopped_by = run->total.stopped_by;
    run->main.interrupted = true;
  }
  return status;
}

static fksjet_status integrate(fksjet_run *run, fksjet_observer observer, void *user, fksjet_error *error) {
  fks_outlet *outlets = run->main.production.outlets;
  FKS_TRY(fks_event_outlet_open(run, &outlets[FKS_EVENT_OUTLET], error));
  FKS_TRY(fks_grid_outlet_open(run, &outlets[FKS_GRID_OUTLET], error));
  FKS_TRY(fks_checkpoint_restore_outlets(run, error));
  if (run->normalised && !run->resumed)
    FKS_TRY(integrate_total(run, (watcher){observer, user}, error));
  FKS_TRY(warm_up(run, observer, user, error));
  run->main.warm_up.interrupted |= run->total.interrupted;
  FKS_TRY(fks_ranks_share_plan(run, error));
  return produce(run, error);
}

static fksjet_status fill_result(fksjet_run *run, fksjet_result *result, fksjet_error *error) {
  FKS_TRY(fks_collect_result(run, result, error));
  if (!fks_earlier_report(&run->main, run->normalised ? &run->total : NULL, result) ||
      !fks_data_copy(run->data, result))
    return fks_out_of_memory(error);
  result->cpu_seconds = fks_run_cpu_seconds(run);
  result->wall_seconds = fks_run_wall_seconds(run);
  result->threads *= run->n_ranks;
  result->pdf_checksums[0] = run->pdf_checksums[0];
  result->pdf_checksums[1] = run->pdf_checksums[1];
  result->aim = run->main.warm_up.aim == FKS_AIM_WORST ? FKS_AIM_WORST : FKS_AIM_TYPICAL;
  result->shared_warm_up = run->main.warm_up.taken_over;
  const fks_outlet *outlets = run->main.production.outlets;
  for (const fks_outlet *outlet = outlets; outlet < outlets + FKS_OUTLETS; outlet++)
    if (outlet->self)
      FKS_TRY(outlet->finish(outlet->self, run->main.production.units, result, error));
  return FKSJET_OK;
}

fksjet_status fksjet_run_integrate(fksjet_run *run, fksjet_observer observer, void *user,
                                   fksjet_result **result, fksjet_error *error) {
  FKS_TRY(check_unused(run, error));
  run->integrated = true;
  FKS_TRY(integrate(run, observer, user, error));
  fksjet_result *made = calloc(1, sizeof *made);
  if (!made)
    return fks_out_of_memory(error);
  fksjet_status status = fill_result(run, made, error);
  if (status == FKSJET_OK)
    *result = made;
  else
    fksjet_result_free(made);
  return status;
}
