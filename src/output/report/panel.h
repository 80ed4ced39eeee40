/* Which histograms are drawn together. */
#pragma once

#include "card/card.h"

enum { FKS_MAX_CURVES = 6 }; /* as many as there are line styles */

typedef struct {
  int n_curves;
  const fks_histogram_card *curves[FKS_MAX_CURVES];
} fks_panel;

/* In the card's order, without the plain cross sections. Histograms of one `plot` take a further panel
 * when they are too many, or only some are normalised. NULL when memory runs out. */
fks_panel *fks_find_panels(const fks_card *card, fks_arena *arena, int *count);
