/* The total cross section that a histogram is normalised to: two jets in annihilation, and one in DIS
 * within the card's ranges, with no cut. */
#pragma once

#include "card/card.h"

typedef struct {
  fks_card card; /* shares the memory of the original */
  fks_histogram_card histogram;
  fks_node scale[2];
} fks_total_card;

bool fks_needs_total(const fks_card *card);

/* `total` must not move afterwards. */
void fks_total_card_init(fks_total_card *total, const fks_card *card);
