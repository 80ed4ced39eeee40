#include "api/generate.h"

#include "api/lookup.h"
#include "api/sized.h"
#include "base/parallel.h"
#include "checkpoint/checkpoint.h"
#include "generate/histograms.h"
#include "generate/refusals.h"
#include "store/store.h"
#include "store/succession.h"

/* The fixed-order run has at most so many points, and more for each event, unless the card limits it. */
static const uint64_t FIXED_ORDER_POINTS = 1000000, POINTS_OF_EVENT = 4;

static fksjet_status agree(const fks_generation *g, fksjet_status status, fksjet_error *error) {
  return g->team ? fks_team_agree(g->team, status, error) : status;
}

/* ---- The folder ---- */

/* Those of a rank that has a state stay, if the run is resumed. */
static fksjet_status prepare_files(fks_generation *g, int rank, bool *continued, fksjet_error *error) {
  fks_event_output names = g->output;
  names.rank = rank;
  fks_event_output_init(&names);
  FKS_TRY(fks_folder_require(&g->folder, names.state_name, error));
  FKS_TRY(fks_folder_require(&g->folder, names.settings_name, error));
  if (!g->options.resume || fks_folder_proof(&g->folder, names.state_name) == FKS_ABSENT)
    return fks_event_file_require(&g->folder, names.name.text, error);
  *continued = true;
  bool complete = fks_folder_continue(&g->folder, names.name.text) &&
                  fks_folder_continue(&g->folder, names.state_name) &&
                  fks_folder_continue(&g->folder, names.settings_name);
  return complete ? FKSJET_OK : fks_out_of_memory(error);
}

static fksjet_status take_folder(fks_generation *g, fksjet_error *error) {
  fks_folder *folder = &g->folder;
  FKS_TRY(fks_folder_open(folder, g->options.folder, 0, error));
  int cause = fks_folder_lock_issue_ticket(&folder->lock);
  if (cause)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot write into the folder %s: %s", folder->path,
                    strerror(cause));
  FKS_TRY(fks_store_prepare(folder, g->plan.generator->card, g->run->data, error));
  bool continued = false;
  for (int rank = 0; rank < g->output.n_ranks; rank++)
    FKS_TRY(prepare_files(g, rank, &continued, error));
  if (g->options.resume && !continued)
    FKS_TRY(fks_run_note(g->run, error, "there are no events of %d rank%s to go on with: starting afresh",
                         g->output.n_ranks, g->output.n_ranks > 1 ? "s" : ""));
  fks_change change = {.leaving = continued ? FKS_ROLE_EVENTS | FKS_ROLE_CHECKPOINT : FKS_ALL_ROLES,
                       .dear = fks_incumbent_of(folder, NULL).dear ||
                               fks_folder_holds(folder, FKS_ROLE_CHECKPOINT)};
  fks_aside aside;
  FKS_TRY(fks_folder_announce(folder, change, &aside, error));
  g->run->notice_warns = aside.path && aside.for_good;
  return aside.path ? fks_run_note(g->run, error, "the files of an earlier run go to %s", aside.path)
                    : FKSJET_OK;
}

fksjet_status fks_generation_prepare(fks_generation *generation, const fks_card *card,
                                     fksjet_generate_options options, const fks_team *team,
                                     fksjet_error *error) {
  fks_generation *g = generation;
  *g = (fks_generation){
      .options = options, .team = team, .start = fks_wall_seconds(), .start_cpu = fks_thread_cpu_seconds()};
  g->output = (fks_event_output){.plan = &g->plan,
                                 .folder = options.folder,
                                 .rank = team ? team->rank : 0,
                                 .n_ranks = team ? team->n_ranks : 1,
                                 .gzip = options.gzip || (card->events && card->events->gzip)};
  fks_event_output_init(&g->output);
  FKS_TRY(fks_require_matchable_card(card, error));
  FKS_TRY(fksjet_run_new(card, &g->run, error));
  fks_arena *arena = &g->run->arena;
  FKS_TRY(fks_require_matchable_terms(&g->run->integration.generator, error));
  FKS_TRY(fks_event_plan_init(&g->plan, &g->run->integration.generator, options.weighted, arena, error));
  g->run->integration.generator.generation = g->plan.cuts; /* which the run only checks, and may lower */
  FKS_TRY(fks_run_describe(g->run, error));
  g->output.setup = g->run->setup;
  g->output.sums = fks_new(arena, double, fks_count_matched_sums(&g->plan));
  if (!g->output.sums || !fks_event_rounds_init(&g->rounds, &g->output, arena))
    return fks_out_of_memory(error);
  return g->output.rank ? FKSJET_OK : take_folder(g, error);
}

