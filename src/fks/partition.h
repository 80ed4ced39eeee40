/* The paper's P functions, which divide the real emission into sectors with one soft and one collinear
 * singularity each: eqs. (3.8) to (3.16). They lack the paper's cut on E_T (phasespace/resolution.h). */
#pragma once

#include "process/kinematics.h"
#include "process/process.h"
#include "process/subtraction.h"

/* The sector in which the parton after the Born's can be collinear to leg j. That is the paper's P_ij^(1) for
 * an outgoing j, and for a beam that beam's part of P_i^(0). */
typedef struct {
  const fks_subtraction *subtraction;
  const fks_process *process;
  int j;
} fks_partitioning;

/* At a real point. */
vreal fks_partition(const fks_partitioning *sector, const fks_kinematics *real);

/* Its limit when parton i, which stands on the leg `probe` beside the Born momenta, is soft. */
vreal fks_partition_soft(const fks_partitioning *sector, const fks_kinematics *born, int probe);

/* Its limit when parton i is collinear to j, with the share xi of their momentum. */
vreal fks_partition_collinear(const fks_partitioning *sector, vreal xi);

/* Of the smooth partition at a real point: numbers in proportion to those of parton i's sectors with each of
 * the Born's coloured legs. */
void fks_partition_among_legs(const fks_partitioning *sector, const fks_kinematics *real, vreal *shares);
