/* Puts event groups into bins. A group's weights in one bin are added before anything else is done
 * with them, since only their sum is small. */
#pragma once

#include "analysis/analysis.h"
#include "engine/sums.h"

/* The slots that can have the same bin, in ascending order. */
typedef struct {
  const int *slots;
  int size, first_bin, n_bins;
  int first_lane_sum; /* -1 where there are too many bins for those */
} fks_meeting;

typedef struct {
  int n_slots, n_pairs, n_meetings, n_lane_sums;
  int *scale_of;   /* each slot's index among the group's scales */
  int (*pairs)[2]; /* all of each meeting, the lower slot first */
  fks_meeting *meetings;
} fks_tally;

/* Among a few bins, lanes would often wait for each other at the same one. Each then has its own sums. */
typedef struct {
  vreal sum, largest;
} fks_lane_sum;

typedef struct {
  vreal bin, weight; /* bin -1 for none */
} fks_entry;

/* For groups of `n_events`, whose slots and scales follow each other. False without memory. */
bool fks_tally_init(fks_tally *tally, const fks_analysis_layout *layouts, int n_events, fks_arena *arena);

/* From the bin of each slot and the weight at each scale, to entries whose bins differ. `shares` is NULL
 * where all are 1. */
void fks_tally_merge(const fks_tally *tally, const vreal *bins, const vreal *shares, const vreal *weights,
                     fks_entry *entries);

/* Adds those entries to `sums`, or to the `lane_sums`, which start as zeros. */
void fks_tally_fill(const fks_tally *tally, const vreal *bins, const vreal *shares, const vreal *weights,
                    fks_lane_sum *lane_sums, double *sums);

/* Moves the one into the other. */
void fks_tally_finish(const fks_tally *tally, fks_lane_sum *lane_sums, double *sums);

/* The sum over the bins of importance times the squared weight. */
vreal fks_tally_score(const fks_tally *tally, const fks_entry *entries, const double *importance);
