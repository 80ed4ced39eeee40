#include "phasespace/edges.h"

#include "phasespace/sampling.h"
#include "simd/transpose.h"

/* Each side of an edge keeps its points, as far as halfway to the next. So the mixture's work and the
 * evenness of the points are kept too. */
vreal fks_draw_near_edges(const fks_edge_map *map, vreal random, vreal of_y, vreal reach, vreal *weight) {
  vreal place = v_clamp(v_where(v_is_finite(of_y), of_y) * FKS_EDGE_ROWS, 0, FKS_EDGE_ROWS - 0.001);
  vindex row = v_to_index(place);
  vreal offset = place - v_from_index(row) - 0.5, below = v_splat(FKS_NO_EDGE.at), above = 1 - below;
  for (int k = 0; k < map->n_edges; k++) {
    vreal at, slope;
    v_load_neighbours(&map->rows[0][k].at, row * (2 * FKS_MOST_EDGES_OF_ROW), &at, &slope);
    at = v_select(at < 0, at, v_clamp(at + slope * offset, 0, 1));
    below = v_select(at <= random, v_max(at, below), below);
    above = v_select(at <= random, above, v_min(at, above));
  }
  vreal middle = 0.5 * (below + above), edge = v_select(random < middle, below, above);
  vreal side = v_clamp(middle, 0, 1) - edge, share = (random - edge) / side;
  fks_draws draws = {&share, v_splat(1)};
  vreal distance = fks_draw_above_knee(&draws, reach / v_abs(side), v_splat(1));
  vmask moved = (edge >= 0) & (edge <= 1) & v_is_finite(distance);
  *weight *= v_select(moved, draws.weight, v_splat(1));
  return v_select(moved, edge + distance * side, random);
}
