/* All that the events of a card depend on, and the warm-up that finds it. None of it depends on their number.
 *
 * A point passes two sieves. The first keeps it by a cheap guide, and the second by its true weight over
 * that. A point above the bounds gives several events, so that all have one size of weight. */
#pragma once

#include "engine/generator.h"
#include "generate/methods.h"

typedef struct {
  const fks_generator *generator;
  const fks_process *process;
  bool weighted;
  fks_generation_card cuts;
  const fks_matching_methods *methods;
  const fks_matching *matching;
  fks_matching_summary summary;
  fks_matcher **matchers; /* of each thread */

  /* The warm-up finds the rest. */
  fks_mixture mixtures[FKS_MOST_SOURCES];
  double bounds[FKS_MOST_SOURCES]; /* of the first sieve */
  double most_ratio;               /* the bound of the second, for Bbar; a remnant's is 1 */
  double points[FKS_MOST_SOURCES]; /* of a block, in the mean */
  fks_lattice folding;
  fks_envelope *envelopes;
  double unit, unit_error; /* the size of a weight but for the suppression, in pb, and its relative error */
  double cross_section, cross_section_error;
} fks_event_plan;

/* For the generator's first calculation, with the cuts that its survey has found. */
fksjet_status fks_event_plan_init(fks_event_plan *plan, const fks_generator *generator, bool weighted,
                                  fks_arena *arena, fksjet_error *error);

/* `stop` is asked between its steps. */
fksjet_status fks_event_plan_warm_up(fks_event_plan *plan, bool (*stop)(void *user), void *user,
                                     fksjet_error *error);

static inline double fks_events_of_block(const fks_event_plan *plan) {
  return plan->points[FKS_BBAR_SOURCE] * plan->unit / (plan->bounds[FKS_BBAR_SOURCE] * plan->most_ratio);
}
