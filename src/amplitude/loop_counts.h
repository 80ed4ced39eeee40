#pragma once

#include <stdint.h>

/* docs/loops.md and docs/blha.md say how each source of loops treats an inaccurate point. */
typedef struct {
  uint64_t evaluated; /* numerical one-loop points */
  uint64_t rescued;   /* of those, computed a second way */
  uint64_t unstable;  /* of those, inaccurate even so */
} fks_loop_counts;
