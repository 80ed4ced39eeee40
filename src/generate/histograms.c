#include "generate/histograms.h"

#include <inttypes.h>

#include "result/citations.h"
#include "result/jackknife.h"
#include "run/varied_sums.h"

/* Warnings begin at these shares of the events. */
static const double MANY_NEGATIVE = 0.2, MANY_REPEATS = 0.02, MANY_MISSED = 0.003;

typedef struct {
  const fks_event_output *output;
  int n_bins, n_weights;
  double *values;   /* [weight][bin] */
  double *replicas; /* [bin][replica], of the nominal weight */
  int weight;       /* whose derived histograms are being found */
} tables;

static const double *sums_of(const tables *t, int bin) {
  return t->output->sums + fks_matched_sums_at(t->n_weights, bin);
}

/* The replicas have different numbers of events, and each says how far its own are from the mean. An error
 * that all share is added with alternating signs. Returns the mean. */
static double find_replicas(const tables *t, int bin, double common_error, double *replicas) {
  int n_own = t->output->plan->generator->calculators->calculation->n_bins;
  const double *sums = sums_of(t, bin), *counts = sums_of(t, n_own + FKS_BIN_OF_COUNTS);
  double n = counts[FKS_REPLICAS], mean = sums[FKS_REPLICAS] / n;
  for (int r = 0; r < FKS_REPLICAS; r++)
    replicas[r] = mean * (1 + (r % 2 ? 1 : -1) * common_error * sqrt(FKS_REPLICAS - 1)) +
                  FKS_REPLICAS * (sums[r] - counts[r] * mean) / n;
  return mean;
}

static double error_of(const double *replicas) {
  return sqrt(fks_estimate_from(replicas, 1, FKS_REPLICAS).variance);
}

static fks_estimate divisor_of(const fks_production *fixed_order, const fks_histogram_card *h, int weight) {
  if (!h->normalise)
    return (fks_estimate){1, 0};
  fks_bin total = fks_total_for(fixed_order->generator->card_bins[h->first_bin]);
  if (!weight)
    return fks_whole(fks_production_bin(fixed_order, NULL, total));
  fks_varied_bin varied = fks_varied_bin_of(weight - 1, total);
  return fks_whole(fks_estimate_varied_bin(fixed_order, &varied));
}

static void fill_histogram(const tables *t, const fks_production *fixed_order, const fks_histogram_card *h,
                           fks_series *series) {
  const fks_bin *bins = fixed_order->generator->card_bins;
  double n = (double)t->output->mark.counts.events;
  for (int k = 0; k < t->n_weights; k++) {
    double divisor = n * divisor_of(fixed_order, h, k).mean;
    for (int bin = h->first_bin; bin < h->first_bin + h->n_bins; bin++)
      t->values[k * t->n_bins + bin] = sums_of(t, bins[bin].index)[FKS_REPLICAS + k] / divisor;
  }
  fks_estimate total = divisor_of(fixed_order, h, 0);
  double common_error = hypot(t->output->plan->unit_error, sqrt(total.variance) / total.mean);
  for (int bin = h->first_bin; bin < h->first_bin + h->n_bins; bin++) {
    double *replicas = t->replicas + bin * FKS_REPLICAS;
    find_replicas(t, bins[bin].index, common_error, replicas);
    for (int r = 0; r < FKS_REPLICAS; r++)
      replicas[r] /= total.mean;
    series->error[bin] = error_of(replicas);
  }
}

/* Events are of no one order, and stand for each. */
static void read_operand(const void *context, const fks_derived_step *step, fks_order order, double *values,
                         double *replicas) {
  (void)order;
  const tables *t = context;
  int first = step->operand->first_bin;
  memcpy(values, t->values + t->weight * t->n_bins + first, (size_t)step->operand->n_bins * sizeof *values);
  for (int k = 0; k < step->operand->n_bins * FKS_REPLICAS; k++)
    replicas[k] = t->weight ? values[k / FKS_REPLICAS] : t->replicas[first * FKS_REPLICAS + k];
}

