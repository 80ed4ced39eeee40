#include "run/evidence.h"

#include <math.h>
#include <string.h>

#include "result/result.h"

/* One chance in 6000 for 64 replicas, and fewer where a few heavy points make the sum. */
static const double MANY_DEVIATIONS = 4;

/* In a safe bin, the emissions below a small energy fraction give about that share of the value, or less. */
static const double SAFE_SLOPE = 3;

/* Seeds are sought out, and a real term always has heavy points. But a region that is missed, and matters,
 * has seeds that would move the value by several errors. */
static const double SEED_DISCOUNT = 0.25;

void fks_weigh_seeds(fks_production *production) {
  const fks_generator *generator = production->generator;
  memset(production->seed_weights, 0, (size_t)generator->n_bins * sizeof(double));
  for (int t = 0; t < generator->n_terms; t++) {
    fks_block block = fks_plain_block(generator, t, FKS_PHASE_SURVEY, 0);
    block.seeds = generator->terms[t].summary->seeds;
    block.count = (uint64_t)generator->terms[t].summary->n_seeds;
    block.weight = SEED_DISCOUNT / generator->terms[t].points;
    fks_block_result result = {.sums = production->thread_sums,
                               .counts = fks_no_counts(),
                               .with_event_weights = generator->feeds_events};
    memset(result.sums, 0, generator->largest_sums * sizeof(double));
    fks_generate_block(generator, 0, &block, &result);
    const fks_calculator *calculator = generator->terms[t].calculator;
    double *weights = production->seed_weights + calculator->first_bin;
    for (int bin = 0; bin < calculator->calculation->n_bins; bin++)
      weights[bin] = fmax(weights[bin], result.sums[fks_largest_at(bin)]);
  }
}

fks_evidence fks_evidence_of(const fks_production *production, fks_bin bin) {
  double units = (double)production->settled;
  fks_evidence evidence = {.largest_seed =
                               production->seed_weights[fks_bin_number(bin)] / (FKS_REPLICAS * units)};
  FKS_FOR_EACH_TERM (t, bin.calculator) {
    for (int r = 0; r < FKS_REPLICAS; r++)
      evidence.largest =
          fmax(evidence.largest, fks_production_sums(production, t, r)[fks_largest_at(bin.index)]);
    fks_estimate near =
        fks_production_estimate(production, t, fks_watch_at(&bin.calculator->summary.sums, bin.index));
    evidence.near_cut.mean += near.mean;
    evidence.near_cut.variance += near.variance;
  }
  evidence.largest /= FKS_REPLICAS * units;
  return evidence;
}

bool fks_has_heavy_point(const fks_evidence *evidence, fks_estimate value) {
  return fks_is_doubtful(fmax(evidence->largest, evidence->largest_seed), value.mean, sqrt(value.variance));
}

bool fks_piles_up(fks_bin bin, const fks_evidence *evidence, fks_estimate value) {
  double safe =
      SAFE_SLOPE * FKS_NEAR_CUT * bin.calculator->calculation->subtraction.technical_cut * fabs(value.mean);
  return fabs(evidence->near_cut.mean) >
         safe + fmax(MANY_DEVIATIONS * sqrt(evidence->near_cut.variance), sqrt(value.variance));
}
