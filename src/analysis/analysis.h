/* From parton momenta to the bins that they fall in, and the scales to weigh them at. */
#pragma once

#include "card/calculation.h"
#include "process/event.h"

/* A place where an event can enter a histogram: one for a `value` or a plain cross section, and
 * else one for each possible jet, pair or constituent, by the ranks before `keep`. Slots are ordered by
 * histogram, and within a scan by point. A smeared one has them all twice: the second are for the bins across
 * the nearest edge. */
typedef struct {
  int histogram;
  int first_bin; /* of its histogram or point: only slots that have the same can meet in a bin */
  int n_bins;    /* likewise */
  int scale;     /* 0 is the calculation's; slots share a scale where its expressions are the same */
} fks_slot;

typedef struct {
  int n_slots, n_scales;
  const fks_slot *slots;
  bool has_shares; /* not every entry takes just its event's weight: by smearing, `weight`, or as two pairs */
} fks_analysis_layout;

/* A calculation's analysis, compiled for events of a fixed number of partons. Read-only once made. */
typedef struct fks_analysis fks_analysis;

fksjet_status fks_analysis_new(const fks_calculation *calculation, int n_partons, fks_arena *arena,
                               const fks_analysis **analysis, fksjet_error *error);

/* With `by_halves`, the shares of `each_jet` follow the direction that an fks_event has for that. */
fksjet_status fks_analysis_by_halves(const fks_calculation *calculation, int n_partons, bool by_halves,
                                     fks_arena *arena, const fks_analysis **analysis, fksjet_error *error);

fks_analysis_layout fks_analysis_layout_of(const fks_analysis *analysis);

/* The length of the `scratch` that fks_analyse needs. */
int fks_analysis_scratch_size(const fks_analysis *analysis);

/* Fills bins[n_slots] with indices into the calculation's row of bins, or -1 for no entry, and
 * scales[2 * n_scales] with mu_R and mu_F of each scale in turn. A scale is defined only in lanes
 * where a slot of it has an entry. If the layout has shares, shares[n_slots] get what each entry multiplies
 * its event's weight by. Returns the lanes with any entry. */
vmask fks_analyse(const fks_analysis *analysis, const fks_event *event, vreal *scratch, vreal *bins,
                  vreal *scales, vreal *shares);

typedef struct {
  vreal *bins, *scales, *shares;
} fks_analysis_output;

/* The same for up to FKS_PACKS_AT_ONCE packs, which is faster and needs a longer scratch. It adds the lanes
 * with any entry to `entered`. */
int fks_analysis_scratch_size_of_packs(const fks_analysis *analysis);
void fks_analyse_packs(const fks_analysis *analysis, int count, const fks_event *events, vreal *scratch,
                       const fks_analysis_output *outputs, vmask *entered);
