/* A run's calculations made ready to integrate: their integrands, the memory of the threads, and how each
 * term is sampled. Terms are numbered through all calculations. */
#pragma once

#include <math.h>

#include "engine/engine.h"

/* Each term has so many independently scrambled Sobol sequences. Their scatter is the error. */
enum { FKS_REPLICAS = 64 };

/* One calculation's part of the generator. */
typedef struct fks_calculator {
  const fks_calculation *calculation;
  const fks_varied_beams *beams; /* as its spin has them */
  const fks_integrand *integrand;
  fks_integrand_summary summary;
  fks_worker **workers;
  int first_term, end_term;
  int first_bin;                      /* among those of all calculations, one after the other */
  const struct fks_calculator *total; /* that of calculation->total */
} fks_calculator;

typedef struct {
  const fks_calculator *calculator;
  const fks_term_summary *summary;
  size_t sums_at; /* among the sums of all terms */
  /* Like terms of calculations that differ in their spin alone have the same mixture, the same number of
   * points and, in the production, the same random numbers. This is the first of them; usually the term
   * itself. */
  int leader;
  fks_term_plan plan;
  double cost;   /* of a point, by the engine's model */
  double points; /* in one unit of the production, for each replica */
} fks_term_sampling;

typedef struct {
  const fks_calculator *calculator;
  int index; /* among its bins */
} fks_bin;

typedef struct {
  const fks_card *card;
  fks_varied_beams beams; /* unpolarised */
  const fks_engine *engine;
  fks_aim aim;
  int n_threads, n_calculators, n_terms, n_bins;
  fks_calculator *calculators;
  fks_term_sampling *terms;
  fks_bin *card_bins;             /* where each of the card's is */
  size_t sums_size, largest_sums; /* of all terms, and of any one */
  fks_generation_card generation; /* the card's cuts, or those found from the analyses */
  bool feeds_events;              /* so that the warm-up adapts to whole events too */
  uint32_t first_phase;           /* of its streams; above 0 where earlier points have used the first ones */
} fks_generator;

/* The generator must not move afterwards. */
fksjet_status fks_generator_init(fks_generator *generator, fks_calculations calculations,
                                 bool with_variations, fks_arena *arena, fksjet_error *error);

#define FKS_FOR_EACH_CALCULATOR(calculator, generator)                                                       \
  for (const fks_calculator *(calculator) = (generator)->calculators;                                        \
       (calculator) < (generator)->calculators + (generator)->n_calculators; (calculator)++)

/* The terms of a calculator. No others have sums for its bins. */
#define FKS_FOR_EACH_TERM(term, calculator)                                                                  \
  for (int(term) = (calculator)->first_term; (term) < (calculator)->end_term; (term)++)

/* The terms that share the points of this one, itself among them. */
#define FKS_FOR_EACH_FELLOW(fellow, term, generator)                                                         \
  for (int(fellow) = (generator)->terms[term].leader; (fellow) < (generator)->n_terms; (fellow)++)           \
    if ((generator)->terms[fellow].leader == (generator)->terms[term].leader)

static inline const fks_sums_layout *fks_layout_of_term(const fks_generator *generator, int term) {
  return &generator->terms[term].calculator->summary.sums;
}

/* A total's points are in no count of points: those are of the card's own processes. */
static inline bool fks_is_of_total(const fks_generator *generator, int term) {
  return fks_is_total(generator->terms[term].calculator->calculation);
}

static inline fks_order fks_lowest_order_with(const fks_generator *generator, int term) {
  return generator->terms[term].summary->order;
}

/* Its index among the generator's `n_bins`. */
static inline int fks_bin_number(fks_bin bin) {
  return bin.calculator->first_bin + bin.index;
}

/* What a normalised bin is divided by. */
static inline fks_bin fks_total_for(fks_bin bin) {
  return (fks_bin){bin.calculator->total, 0};
}

/* The block of a term that has nothing special about it; the caller says which points. */
fks_block fks_plain_block(const fks_generator *generator, int term, uint32_t phase, int replica);

void fks_generate_block(const fks_generator *generator, int thread, const fks_block *block,
                        fks_block_result *result);

/* Of all terms but the totals', for one replica, rounded up. Events are normalised to these. */
double fks_points_per_unit(const fks_generator *generator);

static inline fks_block_counts fks_no_counts(void) {
  return (fks_block_counts){.lowest_ht = INFINITY, .lowest_kt = INFINITY};
}

void fks_add_counts(fks_block_counts *total, const fks_block_counts *more);
