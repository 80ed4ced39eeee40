/* The Durham and JADE algorithms. One history of mergings serves every y_cut. */
#pragma once

#include <stddef.h>

#include "analysis/jet.h"
#include "base/particles.h"
#include "process/event.h"

typedef struct {
  /* The event has more than k jets for y_cut < y[k]: y[2] is y23, and y[0] is infinite. */
  vreal y[FKS_MAX_PARTONS];
  /* Those of the k + 1 jets that merge to leave k. Their sum takes the place of i, and the last jet that of
   * j. */
  struct {
    vreal i, j;
  } merged[FKS_MAX_PARTONS];
} fks_merge_history;

/* For up to FKS_PACKS_AT_ONCE packs, whose histories lie `stride` bytes apart. */
void fks_merge_all(int n, int count, const fks_event *events, bool jade, fks_merge_history *histories,
                   ptrdiff_t stride);

typedef struct {
  fks_merge_history history;
  /* The k jets of each stage in turn, from k = 1. */
  fks_lightcone jets[FKS_MAX_PARTONS * (FKS_MAX_PARTONS + 1) / 2];
} fks_merge_stages;

void fks_find_stages(int n, const vmomentum *partons, const fks_merge_history *history,
                     fks_merge_stages *stages);

/* In order of energy, without rapidities. */
void fks_exclusive_jets(int n, const fks_merge_stages *stages, vreal y_cut, fks_jet *jets);

/* The same with their members, which count the partons as fks_merge_all had them. */
void fks_exclusive_members(int n, const fks_merge_stages *stages, vreal y_cut, fks_jet *jets);
