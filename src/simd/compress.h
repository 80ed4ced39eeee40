/* Moves chosen lanes together. */
#pragma once

#include "simd/simd.h"

/* The lanes whose bits are set come first, in their order. The others hold anything. */
FKS_INLINE vreal v_compress(unsigned bits, vreal x) {
#if FKS_LANES == 8
  return _mm512_mask_compress_pd(x, (__mmask8)bits, x);
#elif FKS_LANES == 4
  static const vmask sources[] = {{0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
                                  {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
  return v_permute(x, sources[bits]);
#else
  return (vreal){x[~bits & 1], x[1]};
#endif
}
