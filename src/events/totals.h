/* The running sums of each weight, from which files state their cross sections. */
#pragma once

#include "base/arena.h"
#include "events/ranks.h"
#include "events/record.h"
#include "fksjet/events.h"

typedef struct {
  const fksjet_event_info *info;
  fks_rank rank; /* whose events these are */
  /* By term and replica: the production's units so far, then the sum of each weight. */
  double *sums;
  size_t n_sums;
  /* These come from fks_totals_estimate. */
  uint64_t points, groups;
  double *values, *errors; /* of each weight, in pb */
} fks_event_totals;

static inline double *fks_totals_of(const fks_event_totals *totals, int term, int replica) {
  return totals->sums + ((size_t)term * totals->info->n_replicas + replica) * (1 + totals->info->n_weights);
}

/* False without memory. */
bool fks_totals_init(fks_event_totals *totals, const fksjet_event_info *info, fks_rank rank,
                     fks_arena *arena);

/* Returns the number of the buffer's groups. */
size_t fks_totals_add(fks_event_totals *totals, const fks_event_buffer *buffer, double units);

/* For a unit that is so many times smaller. */
void fks_totals_scale(fks_event_totals *totals, double factor);

/* Whether the last term has had as many units as the first, as after a round. */
bool fks_totals_are_level(const fks_event_totals *totals);

/* A replica counts by its units, which differ between a rank's replicas and in the middle of a round. There
 * `points` counts by the term that is furthest. */
void fks_totals_estimate(fks_event_totals *totals, double points_per_unit, uint64_t groups);
