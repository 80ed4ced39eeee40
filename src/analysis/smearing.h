/* An entry near an inner edge is shared between the two bins, so that an event and a counter-event on
 * either side of it still nearly cancel. The share falls in a straight line from 1/2 at the edge. The outer
 * edges stay sharp, so the histogram's sum is what it would be without smearing. */
#pragma once

#include "card/card.h"
#include "simd/simd.h"

typedef struct {
  int first_slot, n_entries;
  double first_bin;
  double *edges, *slopes; /* the lower and the upper one of each bin */
} fks_smearing;

/* False without memory. */
bool fks_smearing_init(fks_smearing *smearing, const fks_histogram_card *histogram, int first_slot,
                       int n_entries, fks_arena *arena);

/* The share of an entry in `bin`, of the card's row, that goes to *other; that is -1 if none does. */
vreal fks_smear(const fks_smearing *smearing, vreal bin, vreal value, vreal *other);
