/* Puts event groups into bins. A group's weights in one bin are added before anything else is done
 * with them, since only their sum is small. */
#pragma once

#include "analysis/analysis.h"
#include "engine/sums.h"

typedef struct {
  int n_slots, n_pairs;
  int *scale_of;   /* each slot's index among the group's scales */
  int (*pairs)[2]; /* the slots that can have the same bin, the lower one first */
  /* The same slots are a meeting. Each is listed as its size and its slots, and a size of 0 ends the list. */
  int *meetings;
} fks_tally;

typedef struct {
  vreal bin, weight; /* bin -1 for none */
} fks_entry;

/* For groups of `n_events`, whose slots and scales follow each other. False without memory. */
bool fks_tally_init(fks_tally *tally, const fks_analysis_layout *layouts, int n_events, fks_arena *arena);

/* From the bin of each slot and the weight at each scale, to entries whose bins differ. `shares` is NULL
 * where all are 1. */
void fks_tally_merge(const fks_tally *tally, const vreal *bins, const vreal *shares, const vreal *weights,
                     fks_entry *entries);

void fks_tally_fill(const fks_tally *tally, const fks_entry *entries, double *sums);

/* The sum over the bins of importance times the squared weight. */
vreal fks_tally_score(const fks_tally *tally, const fks_entry *entries, const double *importance);
