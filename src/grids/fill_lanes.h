#pragma once

#include "fks/weighed.h"

struct fks_grid_filler;

/* Spreads the open weights of a pack over the nodes of its thread's grids. */
void fks_fill_grids(const fks_weighed *pack, struct fks_grid_filler *target);
