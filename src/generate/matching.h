/* The structures of generate/methods.h, as the lane code sees them. */
#pragma once

#include "amplitude/recursion/planar.h"
#include "engine/integrand.h"
#include "generate/methods.h"
#include "process/symmetry.h"

/* A term whose subprocesses are each a channel of their own, so that the subtraction keeps them apart. */
typedef struct {
  fks_process process;
  fks_term term;
  fks_subprocess_group group;
  fks_leg_set partners[FKS_MAX_CHANNELS]; /* of a real term: fks_collinear_partners of each */
} fks_parted_term;

/* What a Born becomes by one splitting, in the Born's own names for the flavours. */
typedef struct {
  fks_flavours flavours;
  int channel; /* those with one amplitude share it */
  int flows;
} fks_outcome;

/* A coloured leg of one Born. */
typedef struct {
  fks_parted_term real;
  int side; /* whose x an emission changes, or -1 */
  int n_outcomes;
  fks_outcome outcomes[FKS_MAX_FLAVOURS_OF_LEG];
} fks_emitter;

/* A subprocess of the Born or of a remnant. */
typedef struct {
  fks_flavours flavours;
  int channel, flows;
  fks_namings namings;
  fks_parted_term *virtual; /* these two are a Born's */
  fks_emitter *emitters;
} fks_event_kind;

typedef struct {
  const fks_term *term;
  int first_kind, n_kinds;
  int n_parts; /* which have those kinds in turn */
  fks_parted_term *parts;
} fks_event_source_terms;

/* Born suppression is the product of (h^2 / (h^2 + knee^2))^power over the measures h of a Born. */
enum { FKS_BY_HT, FKS_BY_KT, FKS_BY_MASS, FKS_BORN_MEASURES };

typedef struct {
  double knee, power;
} fks_suppression;

typedef struct {
  fks_flavours flavours;
  const fks_planar_flows *planar;
} fks_flow_list;

struct fks_matching {
  const fks_integrand *integrand;
  const fks_process *process;
  fks_legs real_legs;
  fks_subtraction subtraction;
  fks_generation_card cuts;
  fks_suppression suppression[FKS_BORN_MEASURES];
  /* These take every event. A real emission has a scale of its own, as in a run, where the process has a
   * total to keep. Otherwise its entry is NULL, and it has its Born's. */
  const fks_analysis *scales[FKS_AT_REAL + 1];
  fks_tally tallies[FKS_MAX_EVENTS];
  bool running; /* emissions have the coupling and the densities at their own hardness */
  double couplings[FKS_STEPS];
  int n_sources, n_kinds, n_emitters, n_flow_lists, n_weights, scratch_size;
  fks_event_source_terms sources[FKS_MOST_SOURCES];
  fks_event_kind *kinds; /* the Borns first */
  fks_flow_list *flow_lists;
};

/* What a weight needs of the Born point in one variation. */
typedef struct {
  const fks_beams *beams;
  vreal log_mu_r2, log_mu_f2, alpha_s;
  vreal xf[2];      /* of the events' own partons */
  vreal correction; /* so far, without the couplings */
  bool like_last;   /* it has the densities of the one before */
} fks_varied_born;

struct fks_matcher {
  const fks_matching *matching;
  fks_sobol sobol;
  fks_sample sample;
  fks_event event;
  union {
    fks_kinematics plain;
    fks_virtual_geometry virtual;
    fks_real_geometry real;
  } geometry;
  fks_real_pieces pieces;
  fks_weights open;
  fks_luminosities luminosities;
  vindex densities_at[FKS_DENSITIES]; /* where each flavour of the subprocess is, as each lane names it */
  fks_varied_born *varied;
  vreal *scratch, *values, *found;
  fks_entry *entries;
  int *heads;
  fks_loop_counts loops;
};

fksjet_status fks_matching_new(const fks_integrand *integrand, fks_generation_card cuts, bool suppressed,
                               fks_arena *arena, const fks_matching **matching, fks_matching_summary *summary,
                               fksjet_error *error);
fks_matcher *fks_matcher_new(const fks_matching *matching, fks_arena *arena);
bool fks_draw_events(fks_matcher *matcher, const fks_draw_request *request, fks_draw_outcome *outcome);
void fks_weigh_events(fks_matcher *matcher, fks_lattice folding, const fks_event_list *events, int n_weights,
                      double *ratios);
void fks_find_envelopes(fks_matcher *matcher, int born, const fks_event_list *events, int n_points,
                        fks_envelope *envelopes);
void fks_radiate_events(fks_matcher *matcher, const fks_envelope *envelopes, const fks_event_list *events,
                        fks_veto_counts *counts);
void fks_finish_events(fks_matcher *matcher, const fks_event_list *events, const double *weights,
                       double *sums);
