#include "run/integration.h"

#include <math.h>
#include <time.h>

#include "run/batch.h"
#include "run/earlier.h"
#include "run/evidence.h"
#include "run/warm_up.h"

/* The warm-up is cut short rather than take more than a share of a limit. That of the last pass is larger,
 * so that a limit of the points at which a precision was met allows the same, whole warm-up. */
static const double WARM_UP_SHARE = 0.35, LAST_PASS_SHARE = 0.5;

/* A restart for a longer warm-up gives up a production of at most so many times the points of one, and needs
 * so many times the seconds that were spent. */
static const double MOST_POINTS_GIVEN_UP = 8, TIME_FOR_RESTART = 5;

/* A doubt is slight if so many more of the bin's heaviest points would leave it within the precision, and no
 * seed is worth as many errors. */
static const double HEAVY_POINTS = 4;

/* A run waits for a slight and for a grave doubt until it has so many times the points of its warm-up. */
static const double SHORT_WAIT = 8, LONG_WAIT = 100;

double fks_wall_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

fksjet_status fks_integration_init(fks_integration *integration, fks_calculations calculations,
                                   bool with_variations, fks_arena *arena, fksjet_error *error) {
  const fks_card *card = calculations.items[0].card;
  *integration =
      (fks_integration){.warm_up_counts = fks_no_counts(), .limits = card->run, .start = fks_wall_seconds()};
  FKS_TRY(fks_generator_init(&integration->generator, calculations, with_variations, arena, error));
  if (!fks_production_init(&integration->production, &integration->generator, arena))
    return fks_no_memory_for_sums(&integration->generator, error);
  integration->aims = fks_list_histogram_aims(card, arena);
  return integration->aims && fks_jackknife_init(&integration->jackknife, card, arena)
             ? FKSJET_OK
             : fks_out_of_memory(error);
}

fks_block_counts fks_integration_counts(const fks_integration *integration) {
  fks_block_counts counts = fks_production_counts(&integration->production);
  fks_add_counts(&counts, &integration->warm_up_counts);
  return counts;
}

/* Negative for an empty bin. */
static double relative_error(fks_bin_estimate estimate, double size) {
  return size > 0 ? sqrt(fks_whole(estimate).variance) / size : -1;
}

static void note_error(const fks_histogram_card *h, double error, fksjet_progress *progress) {
  if (error > progress->worst_error) {
    progress->worst_error = error;
    progress->worst_histogram = h->name;
  }
}

static void find_worst_bin(fks_integration *integration, fksjet_progress *progress) {
  const fks_card *card = integration->generator.card;
  FKS_FOR_EACH_DERIVED (h, card)
    if (fks_has_operands(&integration->generator, h))
      note_error(h, fks_worst_derived_error(&integration->production, h, &integration->jackknife), progress);
  double of_derived = progress->worst_error, precision = integration->limits.precision;
  integration->excused = NULL;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_filled; h++) {
    const fks_bin *bins = integration->generator.card_bins + h->first_bin;
    double of_total = 0;
    if (h->normalise) {
      fks_bin_estimate total = fks_bin_for_precision(integration, fks_total_for(*bins));
      of_total = relative_error(total, fks_size_of(total));
    }
    for (int k = 0; k < h->n_bins; k++) {
      fks_bin_estimate estimate = fks_bin_for_precision(integration, bins[k]);
      double own = relative_error(estimate, fks_filled_size(&integration->production, h, k, estimate)),
             error = own < 0 ? own : hypot(own, of_total);
      fks_histogram_aim aim = integration->aims[h - card->histograms];
      if (!fks_is_excused(aim, error, precision, of_derived))
        note_error(h, error, progress);
      else if (aim == FKS_AIM_AT_FEASIBLE_BINS)
        integration->excused = h;
    }
  }
}

static fksjet_progress progress_of(const fks_integration *integration, uint64_t points) {
  double seconds = fks_wall_seconds() - integration->start;
  return (fksjet_progress){.points = points, .seconds = seconds, .seconds_left = -1, .worst_error = -1};
}

static void report(fks_integration *integration, const fksjet_progress *progress) {
  if (integration->observer && integration->observer(progress, integration->user) &&
      !integration->stopped_by) {
    integration->stopped_by = "request";
    integration->interrupted = true;
  }
}

