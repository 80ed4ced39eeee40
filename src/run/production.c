#include "run/production.h"

#include <math.h>

#include "run/parallel.h"

/* The largest round, in nanoseconds of the cost model; dear processes may exceed it by a few units, so
 * that their lanes fill. */
static const double ROUND_COST = 4e8, FEW_UNITS = 8;

bool fks_production_init(fks_production *production, const fks_integrator *integrator, fks_arena *arena) {
  size_t sequences = (size_t)integrator->summary.n_terms * FKS_REPLICAS;
  *production =
      (fks_production){.integrator = integrator,
                       .subtraction = integrator->card->subtraction,
                       .channel = FKS_ALL_CHANNELS,
                       .sums = fks_new(arena, double, sequences *fks_sums_size(&integrator->summary.sums)),
                       .own_counts = fks_new(arena, fks_block_counts, sequences)};
  for (size_t k = 0; production->own_counts && k < sequences; k++)
    production->own_counts[k] = fks_no_counts();
  return production->sums && production->own_counts;
}

static bool is_left_out(const fks_production *production, int term) {
  return production->without_loop_terms && production->integrator->summary.terms[term].kind == FKS_TERM_LOOP;
}

double fks_production_unit_cost(const fks_production *production) {
  const fks_term_sampling *terms = production->integrator->terms;
  double cost = 0;
  for (int t = 0; t < production->integrator->summary.n_terms; t++)
    cost += is_left_out(production, t) ? 0 : terms[t].points * terms[t].cost;
  return FKS_REPLICAS * cost;
}

uint64_t fks_production_next_units(const fks_production *production) {
  double most = fmax(FEW_UNITS, ROUND_COST / fks_production_unit_cost(production));
  return (uint64_t)fmax(1, fmin(most, (double)production->units / 16));
}

static void extend_sequence(void *context, int thread, int job) {
  const fks_production *production = context;
  const fks_integrator *integrator = production->integrator;
  int term = job / FKS_REPLICAS, replica = job % FKS_REPLICAS;
  if (is_left_out(production, term))
    return;
  double points = integrator->terms[term].points, drawn = fmax(points, FKS_BLOCK_GRAIN);
  fks_block block = fks_plain_block(integrator, term, FKS_PHASE_PRODUCTION, replica);
  block.subtraction = &production->subtraction;
  block.channel = production->channel;
  block.first = production->units * (uint64_t)drawn;
  block.count = fks_production_next_units(production) * (uint64_t)drawn;
  block.kept = points / drawn;
  block.weight = 1 / points;
  fks_block_result result = {.sums = fks_production_sums(production, term, replica),
                             .counts = production->own_counts[job]};
  for (const fks_outlet *outlet = production->outlets; outlet < production->outlets + FKS_OUTLETS; outlet++)
    if (outlet->self)
      outlet->attach(outlet->self, thread, job, &block, &result);
  fks_integrate_block(integrator, thread, &block, &result);
  production->own_counts[job] = result.counts;
}

void fks_production_round(fks_production *production) {
  const fks_integrator *integrator = production->integrator;
  fks_run_jobs(integrator->n_threads, integrator->summary.n_terms * FKS_REPLICAS, extend_sequence,
               production);
  production->units += fks_production_next_units(production);
}

fks_block_counts fks_production_counts(const fks_production *production) {
  fks_block_counts counts = fks_no_counts();
  for (int k = 0; k < production->integrator->summary.n_terms * FKS_REPLICAS; k++)
    fks_add_counts(&counts, &production->own_counts[k]);
  return counts;
}

fks_estimate fks_production_estimate(const fks_production *production, int term, int bin) {
  fks_estimate sum = fks_estimate_from(fks_production_sums(production, term, 0) + fks_sum_at(bin),
                                       fks_sums_size(&production->integrator->summary.sums), FKS_REPLICAS);
  double units = (double)production->units;
  return (fks_estimate){sum.mean / units, sum.variance / (units * units)};
}
