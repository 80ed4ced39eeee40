/* The points that make the result. Each term has FKS_REPLICAS independently scrambled Sobol sequences,
 * which grow together in rounds; their scatter is the error. What a round adds depends on the seed
 * and on the rounds before it alone, so the number of threads changes no bit. */
#pragma once

#include "run/integrator.h"
#include "run/outlet.h"

enum { FKS_REPLICAS = 64 };

typedef struct {
  const fks_integrator *integrator;
  /* These three start as the card has them. The self-tests change them before the first round. */
  fks_subtraction_card subtraction;
  int channel;
  bool without_loop_terms;

  fks_outlet outlets[FKS_OUTLETS];

  uint64_t units;
  double *sums;                 /* by term and replica; a sum over `units` estimates the bin */
  fks_block_counts *own_counts; /* by term and replica */
} fks_production;

/* False without memory. */
bool fks_production_init(fks_production *production, const fks_integrator *integrator, fks_arena *arena);

/* The units that the next round adds: a small part of those done, and a short time. */
uint64_t fks_production_next_units(const fks_production *production);

/* Of one unit, over all replicas, in nanoseconds. */
double fks_production_unit_cost(const fks_production *production);

void fks_production_round(fks_production *production);

fks_block_counts fks_production_counts(const fks_production *production);

static inline double *fks_production_sums(const fks_production *production, int term, int replica) {
  return production->sums +
         ((size_t)term * FKS_REPLICAS + replica) * fks_sums_size(&production->integrator->summary.sums);
}

fks_estimate fks_production_estimate(const fks_production *production, int term, int bin);