static fksjet_status verify(fks_integration *integration, const fks_block_counts *counts,
                            fksjet_error *error) {
  fks_generator *generator = &integration->generator;
  return fks_update_generation(generator->card, counts, &generator->generation, error);
}

/* Whether `passes` of the warm-up may take `amount` of a limit, which is 0 for none. */
static bool fits(uint64_t passes, double amount, double limit) {
  return limit == 0 || amount <= (passes == FKS_WARM_UP_PASSES ? LAST_PASS_SHARE : WARM_UP_SHARE) * limit;
}

static bool points_allow_next_pass(const fks_integration *integration) {
  const fks_warm_up_record *record = &integration->warm_up;
  return record->passes < FKS_WARM_UP_PASSES &&
         fits(record->passes + 1, (double)record->points_with_next, (double)integration->limits.points);
}

fksjet_status fks_integration_warm_up(fks_integration *integration, fks_arena *arena, fksjet_error *error) {
  fks_warm_up_record *record = &integration->warm_up;
  fks_block_counts *counts = &integration->warm_up_counts;
  fks_warm_up *warm_up = fks_warm_up_new(&integration->generator, arena);
  if (!warm_up)
    return fks_out_of_memory(error);
  /* The share is of the time that the set-up has left. */
  double set_up = fks_wall_seconds() - integration->start, most_seconds = integration->limits.seconds;
  record->aim = integration->generator.aim;
  for (bool more = true; more && !record->interrupted;) {
    double began = fks_wall_seconds() - integration->start;
    if (!fks_warm_up_pass(warm_up, counts))
      return fks_out_of_memory(error);
    record->passes++;
    record->points_of_passes = counts->points;
    record->points_with_next = counts->points + fks_warm_up_next_points(warm_up);
    FKS_TRY(verify(integration, counts, error));
    fksjet_progress progress = progress_of(integration, counts->points);
    progress.warming_up = true;
    report(integration, &progress);
    double seconds_with_next = progress.seconds + 1.6 * (progress.seconds - began);
    more =
        points_allow_next_pass(integration) &&
        (most_seconds == 0 || (set_up < most_seconds &&
                               fits(record->passes + 1, seconds_with_next - set_up, most_seconds - set_up)));
    record->interrupted = more && integration->interrupted;
  }
  fks_warm_up_finish(warm_up, !integration->production.without_loop_terms, counts);
  record->points = counts->points;
  FKS_TRY(verify(integration, counts, error));
  integration->warm_up_generation = integration->generator.generation;
  return FKSJET_OK;
}

bool fks_integration_had_better_restart(const fks_integration *integration, double seconds) {
  const fks_warm_up_record *record = &integration->warm_up;
  const fks_run_card *limits = &integration->limits;
  const fks_production *production = &integration->production;
  bool little = production->units <= 1 ||
                (double)production->counts.points <= MOST_POINTS_GIVEN_UP * (double)record->points_with_next;
  if (record->interrupted && little)
    return true;
  if (record->taken_over || !little)
    return false;
  if (points_allow_next_pass(integration))
    return limits->seconds == 0 || limits->seconds >= TIME_FOR_RESTART * seconds;
  return record->passes > 1 && limits->points > fks_integration_counts(integration).points &&
         !fits(record->passes, (double)record->points_of_passes, (double)limits->points);
}

/* Errors fall at least as the root of the time. */
static double seconds_left(const fks_integration *integration, const fksjet_progress *progress) {
  const fks_run_card *limits = &integration->limits;
  double left = INFINITY, points = (double)progress->points;
  double pace =
      (progress->seconds - integration->production_start) / (points - (double)integration->earlier_points);
  if (limits->seconds > 0)
    left = limits->seconds - progress->seconds;
  if (limits->points)
    left = fmin(left, pace * ((double)limits->points - points));
  if (limits->precision > 0)
    left = fmin(left, pace * (double)integration->production.counts.points *
                          (pow(progress->worst_error / limits->precision, 2) - 1));
  return fmax(left, 0);
}

/* A small error counts only once the production is as long as the warm-up, as a short run may not
 * have met its large weights yet. */
static bool is_precise(const fks_integration *integration) {
  const fks_production *production = &integration->production;
  fks_schedule schedule = fks_production_schedule(production);
  return integration->limits.precision > 0 && production->settled == production->units &&
         fks_is_milestone(&schedule, production->units) &&
         integration->progress.worst_error <= integration->limits.precision &&
         production->counts.points >= integration->warm_up.points;
}