/* ---- The work ---- */

static bool report(fks_generation *g, fksjet_progress progress) {
  progress.seconds = fks_wall_seconds() - g->start;
  progress.worst_error = -1;
  g->interrupted |= g->observer && g->observer(&progress, g->user);
  return g->interrupted;
}

static bool observe_warm_up(void *generation) {
  fks_generation *g = generation;
  return report(g, (fksjet_progress){true, g->run->integration.progress.points, .seconds_left = -1});
}

static bool observe_fixed_order(const fksjet_progress *progress, void *generation) {
  return report(generation, (fksjet_progress){true, progress->points, .seconds_left = -1});
}

static fksjet_status integrate_fixed_order(fks_generation *g, fksjet_result **result, fksjet_error *error) {
  fks_run_card *limits = &g->run->integration.limits;
  if (!limits->points && limits->seconds == 0)
    limits->points = FIXED_ORDER_POINTS + POINTS_OF_EVENT * g->options.n_events;
  g->run->beside_matched = true;
  return fksjet_run_integrate(g->run, observe_fixed_order, g, result, error);
}

static fksjet_status warm_up(fks_generation *g, fksjet_result **result, fksjet_error *error) {
  bool restored;
  if (!g->output.rank)
    FKS_TRY(integrate_fixed_order(g, result, error));
  FKS_TRY(fks_event_plan_warm_up(&g->plan, observe_warm_up, g, error));
  return g->options.resume ? fks_event_output_restore(&g->output, &restored, error) : FKSJET_OK;
}

static fksjet_status produce(fks_generation *g, fksjet_error *error) {
  fks_event_output *output = &g->output;
  uint64_t n_ranks = (uint64_t)output->n_ranks, *made = &output->mark.counts.events, before = *made;
  uint64_t wanted = (g->options.n_events + n_ranks - 1 - (uint64_t)output->rank) / n_ranks;
  double interval = g->run->integration.limits.checkpoint_seconds, began = fks_wall_seconds(),
         saved_at = began;
  FKS_TRY(fks_event_output_open(output, error));
  while (*made < wanted && !(g->interrupted && *made)) {
    FKS_TRY(fks_event_round(&g->rounds, wanted, error));
    double now = fks_wall_seconds();
    report(g, (fksjet_progress){.points = *made * n_ranks,
                                .seconds_left = (now - began) * (double)(wanted - *made) /
                                                fmax(1, (double)(*made - before))});
    if (interval == 0 || now < saved_at + interval)
      continue;
    FKS_TRY(fks_event_output_save(output, error));
    saved_at = fks_wall_seconds();
  }
  if (interval > 0)
    FKS_TRY(fks_event_output_save(output, error));
  return fks_event_output_end(output, error);
}

/* Adds the other ranks' counts, sums and CPU time to those of rank 0. */
static fksjet_status gather(fks_generation *g, double *cpu_seconds, fksjet_error *error) {
  const fks_team *team = g->team;
  size_t n_sums = fks_count_matched_sums(&g->plan);
  double *sums = fks_new(&g->run->arena, double, n_sums);
  FKS_TRY(fks_team_agree(team, sums ? FKSJET_OK : fks_out_of_memory(error), error));
  for (int child = team->rank; sums && (child = fks_team_next_child(team, child));) {
    fks_event_counts counts;
    double seconds;
    team->receive(child, &counts, sizeof counts);
    team->receive(child, &seconds, sizeof seconds);
    team->receive(child, sums, n_sums * sizeof *sums);
    fks_add_event_counts(&g->output.mark.counts, &counts);
    *cpu_seconds += seconds;
    for (size_t k = 0; k < n_sums; k++)
      g->output.sums[k] += sums[k];
  }
  if (!team->rank)
    return FKSJET_OK;
  team->send(fks_team_parent(team), &g->output.mark.counts, sizeof g->output.mark.counts);
  team->send(fks_team_parent(team), cpu_seconds, sizeof *cpu_seconds);
  team->send(fks_team_parent(team), g->output.sums, n_sums * sizeof *sums);
  return FKSJET_OK;
}

