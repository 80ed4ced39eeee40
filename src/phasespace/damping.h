/* How near a point is to those singularities of the Born that are logarithmic, and that a weight can
 * therefore damp. */
#pragma once

#include "phasespace/resolution.h"

/* The resolution over the point's hard scale: Q in DIS, the sum of pT of partons between hadrons, and else
 * the mass. Infinite where there is no such singularity. */
static inline vreal fks_relative_resolution(const fks_process *process, const fks_frame *frame,
                                            fks_resolution resolution) {
  if (process->map == FKS_MAP_DIS)
    return v_min(resolution.ht, resolution.kt) / v_sqrt(frame->q2);
  return resolution.kt /
         (process->metric == FKS_METRIC_PT && !process->legs.colourless ? resolution.ht : frame->mass);
}
