/* An unresolved event of DIS leaves the bins of its projection only where that lies near one of their edges.
 * Those are curves in the square of the random numbers of Q^2 and y, and the first number is drawn towards
 * them. They affect the variance alone. */
#pragma once

#include "simd/simd.h"

enum { FKS_EDGE_ROWS = 512, FKS_MOST_EDGES_OF_ROW = 64 };

/* Where an edge crosses the middle of a row of y, and how far it moves over one row. */
typedef struct {
  double at, slope;
} fks_edge;

/* This fills the rows that have fewer edges than others. */
#define FKS_NO_EDGE ((fks_edge){-3, 0})

typedef struct fks_edge_map {
  double reach; /* by how much, in the first number, a pair of the highest pT typically moves the edges */
  int n_edges;  /* the most that a row has */
  fks_edge rows[FKS_EDGE_ROWS][FKS_MOST_EDGES_OF_ROW];
} fks_edge_map;

/* Maps `random` onto itself, with the density 1 / (reach + distance) about the nearest edge, and multiplies
 * `weight` by the Jacobian. */
vreal fks_draw_near_edges(const fks_edge_map *map, vreal random, vreal of_y, vreal reach, vreal *weight);
