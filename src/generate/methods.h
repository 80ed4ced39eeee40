/* The door to the lane code of matched events, after Frixione, Nason and Oleari, arXiv:0709.2092.
 * docs/generate.md has the method. */
#pragma once

#include "engine/generator.h"
#include "generate/envelope.h"
#include "generate/event_list.h"
#include "generate/lattice.h"
#include "generate/spectrum.h"

/* A process's terms, arranged by the flavours of the Born. Read-only once made. */
typedef struct fks_matching fks_matching;

/* The memory of one thread. */
typedef struct fks_matcher fks_matcher;

/* Costs are nanoseconds by a model. */
typedef struct {
  fks_generation_card cuts;
  int n_sources;
  int dimensions[FKS_MOST_SOURCES];    /* that a mixture adapts */
  double draw_costs[FKS_MOST_SOURCES]; /* of a point */
  double born_cost, fold_cost;         /* of one Bbar without its emissions, and of one from each leg */
  int n_borns, n_emitters;             /* each pair of these has an envelope, the second running faster */
  int n_weights;                       /* the nominal one and the variations */
} fks_matching_summary;

/* Points of one source, whose weights are a guide to the true ones: for Bbar it is the Born's. */
typedef struct {
  int source;
  const fks_mixture *mixture;
  fks_stream stream;
  uint64_t count;
  double bound; /* a point is kept with the chance of its weight over this */
} fks_draw_request;

/* A draw adds to those that are not NULL. */
typedef struct {
  double sum;
  uint64_t non_finite;
  fks_spectrum *sizes;
  fks_scored_points *scores;
  fks_event_list *events;
} fks_draw_outcome;

typedef struct {
  uint64_t trials, violations, non_finite;
  double excess; /* the sum of the violations' chances beyond 1: the emissions that were missed */
} fks_veto_counts;

/* Each bin has the sum of the nominal weights in each replica, and then the whole sum of each weight. After
 * the calculation's bins comes one that all events enter, and one that counts them. */
enum { FKS_BIN_OF_ALL, FKS_BIN_OF_COUNTS, FKS_MATCHED_EXTRA_BINS };

static inline size_t fks_matched_sums_at(int n_weights, int bin) {
  return (size_t)bin * (size_t)(FKS_REPLICAS + n_weights);
}

typedef struct {
  fksjet_status (*new_matching)(const fks_integrand *integrand, fks_generation_card cuts, bool suppressed,
                                fks_arena *arena, const fks_matching **matching,
                                fks_matching_summary *summary, fksjet_error *error);
  fks_matcher *(*new_matcher)(const fks_matching *matching, fks_arena *arena); /* NULL without memory */
  /* False without memory. */
  bool (*draw)(fks_matcher *matcher, const fks_draw_request *request, fks_draw_outcome *outcome);
  /* Each event's first `n_weights` true weights over its guide. */
  void (*weigh)(fks_matcher *matcher, fks_lattice folding, const fks_event_list *events, int n_weights,
                double *ratios);
  /* Makes the envelopes of one Born from `n_points` emissions at the events' momenta, and spoils those. */
  void (*find_envelopes)(fks_matcher *matcher, int born, const fks_event_list *events, int n_points,
                         fks_envelope *envelopes);
  /* Gives each event of Bbar its hardest emission. */
  void (*radiate)(fks_matcher *matcher, const fks_envelope *envelopes, const fks_event_list *events,
                  fks_veto_counts *counts);
  /* Gives them flavours, colours and laboratory momenta, and adds their `weights` to the calculation's bins.
   */
  void (*finish)(fks_matcher *matcher, const fks_event_list *events, const double *weights, double *sums);
} fks_matching_methods;