static void derive(tables *t, fks_jackknife *jackknife, const fks_histogram_card *h, fks_series *series) {
  size_t size = (size_t)h->n_bins * sizeof(double);
  for (t->weight = t->n_weights - 1; t->weight >= 0; t->weight--) {
    fks_jackknife_run(jackknife, h, read_operand, t);
    memcpy(t->values + t->weight * t->n_bins + h->first_bin, jackknife->at[FKS_LO].value, size);
  }
  memcpy(series->error + h->first_bin, jackknife->at[FKS_LO].error, size);
}

static bool warn(const fks_matched *matched, fks_result *result) {
  const fks_event_counts *counts = &matched->counts;
  double repeats = fks_share_of_events(matched, counts->repeats),
         missed = counts->missed / (double)counts->events;
  bool complete = true;
  if (fks_share_of_events(matched, counts->negative) > MANY_NEGATIVE && counts->negative > FKS_REPLICAS)
    complete &= fks_result_warn(
        result,
        fks_arena_printf(&result->arena,
                         "%.2g%% of the events have negative weights, as fixed order fails at Borns far "
                         "below the scale; raise the cuts under `generation`, or lower the scale there",
                         100 * fks_share_of_events(matched, counts->negative)));
  if (repeats > MANY_REPEATS && counts->repeats > FKS_REPLICAS)
    complete &= fks_result_warn(
        result,
        fks_arena_printf(&result->arena,
                         "%.2g%% of the events repeat a point that was above its bound, one of them %" PRIu64
                         " times: errors from the events' squared weights are too small",
                         100 * repeats, counts->most_of_one_point - 1));
  if (missed > MANY_MISSED && counts->missed > 1)
    complete &= fks_result_warn(
        result, fks_arena_printf(&result->arena,
                                 "the bound on the hardest emission was violated %" PRIu64
                                 " times, so that up to %.2g%% of the events have too soft a one",
                                 counts->violations, 100 * missed));
  if (counts->non_finite)
    complete &= fks_result_warn(
        result,
        fks_arena_printf(&result->arena,
                         "%" PRIu64 " weights of events or emissions were not numbers, and count as 0; "
                         "the scale must be positive at every Born point above the generation cuts",
                         counts->non_finite));
  return complete;
}

static void describe_events(const tables *t, fks_matched *matched) {
  const fks_event_plan *plan = t->output->plan;
  double replicas[FKS_REPLICAS];
  matched->cross_section =
      find_replicas(t, plan->generator->calculators->calculation->n_bins + FKS_BIN_OF_ALL, 0, replicas);
  matched->cross_section_error = hypot(error_of(replicas), matched->cross_section * plan->unit_error);
  matched->counts = t->output->mark.counts;
  matched->unit_error = plan->unit_error;
  matched->weighted = plan->weighted;
  matched->folds = plan->folding.n_points;
  matched->n_files = t->output->n_ranks;
  matched->cuts = plan->cuts;
}

bool fks_collect_matched(const fks_event_output *output, const fks_production *fixed_order,
                         fks_result *result) {
  const fks_card *card = result->card;
  fks_matched *matched = result->matched = fks_matched_new(result);
  double *replicas = fks_new(&result->arena, double, (size_t)card->n_bins *FKS_REPLICAS);
  fks_jackknife jackknife;
  if (!matched || !replicas || !fks_jackknife_init(&jackknife, card, &result->arena))
    return false;
  tables t = {output, card->n_bins, output->plan->summary.n_weights, matched->series.value, replicas, 0};
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_filled; h++) {
    fill_histogram(&t, fixed_order, h, &matched->series);
    if (h->normalise)
      matched->total = divisor_of(fixed_order, h, 0).mean;
  }
  FKS_FOR_EACH_DERIVED (h, card)
    derive(&t, &jackknife, h, &matched->series);
  describe_events(&t, matched);
  return fks_find_matched_bands(result) && warn(matched, result) && fks_cite_matching(result);
}
