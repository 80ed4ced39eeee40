#include "run/run.h"

#include <stdlib.h>
#include <time.h>

#include "output/output.h"

double fks_cpu_seconds(void) {
  return (double)clock() / CLOCKS_PER_SEC;
}

static fksjet_status prepare(fksjet_run *run, const fks_card *card, fksjet_error *error) {
  run->start_cpu = fks_cpu_seconds();
  run->n_ranks = 1;
  FKS_TRY(fks_integration_init(&run->main, card, &run->arena, error));
  if (run->main.integrator.summary.lacks_loops)
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "%s: there are no one-loop amplitudes for %d jets in this collision; use order: lo, or name "
        "a BLHA2 provider under loops",
        card->process.place, card->process.jets);
  run->normalised = fks_needs_total(card);
  if (!run->normalised)
    return FKSJET_OK;
  fks_total_card_init(&run->total_card, card);
  return fks_integration_init(&run->total, &run->total_card.card, &run->arena, error);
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
  fks_folder_lock_release(&run->lock);
  fks_arena_release(&run->arena);
  free(run);
}

fksjet_status fksjet_run_set_folder(fksjet_run *run, const char *folder, bool resume, fksjet_error *error) {
  if (run->folder)
    return fks_fail(error, FKSJET_BAD_INPUT, "this run has a folder already");
  if (resume)
    return fks_fail(error, FKSJET_FAILED, "resuming is not built yet");
  FKS_TRY(fks_output_prepare(folder, error));
  FKS_TRY(fks_folder_lock_take(folder, &run->lock, error));
  run->folder = fks_arena_printf(&run->arena, "%s", folder);
  return run->folder ? FKSJET_OK : fks_out_of_memory(error);
}

fksjet_status fksjet_run_integrate(fksjet_run *run, fksjet_observer observer, void *user,
                                   fksjet_result **result, fksjet_error *error) {
  if (run->main.warm_up_counts.points)
    return fks_fail(error, FKSJET_BAD_INPUT, "this run has been integrated already");
  fks_outlet *outlets = run->main.production.outlets;
  FKS_TRY(fks_event_outlet_open(run, &outlets[FKS_EVENT_OUTLET], error));
  FKS_TRY(fks_grid_outlet_open(run, &outlets[FKS_GRID_OUTLET], error));
  if (run->normalised)
    FKS_TRY(fks_integrate(&run->total, &run->arena, error));
  run->main.observer = observer;
  run->main.user = user;
  FKS_TRY(fks_integrate(&run->main, &run->arena, error));

  fksjet_result *made = calloc(1, sizeof *made);
  if (!made)
    return fks_out_of_memory(error);
  fksjet_status status = fks_collect_result(run, made, error);
  for (const fks_outlet *outlet = outlets; status == FKSJET_OK && outlet < outlets + FKS_OUTLETS; outlet++)
    if (outlet->self)
      status = outlet->finish(outlet->self, run->main.production.units, made, error);
  if (status == FKSJET_OK)
    *result = made;
  else
    fksjet_result_free(made);
  return status;
}
