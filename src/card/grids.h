/* The card's `grids`. */
#pragma once

#include <stdbool.h>

typedef struct fks_grids_card {
  const bool *wanted; /* of each histogram */
  int x_nodes;        /* of a hadron, from x = 1e-4 to 1; the nodes go on below */
  int scale_nodes;    /* from 1 GeV to 10 TeV; they go on to both sides */
  bool symmetrise;    /* where the beams are alike */
} fks_grids_card;
