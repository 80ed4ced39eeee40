/* The engine's structures, as the lane code sees them. */
#pragma once

#include "engine/convolve.h"
#include "engine/engine.h"
#include "engine/sink_pack.h"
#include "engine/tally.h"
#include "fks/real.h"
#include "fks/virtual.h"
#include "sampler/sobol.h"

/* All that a point carries from the analysis to the amplitudes. It is vectors alone, so that lanes
 * can move between packs. */
typedef struct {
  vreal density, intervals[FKS_MAX_DIMENSIONS]; /* of the mixture, in the warm-up */
  fks_sample sample;
  vreal found[]; /* the bins of all slots, from the event with the fewest partons, then their scales, then any
                    shares */
} fks_pack;

struct fks_integrand {
  const fks_calculation *calculation;
  const fks_beams *beams;
  int n_terms;
  fks_term *terms;
  fks_term_summary *summaries;
  bool by_halves; /* for the terms that hold either jet */
  int n_analyses; /* these arrays are by fks_extra_partons */
  const fks_analysis *analysis[FKS_ORDERS];
  fks_analysis_layout layout[FKS_ORDERS];
  int first_scale[FKS_ORDERS + 1];
  int bins_at[FKS_ORDERS], scales_at[FKS_ORDERS], shares_at[FKS_ORDERS]; /* in fks_pack.found */
  int n_found;
  fks_tally tally[FKS_ORDERS]; /* of the events up to each */
  fks_variations variations;
  const fks_beams *varied_beams;
  fks_scale_factors *log_factors;    /* what each variation adds to ln(mu^2) */
  int (*state_of)[FKS_MAX_CHANNELS]; /* each term's channels among the initial states */
  fks_sums_layout sums;
  double lowest_born_kt; /* in the survey; a histogram that takes no Born counts with its other events */
};

/* Several variations have the same alpha_s. */
typedef struct {
  int count;
  struct {
    vreal coupling;
    double factor;
  } recent[4];
} fks_coupling_memory;

struct fks_worker {
  fks_sobol sobol;
  fks_pack *packs[FKS_PACKS_AT_ONCE + 1];
  int *live; /* the vectors of a pack that the current term uses */
  fks_event events[FKS_PACKS_AT_ONCE];
  union {
    fks_kinematics born;
    fks_virtual_geometry virtual;
    fks_real_geometry real;
  } geometry;
  fks_density_memory densities;
  fks_factors *factors; /* for the scales of all events, in the order of `found`; so too the next three */
  vmask *scale_lanes;
  vreal *weights, *group_weights;
  vreal *scratch;
  fks_entry *entries;
  fks_lane_sum *lane_sums;
  fks_weights open;
  struct fks_member_memory *members;
  fks_coupling_memory *couplings; /* of each scale */
  vreal *varied;                  /* of each scale */
  double *varied_of_lane;         /* the same, turned so that a lane's lie together */
  vreal *event_weights;           /* of each event: the nominal one and the variations */
};

/* From FKS_LANES of them. */
static inline void fks_load_locations(const fks_location *at, int dimensions, vreal *random) {
  for (int d = 0; d < dimensions; d++)
    for (int lane = 0; lane < FKS_LANES; lane++)
      random[d][lane] = at[lane].x[d];
}

static inline const fks_tally *fks_tally_of(const fks_integrand *integrand, const fks_term *term) {
  return &integrand->tally[fks_most_extra_partons(term)];
}

/* From the event with so many extra partons on. NULL where all are 1. */
static inline const vreal *fks_shares_of(const fks_integrand *integrand, const fks_pack *pack, int extra) {
  return integrand->layout[extra].has_shares ? pack->found + integrand->shares_at[extra] : NULL;
}

/* Fills each pack's `found` from its sample, and sets `taken` to its lanes with an entry. `for_bins` says
 * that nobody reads the events. Then an entry that the projection cancels does not count, and a term that
 * holds either jet enters that one alone. */
void fks_find_entries(const fks_integrand *integrand, fks_worker *worker, const fks_term *term, bool for_bins,
                      int count, fks_pack *const *packs, vmask *taken);

static inline vmask fks_analyse_events(const fks_integrand *integrand, fks_worker *worker,
                                       const fks_term *term, fks_pack *pack) {
  vmask taken;
  fks_find_entries(integrand, worker, term, true, 1, &pack, &taken);
  return taken;
}

/* Anew, after a change of the calculation or of `by_halves`. Earlier workers do not fit the result. */
fksjet_status fks_compile_analyses(fks_integrand *integrand, fks_arena *arena, fksjet_error *error);

/* The same terms with the analysis of one histogram, whose bins keep their places. */
fksjet_status fks_integrand_of_histogram(const fks_integrand *whole, int histogram, fks_arena *arena,
                                         const fks_integrand **part, fksjet_error *error);

fks_worker *fks_worker_new(const fks_integrand *integrand, fks_arena *arena);

void fks_run_block(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                   fks_block_result *result);

/* Finds the generation cuts, the knees of the terms' spaces and their seeds. */
fksjet_status fks_survey(fks_integrand *integrand, fks_arena *arena, fks_generation_card *cuts,
                         fksjet_error *error);

void fks_check_points(const fks_integrand *integrand, fks_worker *worker, fks_findings *findings);
