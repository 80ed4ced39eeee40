/* The measures of a Born point: its generation cuts, its hardness and its suppression. */
#pragma once

#include "generate/matching.h"

/* By FKS_BY_HT and the others. One that the process does not need is infinite. */
typedef struct {
  vreal of[FKS_BORN_MEASURES];
} fks_born_measures;

fks_born_measures fks_measure_born(const fks_process *process, const fks_sample *sample);

static inline vmask fks_passes_cuts(const fks_matching *matching, const fks_born_measures *measures) {
  return (measures->of[FKS_BY_HT] > matching->cuts.ht_min) &
         (measures->of[FKS_BY_KT] > matching->cuts.kt_min);
}

static inline vreal fks_born_hardness(const fks_born_measures *measures) {
  return v_min(v_min(0.5 * measures->of[FKS_BY_HT], measures->of[FKS_BY_KT]), measures->of[FKS_BY_MASS]);
}

/* Puts the knees where the hardest bins of the analysis are. False without memory. */
bool fks_find_suppression(fks_matching *matching);

vreal fks_suppression_at(const fks_matching *matching, const fks_born_measures *measures);
