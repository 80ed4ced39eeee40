#include "grids/fill_lanes.h"

void fks_fill_grids(const fks_weighed *pack, struct fks_grid_filler *target) {
  (void)pack;
  (void)target;
}