/* Of a precise run: why it stops, or NULL while more points may yet remove a doubt. */
static const char *verdict_on_errors(const fks_integration *integration) {
  const fks_production *production = &integration->production;
  bool slight = false, grave = false, lasting = false;
  const fks_histogram_card *h = integration->generator.card->histograms;
  for (int k = 0; k < integration->generator.card->n_filled_bins; k++) {
    h += k == h->first_bin + h->n_bins;
    fks_bin bin = integration->generator.card_bins[k];
    fks_bin_estimate estimate = fks_production_bin(production, NULL, bin);
    fks_estimate value = fks_whole(estimate);
    fks_evidence evidence = fks_evidence_of(production, bin);
    double allowed =
        integration->limits.precision * fks_filled_size(production, h, k - h->first_bin, estimate);
    bool heavy = fks_has_heavy_point(&evidence, value);
    slight |= heavy;
    grave |= heavy && (HEAVY_POINTS * fmax(evidence.largest, evidence.largest_seed) > allowed ||
                       evidence.largest_seed > HEAVY_POINTS * sqrt(value.variance));
    lasting |= fks_piles_up(bin, &evidence, value) || fks_parts_disagree(integration, bin);
  }
  if (slight && (double)production->counts.points <
                    (grave ? LONG_WAIT : SHORT_WAIT) * (double)integration->warm_up.points)
    return NULL;
  return grave || lasting ? "doubt" : "precision";
}

/* The cuts follow from the counts alone, not from how often those were looked at. */
static fksjet_status take_stock(fks_integration *integration, bool sums_changed, fksjet_error *error) {
  fks_block_counts counts = fks_integration_counts(integration);
  integration->generator.generation = integration->warm_up_generation;
  FKS_TRY(verify(integration, &counts, error));
  if (sums_changed) {
    integration->progress = progress_of(integration, counts.points);
    find_worst_bin(integration, &integration->progress);
  }
  integration->progress.points = counts.points;
  integration->progress.seconds = fks_wall_seconds() - integration->start;
  if (!integration->stopped_by && fks_a_sink_has_enough(&integration->production))
    integration->stopped_by = "request";
  if (!integration->stopped_by && integration->limits.points && counts.points >= integration->limits.points)
    integration->stopped_by = "points";
  if (!integration->stopped_by && is_precise(integration))
    integration->stopped_by = verdict_on_errors(integration);
  return FKSJET_OK;
}

fksjet_status fks_integration_begin(fks_integration *integration, fksjet_error *error) {
  fks_weigh_seeds(&integration->production);
  integration->production_start = fks_wall_seconds() - integration->start;
  integration->earlier_points = fks_integration_counts(integration).points;
  return integration->production.units ? take_stock(integration, true, error) : FKSJET_OK;
}

static fksjet_status lead_batch(fks_integration *integration, fksjet_error *error) {
  const fks_run_card *limits = &integration->limits;
  uint64_t warm_up = integration->warm_up_counts.points;
  uint64_t most_points = limits->points > warm_up ? limits->points - warm_up : limits->points > 0;
  fks_command command = fks_plan_batch(&integration->production, integration->team,
                                       integration->stopped_by ? 1 : most_points, limits->precision > 0);
  integration->team->broadcast(0, &command, sizeof command);
  return fks_run_batch(&integration->production, integration->team, &command, error);
}

fksjet_status fks_integration_step(fks_integration *integration, fksjet_error *error) {
  fks_production *production = &integration->production;
  fksjet_progress *progress = &integration->progress;
  double began = fks_wall_seconds() - integration->start, most_seconds = integration->limits.seconds;
  uint64_t settled = production->settled;
  FKS_TRY(integration->team ? lead_batch(integration, error) : fks_production_advance(production, error));
  FKS_TRY(take_stock(integration, production->settled != settled, error));
  if (!integration->stopped_by && most_seconds > 0 &&
      progress->seconds + 0.5 * (progress->seconds - began) > most_seconds)
    integration->stopped_by = "time";
  progress->seconds_left = seconds_left(integration, progress);
  report(integration, progress);
  return FKSJET_OK;
}
