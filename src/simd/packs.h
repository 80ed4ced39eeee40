/* The steps up to the amplitudes are long chains of dependent operations. Several packs take each link in
 * turn, and the processor overlaps them if the link is no longer than some fifty operations. */
#pragma once

enum { FKS_PACKS_AT_ONCE = 8 };

/* There is at least one. */
#define FKS_FOR_EACH_PACK(k, count)                                                                          \
  for (int k = 0; k == 0 || k < (count); k++) // NOLINT(bugprone-macro-parentheses)
