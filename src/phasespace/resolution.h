/* How well partons are told apart: the measures behind the paper's E_T^min and its analogue for
 * more partons. They vanish only where a Born amplitude is singular. */
#pragma once

#include "phasespace/point.h"

typedef struct {
  vreal ht, kt;
} fks_resolution;

/* Of an event with the Born's partons or one more, in which case kt is that of the best
 * resolved subset. A measure that the process does not need is infinite.
 *
 * Beside bosons there is kt alone, which counts each photon's pT too. Isolation keeps partons from photons.
 */
fks_resolution fks_resolution_of(const fks_process *process, const fks_legs *legs, const fks_point *point);

static inline void fks_note_lowest(vmask lanes, vreal values, double *lowest) {
  for (unsigned lower = v_bits(lanes & (values < *lowest)); lower; lower &= lower - 1)
    *lowest = fmin(*lowest, values[__builtin_ctz(lower)]);
}
