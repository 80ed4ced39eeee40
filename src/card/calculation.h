/* What a run integrates: a list of calculations, each with its own processes, histograms and order. */
#pragma once

#include "card/card.h"
#include "process/process.h"

/* Two components, each with two exchanges and two directions. */
enum { FKS_MOST_PROCESSES_OF_CALCULATION = 8 };

typedef struct fks_calculation {
  const fks_card *card; /* for what all share: beams, jet definitions, variations */
  const char *place;
  fks_order order;
  int n_processes; /* card/build_process.h; they have the same outgoing legs, metric and frame */
  fks_process processes[FKS_MOST_PROCESSES_OF_CALCULATION];
  /* At NNLO: each of those with the channels of its structure functions, and with a second jet. */
  fks_process inclusive[FKS_MOST_PROCESSES_OF_CALCULATION], dijets[FKS_MOST_PROCESSES_OF_CALCULATION];
  int n_histograms, n_bins;
  const fks_histogram_card *histograms; /* whose `first_bin` counts among these alone */
  const int *card_histograms;           /* the index of each in the card; NULL for a total */
  fks_scale_card scale;
  fks_subtraction subtraction;
  bool blha;                           /* its loops are the card's provider's */
  const struct fks_calculation *total; /* what its normalised histograms are divided by, or NULL */
  /* Those that differ in their spin alone share their points. They form a ring, which is NULL for one alone.
   */
  const struct fks_calculation *next_spin;
} fks_calculation;

/* One for each of card->processes, and then the totals. */
typedef struct {
  int count;
  fks_calculation *items;
} fks_calculations;

fksjet_status fks_list_calculations(const fks_card *card, fks_arena *arena, fks_calculations *list,
                                    fksjet_error *error);

/* The others of its ring. */
#define FKS_FOR_EACH_OTHER_SPIN(other, calculation)                                                          \
  for (const fks_calculation *(other) = (calculation)->next_spin; (other) && (other) != (calculation);       \
       (other) = (other)->next_spin)

static inline fks_leg_set fks_polarised_beams(const fks_calculation *calculation) {
  return calculation->processes[0].legs.polarised;
}

/* The total cross section has one bin, and is in no result, event or grid. */
static inline bool fks_is_total(const fks_calculation *calculation) {
  return !calculation->card_histograms;
}

/* The outgoing partons of its Born. */
static inline int fks_count_jets(const fks_calculation *calculation) {
  return calculation->processes[0].legs.n_partons;
}
