/* The door to the lane code, which exists once for each instruction set. Through it a run asks for
 * blocks of points of one term, and gets their sums in its calculation's bins. */
#pragma once

#include "amplitude/loop_counts.h"
#include "beam/variations.h"
#include "card/calculation.h"
#include "engine/sums.h"
#include "fks/term_kind.h"
#include "sampler/fit.h"
#include "simd/copies.h"

/* The terms of a calculation with its analysis. Read-only once made. */
typedef struct fks_integrand fks_integrand;

/* The memory of one thread. */
typedef struct fks_worker fks_worker;

typedef struct {
  fks_term_kind kind;
  fks_order order; /* the lowest that has it */
  const fks_process *process;
  const char *name;
  int dimensions;           /* that a mixture adapts */
  int radiation_dimensions; /* the last of those */
  int n_groups;
  double *group_costs; /* like all costs: nanoseconds a point by a model, never by a clock */
  double shared_cost;  /* of a point that the analysis takes, without its groups */
  int n_seeds;         /* points that the survey has found in every region that a histogram takes */
  fks_location *seeds; /* with room to fill a last pack */
  bool damped;         /* as its term is */
} fks_term_summary;

typedef struct {
  int n_terms;
  fks_term_summary *terms;
  const char **initial_states;
  fks_sums_layout sums;
  bool lacks_loops; /* so that the terms serve the self-tests only */
} fks_integrand_summary;

/* What the warm-up learns of a term. Any values give the right mean. */
typedef struct {
  fks_mixture mixture;
  double *group_chances; /* of being evaluated at a point */
  double loop_offset;    /* the same in a virtual term and its loop term */
} fks_term_plan;

enum { FKS_ALL_CHANNELS = -1 };

/* The weights that a block sums apart: those near the technical cut, or those beyond any of a set of limits.
 */
typedef enum {
  FKS_WATCH_TECHNICAL_CUT = 0,
  FKS_WATCH_PDF_SCALE = 1,
  FKS_WATCH_PDF_X = 2,
  FKS_WATCH_COUPLING = 4,      /* at its ceiling */
  FKS_WATCH_VARIATIONS = 8,    /* one of those three in a scale variation alone */
  FKS_WATCH_ALTERNATIVES = 16, /* or with another coupling or set alone */
  FKS_WATCH_ALL = 31,
} fks_watch;

/* An emission is near the technical cut within this factor, in its energy or its angle. */
enum { FKS_NEAR_CUT = 30 };

typedef struct {
  int term; /* among those of its calculation */
  const fks_term_plan *plan;
  const fks_subtraction *subtraction;
  int channel;
  fks_stream stream;
  bool with_leader;          /* its random numbers are those of the term's leader (engine/generator.h) */
  uint64_t first, count;     /* multiples of FKS_WIDEST_PACK */
  const fks_location *seeds; /* if not NULL, these stand for the points, in any number */
  double kept;               /* the share of those points that is used, drawn at random */
  double weight;             /* of each point that is */
  bool every_variation;      /* at every point, as with events and grids; otherwise dear ones take a share */
  fks_watch watch;
  /* In the warm-up: what a squared weight in each bin adds to the point's score. Otherwise NULL. */
  const double *importance;
} fks_block;

typedef struct {
  uint64_t points;
  uint64_t accepted; /* those that entered a histogram */
  uint64_t non_finite;
  double cost;
  fks_loop_counts loops;
  double loop_seconds;         /* measured, for the record alone */
  double lowest_ht, lowest_kt; /* among the accepted events; start them at infinity */
} fks_block_counts;

typedef struct {
  fks_scored_points points;
  double *groups; /* the sum of the roots of each one's scores, which no single point dominates */
  double loop_overlap, loop_norm; /* their ratio is the best change of loop_offset */
} fks_block_scores;

enum { FKS_EVENT_SINK, FKS_GRID_SINK, FKS_SINKS };

struct fks_sink_pack;

/* Lane code of a sink, which is shown each pack once it is weighed. */
typedef void fks_take_pack(const struct fks_sink_pack *pack, void *target);

typedef struct {
  fks_take_pack *take; /* NULL for none */
  void *target;
} fks_intake;

/* A block adds to these. */
typedef struct {
  double *sums;
  fks_block_counts counts;
  fks_block_scores *scores; /* in the warm-up */
  fks_intake intakes[FKS_SINKS];
  bool with_event_weights; /* a sink wants each event's, whatever its bins */
  /* Plain random points in place of Sobol's, for readers that take the error from the squared weights. */
  bool independent_points;
} fks_block_result;

static inline bool fks_feeds_sinks(const fks_block_result *result) {
  bool any = false;
  for (int k = 0; k < FKS_SINKS; k++)
    any |= result->intakes[k].take != NULL;
  return any;
}

/* The beams and their variations, which all calculations of one spin share. */
typedef struct {
  fks_beams nominal;
  fks_variations variations;
  const fks_beams *varied; /* of each variation */
  bool by_initial_state;
} fks_varied_beams;

/* One line of the table of `fksjet check`. */
typedef struct {
  char name[96];
  double deviation, tolerance;
} fks_finding;

enum { FKS_MAX_FINDINGS = 128 };

typedef struct {
  int count;
  fks_finding items[FKS_MAX_FINDINGS];
} fks_findings;

typedef struct {
  fks_isa isa;
  const char *instruction_set; /* its name */
  /* Surveys the analysis too, and updates `cuts` as fks_update_generation does. FKSJET_BAD_INPUT if it is not
   * infrared safe. */
  fksjet_status (*new_integrand)(const fks_calculation *calculation, const fks_varied_beams *beams,
                                 fks_generation_card *cuts, fks_arena *arena, const fks_integrand **integrand,
                                 fks_integrand_summary *summary, fksjet_error *error);
  fks_worker *(*new_worker)(const fks_integrand *integrand, fks_arena *arena); /* NULL without memory */
  void (*run_block)(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                    fks_block_result *result);
  /* fks_mixture_seed and fks_mixture_fit, which are lane code too. */
  bool (*seed_mixture)(fks_mixture *mixture, const fks_location *seeds, int n_seeds, uint64_t random);
  bool (*fit_mixture)(fks_mixture *mixture, fks_scored_points *points, double settled, uint64_t random);
  /* Limits, poles and the partition's sum, point by point. */
  void (*check_points)(const fks_integrand *integrand, fks_worker *worker, fks_findings *findings);
} fks_engine;

/* The widest that this CPU runs, or the one that the environment variable FKSJET_ISA names. */
fksjet_status fks_engine_choose(const fks_engine **engine, fksjet_error *error);

/* An analysis that takes events below this share of sqrt(s) is held to reach a singularity. */
#define FKS_SINGULAR 1e-10

/* Keeps `cuts`, which start as 0, below the events that the analysis has taken. FKSJET_BAD_INPUT if one of
 * those is below a cut of the card's own, or singular. */
fksjet_status fks_update_generation(const fks_card *card, const fks_block_counts *counts,
                                    fks_generation_card *cuts, fksjet_error *error);
