#include "run/integrate.h"

#include <math.h>
#include <string.h>
#include <time.h>

#include "run/warm_up.h"

/* The warm-up is cut short rather than take more than this share of a limit. */
static const double WARM_UP_SHARE = 0.35;

double fks_wall_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

fksjet_status fks_integration_init(fks_integration *integration, const fks_card *card, fks_arena *arena,
                                   fksjet_error *error) {
  *integration =
      (fks_integration){.warm_up_counts = fks_no_counts(), .limits = card->run, .start = fks_wall_seconds()};
  FKS_TRY(fks_integrator_init(&integration->integrator, card, arena, error));
  if (!fks_production_init(&integration->production, &integration->integrator, arena))
    return fks_out_of_memory(error);
  return FKSJET_OK;
}

fks_block_counts fks_integration_counts(const fks_integration *integration) {
  fks_block_counts counts = fks_production_counts(&integration->production);
  fks_add_counts(&counts, &integration->warm_up_counts);
  return counts;
}

fks_bin_estimate fks_integration_bin(const fks_integration *integration, const char *component, int bin) {
  const fks_integrator *integrator = &integration->integrator;
  fks_bin_estimate sum = {{0, 0}, {0, 0}};
  for (int t = 0; t < integrator->summary.n_terms; t++) {
    const fks_term_summary *term = &integrator->summary.terms[t];
    if (component && strcmp(component, integrator->card->process.components[term->component].name) != 0)
      continue;
    fks_estimate estimate = fks_production_estimate(&integration->production, t, bin);
    sum.full.mean += estimate.mean;
    sum.full.variance += estimate.variance;
    if (term->kind == FKS_TERM_BORN) {
      sum.lo.mean += estimate.mean;
      sum.lo.variance += estimate.variance;
    }
  }
  return sum;
}

static void find_worst_bin(const fks_integration *integration, fksjet_progress *progress) {
  const fks_card *card = integration->integrator.card;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++)
    for (int bin = h->first_bin; bin < h->first_bin + h->n_bins; bin++) {
      fks_bin_estimate estimate = fks_integration_bin(integration, NULL, bin);
      double size = fks_bin_size(estimate.lo.mean, estimate.full.mean);
      if (size > 0 && sqrt(estimate.full.variance) / size > progress->worst_error) {
        progress->worst_error = sqrt(estimate.full.variance) / size;
        progress->worst_histogram = h->name;
      }
    }
}

static fksjet_progress progress_of(const fks_integration *integration, uint64_t points) {
  double seconds = fks_wall_seconds() - integration->start;
  return (fksjet_progress){.points = points, .seconds = seconds, .seconds_left = -1, .worst_error = -1};
}

static void report(fks_integration *integration, const fksjet_progress *progress) {
  if (integration->observer && integration->observer(progress, integration->user) && !integration->stopped_by)
    integration->stopped_by = "request";
}

static fksjet_status verify(fks_integration *integration, const fks_block_counts *counts,
                            fksjet_error *error) {
  fks_integrator *integrator = &integration->integrator;
  return fks_update_generation(integrator->card, counts, &integrator->summary.generation, error);
}

fksjet_status fks_integration_warm_up(fks_integration *integration, fks_arena *arena, fksjet_error *error) {
  const fks_run_card *limits = &integration->limits;
  fks_block_counts *counts = &integration->warm_up_counts;
  fks_warm_up *warm_up = fks_warm_up_new(&integration->integrator, arena);
  if (!warm_up)
    return fks_out_of_memory(error);
  for (int pass = 0; pass < FKS_WARM_UP_PASSES && !integration->stopped_by; pass++) {
    double began = fks_wall_seconds() - integration->start;
    fks_warm_up_pass(warm_up, counts);
    FKS_TRY(verify(integration, counts, error));
    fksjet_progress progress = progress_of(integration, counts->points);
    progress.warming_up = true;
    report(integration, &progress);
    double points_after_next = (double)(counts->points + fks_warm_up_next_points(warm_up));
    double seconds_after_next = progress.seconds + 1.6 * (progress.seconds - began);
    if ((limits->points && points_after_next > WARM_UP_SHARE * (double)limits->points) ||
        (limits->seconds > 0 && seconds_after_next > WARM_UP_SHARE * limits->seconds))
      break;
  }
  fks_warm_up_finish(warm_up, !integration->production.without_loop_terms, counts);
  return FKSJET_OK;
}

/* `spent` is the production's time so far. Errors fall at least as the root of the time. */
static double seconds_left(const fks_integration *integration, const fksjet_progress *progress,
                           double spent) {
  const fks_run_card *limits = &integration->limits;
  double left = INFINITY, produced = (double)(progress->points - integration->warm_up_counts.points);
  if (limits->seconds > 0)
    left = limits->seconds - progress->seconds;
  if (limits->points)
    left = fmin(left, spent * ((double)limits->points - (double)progress->points) / produced);
  if (limits->precision > 0)
    left = fmin(left, spent * (pow(progress->worst_error / limits->precision, 2) - 1));
  return fmax(left, 0);
}

/* A small error counts only once the production is as long as the warm-up, as a short run may not
 * have met its large weights yet. */
static const char *limit_reached(const fks_integration *integration, const fksjet_progress *progress,
                                 double spent) {
  const fks_run_card *limits = &integration->limits;
  const fks_production *production = &integration->production;
  double next_round = spent * (double)fks_production_next_units(production) / (double)production->units;
  if (limits->points && progress->points >= limits->points)
    return "points";
  if (limits->precision > 0 && progress->worst_error <= limits->precision &&
      progress->points >= 2 * integration->warm_up_counts.points)
    return "precision";
  if (limits->seconds > 0 && progress->seconds + 0.5 * next_round > limits->seconds)
    return "time";
  return NULL;
}

fksjet_status fks_integrate(fks_integration *integration, fks_arena *arena, fksjet_error *error) {
  FKS_TRY(fks_integration_warm_up(integration, arena, error));
  double began = fks_wall_seconds() - integration->start;
  do {
    fks_production_round(&integration->production);
    const fks_outlet *outlets = integration->production.outlets;
    for (const fks_outlet *outlet = outlets; outlet < outlets + FKS_OUTLETS; outlet++)
      if (outlet->self)
        FKS_TRY(outlet->drain(outlet->self, integration->integrator.summary.n_terms * FKS_REPLICAS, error));
    fks_block_counts counts = fks_integration_counts(integration);
    FKS_TRY(verify(integration, &counts, error));
    fksjet_progress progress = progress_of(integration, counts.points);
    find_worst_bin(integration, &progress);
    progress.seconds_left = seconds_left(integration, &progress, progress.seconds - began);
    if (!integration->stopped_by)
      integration->stopped_by = limit_reached(integration, &progress, progress.seconds - began);
    report(integration, &progress);
  } while (!integration->stopped_by);
  return FKSJET_OK;
}
