#include "run/earlier.h"

#include <math.h>

#include "result/merger.h"
#include "run/evidence.h"

/* However little a limit leaves, the new points are enough to test the earlier ones: this share of them, up
 * to about two whole warm-ups. */
static const double LEAST_SHARE = 0.25, ENOUGH_POINTS = 4e6;

/* Likewise the new points alone must reach so many times a precision. */
static const double PRECISION_OF_TEST = 3;

static fks_estimate mix(double a, fks_estimate one, double b, fks_estimate other) {
  return (fks_estimate){a * one.mean + b * other.mean, a * a * one.variance + b * b * other.variance};
}

static fks_bin_estimate estimate_bin(const fks_earlier *earlier, const fks_integrand_summary *summary,
                                     int bin) {
  fks_bin_estimate sum = {0};
  for (int t = 0; t < summary->n_terms; t++) {
    fks_estimate term = fks_estimate_from(
        earlier->sums + fks_earlier_sequence_at(&summary->sums, t, 0) + fks_earlier_pair_at(bin),
        fks_earlier_sequence_at(&summary->sums, 0, 1), FKS_EARLIER_REPLICAS);
    fks_add_term(&sum, summary->terms[t].order, mix(1 / (double)earlier->points.units, term, 0, term));
  }
  return sum;
}

bool fks_earlier_attach(fks_earlier *earlier, fks_integration *integration, fks_arena *arena) {
  const fks_integrand_summary *summary = &integration->generator.calculators[0].summary;
  earlier->verdicts = fks_new(arena, fks_verdict, summary->sums.n_bins);
  earlier->points.shares = fks_new(arena, double, summary->sums.n_bins);
  if (!earlier->verdicts || !earlier->points.shares)
    return false;
  for (int bin = 0; bin < summary->sums.n_bins; bin++)
    earlier->verdicts[bin].earlier = estimate_bin(earlier, summary, bin);
  integration->earlier = earlier;
  integration->generator.first_phase = FKS_FIRST_LATER_PHASE;
  uint64_t *limit = &integration->limits.points, spent = fks_count_earlier_points(earlier);
  uint64_t least = 1 + (uint64_t)fmin(LEAST_SHARE * (double)spent, ENOUGH_POINTS);
  if (*limit)
    *limit = *limit > spent && *limit - spent > least ? *limit - spent : least;
  return true;
}

static double deviations(fks_estimate one, fks_estimate other) {
  double difference = fabs(one.mean - other.mean);
  return difference > FKS_ROUNDING_NOISE * fabs(one.mean) ? difference / sqrt(one.variance + other.variance)
                                                          : 0;
}

static bool can_stand_alone(const fks_production *production, fks_estimate value, fks_bin bin) {
  fks_evidence evidence = fks_evidence_of(production, bin);
  return evidence.largest > 0 && !fks_has_heavy_point(&evidence, value);
}

/* The parts count by their points, as a merger's runs and a file's events do: weights from the errors would
 * favour a part that has missed something. Revision 1 could miss a region altogether, with a small error, and
 * no mean mends that. So where they disagree it is left out, unless the new points are too few for a value.
 */
static fks_verdict judge(const fks_integration *integration, fks_bin bin) {
  const fks_earlier *earlier = integration->earlier;
  const fks_production *production = &integration->production;
  fks_verdict v = {.earlier = earlier->verdicts[bin.index].earlier,
                   .later = fks_production_bin(&integration->production, NULL, bin)};
  for (fks_order order = FKS_LO; order <= bin.calculator->calculation->order; order++) {
    double apart = deviations(v.earlier.at[order], v.later.at[order]);
    if (apart >= v.deviations) {
      v.order = order;
      v.deviations = apart;
    }
  }
  double before = earlier->points.points_per_unit * (double)earlier->points.units,
         since = fks_points_per_unit(&integration->generator) * (double)production->settled;
  bool left_out =
      v.deviations > FKS_MOST_DEVIATIONS_OF_PARTS && can_stand_alone(production, fks_whole(v.later), bin);
  v.share = left_out ? 0 : before / (before + since);
  return v;
}

fks_bin_estimate fks_bin_for_precision(const fks_integration *integration, fks_bin bin) {
  if (!integration->earlier || fks_is_total(bin.calculator->calculation))
    return fks_production_bin(&integration->production, NULL, bin);
  fks_verdict v = judge(integration, bin);
  fks_bin_estimate both;
  for (fks_order order = FKS_LO; order < FKS_ORDERS; order++) {
    both.at[order] = mix(v.share, v.earlier.at[order], 1 - v.share, v.later.at[order]);
    both.at[order].variance =
        fmax(both.at[order].variance, v.later.at[order].variance / pow(PRECISION_OF_TEST, 2));
  }
  return both;
}

bool fks_parts_disagree(const fks_integration *integration, fks_bin bin) {
  return integration->earlier && judge(integration, bin).deviations > FKS_MOST_DEVIATIONS_OF_PARTS;
}

/* Replica by replica, so that all that follows from the replicas needs to know of no parts. */
static void join_bin(const fks_earlier *earlier, fks_production *production, int bin) {
  const fks_integrand_summary *summary = &production->generator->calculators[0].summary;
  const fks_sums_layout *layout = &summary->sums;
  double share = earlier->verdicts[bin].share, kept = 1 - share,
         added = share * (double)production->units / (double)earlier->points.units;
  production->seed_weights[bin] *= kept;
  for (int t = 0; t < summary->n_terms; t++)
    for (int r = 0; r < FKS_EARLIER_REPLICAS; r++) {
      const double *old = earlier->sums + fks_earlier_sequence_at(layout, t, r);
      double *sums = fks_production_sums(production, t, r), *rows = sums + fks_varied_at(layout, bin, 0);
      sums[fks_sum_at(bin)] = kept * sums[fks_sum_at(bin)] + added * old[fks_earlier_pair_at(bin)];
      sums[fks_largest_at(bin)] =
          fmax(kept * sums[fks_largest_at(bin)], added * old[fks_earlier_pair_at(bin) + 1]);
      for (int row = 0; row < fks_earlier_count_rows(layout); row++)
        rows[row] = kept * rows[row] + added * old[fks_earlier_rows_at(layout, bin) + row];
    }
}

void fks_earlier_join(fks_integration *integration) {
  fks_earlier *earlier = integration->earlier;
  if (!earlier)
    return;
  for (int bin = 0; bin < integration->generator.card->n_filled_bins; bin++) {
    earlier->verdicts[bin] = judge(integration, integration->generator.card_bins[bin]);
    earlier->points.shares[bin] = earlier->verdicts[bin].share;
    join_bin(earlier, &integration->production, bin);
  }
  fks_add_counts(&integration->warm_up_counts, &earlier->warm_up_counts);
  fks_add_counts(&integration->production.counts, &earlier->counts);
}
