/* Jets by distance in rapidity and azimuth. Every function takes the partons as jets with their
 * rapidities, and gives jets with theirs, in order of pT. A parton with pT = 0 is in no jet. */
#pragma once

#include "analysis/jet.h"
#include "base/particles.h"
#include "card/card.h"

/* A bound on the distance at which two jets can merge: r (1 + growth pT_softer / pT_harder). */
typedef struct {
  double r, growth;
  double cos_r; /* rounded down */
} fks_reach;

fks_reach fks_reach_of(double r, double growth);

/* This and fks_pair_search are compared as bytes, and so have no padding. */
typedef struct {
  fks_reach reach;
  int64_t et_recombination;
} fks_pair_search;

typedef struct {
  fks_pair_search search;
  int64_t algorithm; /* an fks_jet_algorithm */
  double r_sep, overlap, d_cut;
  int64_t with_members; /* in place of the jets' rapidities */
} fks_clustering;

/* The pairs that are within reach in some lane, each with the jet that it would make. */
typedef struct __attribute__((may_alias)) {
  uint64_t near; /* bit 8 i + j for each */
  int count;
  struct {
    uint8_t i, j;
  } members[FKS_MAX_PARTONS * (FKS_MAX_PARTONS - 1) / 2];
  struct {
    vreal distance2; /* infinite in lanes that lack one of the two */
    fks_jet merged;
  } pair[FKS_MAX_PARTONS * (FKS_MAX_PARTONS - 1) / 2];
} fks_pair_table;

/* In two steps. The first sets `near` and has no branch, and so the second can know its branches early. */
void fks_find_near_pairs(int n, const fks_jet *partons, const fks_pair_search *search, fks_pair_table *pairs);
void fks_measure_pairs(const fks_jet *partons, const fks_pair_search *search, fks_pair_table *pairs);

/* `azimuth` is fks_azimuth_between(a, b). */
fks_jet fks_recombine(const fks_jet *a, const fks_jet *b, vreal azimuth, bool et_recombination);

/* kt, anti-kt, Cambridge and the Snowmass cone. `pairs` are the partons', found with the same
 * recombination and at least the same reach. Exclusive kt leaves in what goes to the beams, the jets
 * with pT^2 <= d_cut. */
void fks_cluster_pairwise(int n, const fks_jet *partons, const fks_pair_table *pairs,
                          const fks_clustering *clustering, fks_jet *jets);

void fks_cluster_siscone(int n, const fks_jet *partons, const fks_clustering *clustering, fks_jet *jets);
