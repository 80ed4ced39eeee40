/* One pack on its way from the analysis to the sums. */
#pragma once

#include "engine/integrand.h"

typedef struct {
  const fks_integrand *integrand;
  fks_worker *worker;
  const fks_block *block;
  const fks_term *term;
  const fks_tally *tally;
  fks_pack *pack;
  fks_block_result *result;
  int n_scales;
  vmask lanes, event_lanes[FKS_MAX_EVENTS];
  vreal common; /* the block's weight times fks_common_factor */
  fks_real_measures measures;
  uint64_t seed; /* for the amplitudes' own sampling */
} fks_weighing;

static inline int fks_event_of_scale(const fks_weighing *w, int scale) {
  const int *first = w->integrand->first_scale;
  return fks_event_with(w->term, scale < first[1] ? 0 : scale < first[2] ? 1 : 2);
}

/* Into worker->entries, from the weight at each scale. */
static inline void fks_merge_entries(const fks_weighing *w, const vreal *weights) {
  fks_tally_merge(w->tally, w->pack->found, fks_shares_of(w->integrand, w->pack, 0), weights,
                  w->worker->entries);
}

/* From amplitudes to bins, for the `lanes` of a pack that the analysis took. `serial` differs for
 * each call in a stream. Some weights stay in worker->lane_sums. */
void fks_weigh_pack(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                    fks_pack *pack, vmask lanes, uint64_t serial, fks_block_result *result);

/* Weighs the pack's open weights for the initial states and the variations, into worker->varied, and adds
 * those to the sums. `cost` is that of a point so far. */
void fks_weigh_variations(const fks_weighing *w, uint64_t serial, double cost);

/* These two add to the watched sums. */
void fks_watch_limits(const fks_weighing *w);
void fks_watch_technical_cut(const fks_weighing *w);

/* Each pack has this many random numbers of its own. */
enum { FKS_FOR_GROUPS, FKS_FOR_AMPLITUDES, FKS_FOR_VARIATIONS, FKS_PACK_RANDOMS };

static inline uint64_t fks_pack_bits(const fks_weighing *w, uint64_t serial, int purpose) {
  return fks_stream_bits(w->block->stream,
                         FKS_FIRST_FREE_INDEX + FKS_PACK_RANDOMS * serial + (uint64_t)purpose);
}