static fksjet_status take_steps(fks_generation *g, fksjet_result **result, fksjet_error *error) {
  FKS_TRY(agree(g, warm_up(g, result, error), error));
  FKS_TRY(agree(g, g->output.rank ? FKSJET_OK : fks_folder_claim(&g->folder, error), error));
  FKS_TRY(agree(g, produce(g, error), error));
  double cpu_seconds = fks_thread_cpu_seconds() - g->start_cpu;
  if (g->team)
    FKS_TRY(gather(g, &cpu_seconds, error));
  if (!*result)
    return FKSJET_OK;
  (*result)->ticket = g->folder.lock.ticket;
  (*result)->cpu_seconds = cpu_seconds;
  (*result)->wall_seconds = fks_wall_seconds() - g->start;
  (*result)->threads *= g->output.n_ranks;
  if (g->output.mark.counts.events < g->options.n_events)
    (*result)->stopped_by = "request";
  return fks_collect_matched(&g->output, &g->run->integration.production, *result) ? FKSJET_OK
                                                                                   : fks_out_of_memory(error);
}

fksjet_status fks_generation_run(fks_generation *generation, fksjet_observer observer, void *user,
                                 fksjet_result **result, fksjet_error *error) {
  generation->observer = observer;
  generation->user = user;
  fksjet_result *made = NULL;
  fksjet_status status = take_steps(generation, &made, error);
  if (status == FKSJET_OK)
    *result = made;
  else
    fksjet_result_free(made);
  return status;
}

void fks_generation_release(fks_generation *generation) {
  if (generation->output.plan)
    fks_event_output_close(&generation->output);
  fks_event_rounds_release(&generation->rounds);
  fks_folder_close(&generation->folder);
  fksjet_run_free(generation->run);
}

/* ---- The public functions ---- */

fksjet_status fksjet_generate(const fksjet_card *card, const fksjet_generate_options *options,
                              fksjet_observer observer, void *user, fksjet_result **result,
                              fksjet_error *error) {
  fksjet_generate_options own = {.size = sizeof own};
  if (options->size < offsetof(fksjet_generate_options, weighted))
    return fks_fail(error, FKSJET_BAD_INPUT, "the options' `size` is %zu; set it to the struct's sizeof",
                    options->size);
  FKS_TRY(fks_fill_sized(&own, options, options->size, error));
  if (!own.folder || !own.n_events || own.n_events > FKS_MOST_MATCHED_EVENTS)
    return fks_fail(error, FKSJET_BAD_INPUT, "events need a folder, and a number from 1 to %g",
                    (double)FKS_MOST_MATCHED_EVENTS);
  fks_generation generation;
  fksjet_result *made = NULL;
  fksjet_status status = fks_generation_prepare(&generation, card, own, NULL, error);
  if (status == FKSJET_OK)
    status = fks_generation_run(&generation, observer, user, &made, error);
  if (status == FKSJET_OK)
    status = fks_store_result(&generation.folder, made, error);
  fks_generation_release(&generation);
  if (status == FKSJET_OK)
    *result = made;
  else
    fksjet_result_free(made);
  return status;
}

static fksjet_status require_matched(const fksjet_result *result, fksjet_error *error) {
  return result->matched ? FKSJET_OK
                         : fks_fail(error, FKSJET_BAD_INPUT, "this result is not of events for a shower");
}

fksjet_status fksjet_result_matched(const fksjet_result *result, const char *name, fksjet_series *series,
                                    fksjet_error *error) {
  const fks_histogram_card *histogram;
  FKS_TRY(require_matched(result, error));
  FKS_TRY(fks_find_histogram(result, name, &histogram, error));
  const fks_series *all = &result->matched->series;
  fksjet_series own = {.n_bins = (size_t)histogram->n_bins,
                       .values = all->value + histogram->first_bin,
                       .errors = all->error + histogram->first_bin};
  return fks_fill_sized(series, &own, sizeof own, error);
}

fksjet_status fksjet_result_event_summary(const fksjet_result *result, fksjet_event_summary *summary,
                                          fksjet_error *error) {
  FKS_TRY(require_matched(result, error));
  const fks_matched *m = result->matched;
  fksjet_event_summary own = {sizeof own,         m->counts.events,      m->counts.negative,
                              m->counts.remnants, m->counts.repeats,     m->counts.missed,
                              m->cross_section,   m->cross_section_error};
  return fks_fill_sized(summary, &own, sizeof own, error);
}
