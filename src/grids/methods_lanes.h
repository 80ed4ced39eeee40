/* The lane code behind fks_grid_methods. */
#pragma once

#include "grids/filler.h"
#include "simd/simd.h"

/* A cell as vectors, with a channel in each lane. */
enum { FKS_CELL_VECTORS = FKS_CELL_SIZE / FKS_LANES };

static inline vreal *fks_vectors_of(const fks_cell *cell) {
  return (vreal *)cell->of;
}

/* Empties the sheet's queue. */
void fks_spread_queue(fks_grid_filler *filler, int sheet);

double fks_convolve_sheet(const fks_grid_plan *plan, const fks_grid_component *component,
                          const fks_grid_table *table, fks_order order, int layer, const fks_span *sheet);
