/* The vector type: one phase-space point in each lane. A file that includes this header is
 * compiled once for each instruction set (cmake/lanes.cmake).
 *
 * Arithmetic and comparisons are the compiler's own, and take a scalar on either side. A lane
 * that has been cut away may hold anything, NaN included: choose with v_select, never by
 * multiplying with zero, and clamp an index before using it. */
#pragma once

#include "simd/elementary.h"
#include "simd/vector.h"
