/* The loop of one group: summed or sampled over helicities, tested, and redone where it fails. */
#pragma once

#include "amplitude/loop/list.h"

typedef struct {
  vmask rescued, unstable;
} fks_loop_troubles;

/* Writes the group's subprocesses in `finite`, and adds its lanes to `troubles`. `expected` is NULL, or their
 * approximation. That serves as a control variate, and spares the test where the loop comes near it. */
void fks_estimate_group(const fks_loop_list *list, const fks_loop_group *group,
                        const fks_kinematics *kinematics, const fks_loop_call *call, const vreal *expected,
                        vreal *scratch, vreal *finite, fks_loop_troubles *troubles);

int fks_estimate_scratch(const fks_loop_list *list, const fks_loop_group *group);

/* On vectors, for a call with a seed. */
double fks_estimate_operations(const fks_loop_list *list, const fks_loop_group *group, bool approximated);
