/* The card's pairwise jet algorithms for any number of massive particles, in a time that grows as its
 * square: the pair with the least min(h_i, h_j) d_ij is one of nearest neighbours in d. */
#pragma once

#include "card/jets.h"
#include "particles/particle.h"

/* The memory that one particle needs. */
typedef struct {
  fks_four_vector p;
  double place[3]; /* rapidity and azimuth, a direction, or a point in Centauro's plane */
  double hardness, distance;
  int neighbour; /* at that distance; -1 if the beam is nearer, or there is no other */
} fks_protojet;

enum { FKS_MOST_RESOLVED_JETS = 6 };

static inline bool fks_clusters_particles(const fks_jet_card *definition) {
  return definition->algorithm != FKS_JETS_CONE && definition->algorithm != FKS_JETS_SISCONE;
}

/* Writes at most as many `jets` as there are particles, in no order, and returns their number. */
int fks_cluster_particles(const fks_jet_card *definition, double hadron_sign, fks_particles particles,
                          fks_protojet *memory, fks_four_vector *jets);

/* y[n] is the Durham y_cut below which there are more than n jets. */
void fks_find_durham_resolutions(fks_particles particles, fks_protojet *memory,
                                 double y[FKS_MOST_RESOLVED_JETS]);
