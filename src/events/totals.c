#include "events/totals.h"

#include <math.h>

#include "engine/estimate.h"

bool fks_totals_init(fks_event_totals *totals, const fksjet_event_info *info, fks_rank rank,
                     fks_arena *arena) {
  size_t n_sums = (size_t)info->n_terms * info->n_replicas * (1 + info->n_weights);
  *totals = (fks_event_totals){.info = info,
                               .rank = rank,
                               .sums = fks_new(arena, double, n_sums),
                               .n_sums = n_sums,
                               .values = fks_new(arena, double, info->n_weights),
                               .errors = fks_new(arena, double, info->n_weights)};
  return totals->sums && totals->values && totals->errors;
}

size_t fks_totals_add(fks_event_totals *totals, const fks_event_buffer *buffer, double units) {
  const int *at = buffer->layout->at;
  double *sums = fks_totals_of(totals, buffer->term, buffer->replica);
  size_t groups = 0;
  sums[0] += units;
  for (size_t event = 0; event < buffer->n_rows; event++) {
    const double *row = fks_event_row(buffer, event);
    groups += row[at[FKS_FIELD_OPENS_GROUP]] != 0;
    for (int k = 0; k < totals->info->n_weights; k++)
      sums[1 + k] += row[at[FKS_FIELD_WEIGHTS] + k];
  }
  return groups;
}

void fks_totals_scale(fks_event_totals *totals, double factor) {
  for (size_t k = 0; k < totals->n_sums; k++)
    totals->sums[k] *= factor;
}

/* Of the units, or of a weight. */
static double sum_of_replicas(const fks_event_totals *totals, int term, int index) {
  double sum = 0;
  for (int replica = 0; replica < FKS_REPLICAS; replica++)
    sum += fks_totals_of(totals, term, replica)[index];
  return sum;
}

bool fks_totals_are_level(const fks_event_totals *totals) {
  double units = sum_of_replicas(totals, 0, 0);
  return units > 0 && sum_of_replicas(totals, totals->info->n_terms - 1, 0) == units;
}

/* The error of a ratio of sums, from each replica's residual. */
static fks_estimate estimate_term(const fks_event_totals *totals, int term, int weight) {
  double units = sum_of_replicas(totals, term, 0), residuals[FKS_REPLICAS];
  double mean = units > 0 ? sum_of_replicas(totals, term, 1 + weight) / units : 0;
  int count = 0;
  for (int replica = 0; replica < FKS_REPLICAS; replica++) {
    const double *sums = fks_totals_of(totals, term, replica);
    if (sums[0] > 0)
      residuals[count++] = (sums[1 + weight] - mean * sums[0]) / units;
  }
  return (fks_estimate){mean,
                        count > 1 ? count * count * fks_estimate_from(residuals, 1, count).variance : 0};
}

static uint64_t count_points(const fks_event_totals *totals, double points_per_unit) {
  uint64_t points = 0;
  for (int replica = 0; replica < FKS_REPLICAS; replica++) {
    double units = 0;
    for (int term = 0; term < totals->info->n_terms; term++)
      units = fmax(units, fks_totals_of(totals, term, replica)[0]);
    points += (uint64_t)round(points_per_unit * units);
  }
  return points;
}

void fks_totals_estimate(fks_event_totals *totals, double points_per_unit, uint64_t groups) {
  totals->groups = groups;
  totals->points = count_points(totals, points_per_unit);
  for (int k = 0; k < totals->info->n_weights; k++) {
    fks_estimate sum = {0, 0};
    for (int term = 0; term < totals->info->n_terms; term++) {
      fks_estimate part = estimate_term(totals, term, k);
      sum = (fks_estimate){sum.mean + part.mean, sum.variance + part.variance};
    }
    totals->values[k] = sum.mean;
    totals->errors[k] = sqrt(sum.variance);
  }
}
