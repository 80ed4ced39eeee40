#pragma once

#include <stdint.h>

typedef struct {
  uint64_t evaluated; /* numerical one-loop points */
  uint64_t rescued;   /* of those, redone in higher precision */
  uint64_t unstable;  /* of those, inaccurate even so; their values are used all the same */
} fks_loop_counts;
