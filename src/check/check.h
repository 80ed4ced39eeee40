/* The self-tests of a calculation. */
#pragma once

#include "run/integration.h"

/* The checks are of the NLO terms, which need room for one more parton. */
static inline bool fks_is_checkable(const fks_calculation *calculation) {
  return fks_count_jets(calculation) < FKS_MAX_PARTONS;
}

/* Turns the calculation into a subtraction of at least NLO, whatever the card says, and prepares
 * `integration` for the two functions below. */
fksjet_status fks_check_init(fks_integration *integration, fks_calculation *calculation, fks_arena *arena,
                             fksjet_error *error);

/* Limits, poles and the sum of each partition. */
void fks_check_pointwise(fks_integration *integration, fks_findings *findings);

/* Integrates its histograms with other values of xi_cut, the deltas, the partition and the
 * technical cut, for one channel or FKS_ALL_CHANNELS. Each takes about `seconds` of the cost model,
 * on the same points, so that most of the noise cancels in the difference. */
fksjet_status fks_check_independence(fks_integration *integration, int channel, double seconds,
                                     fks_findings *findings, fksjet_error *error);

static inline bool fks_finding_passes(const fks_finding *finding) {
  return finding->deviation <= finding->tolerance;
}
