/* Moves chosen lanes together, or into another pack. */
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

/* How lanes of one pack move into idle lanes of another. */
typedef struct {
  vmask source;
  unsigned filled, emptied; /* in the other, and in the one */
} vmove;

/* As many as fit, in their order. */
FKS_INLINE vmove v_plan_move(unsigned from, unsigned idle) {
#if FKS_LANES == 8
  __m512i lanes = _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7);
  __m512i sources = _mm512_maskz_compress_epi64((__mmask8)from, lanes);
  __m512i places = _mm512_maskz_expand_epi64((__mmask8)idle, lanes);
  __m512i ranks = _mm512_maskz_expand_epi64((__mmask8)from, lanes);
  return (vmove){
      (vmask)_mm512_permutexvar_epi64(places, sources),
      _mm512_mask_cmplt_epi64_mask((__mmask8)idle, places, _mm512_set1_epi64(__builtin_popcount(from))),
      _mm512_mask_cmplt_epi64_mask((__mmask8)from, ranks, _mm512_set1_epi64(__builtin_popcount(idle)))};
#else
  vmove move = {0};
  for (; idle && from; idle &= idle - 1, from &= from - 1) {
    move.source |= v_from_bits(idle & -idle) & __builtin_ctz(from);
    move.filled |= idle & -idle;
    move.emptied |= from & -from;
  }
  return move;
#endif
}

FKS_INLINE vreal v_move(vmove move, vreal from, vreal to) {
#if FKS_LANES == 8
  return _mm512_mask_permutexvar_pd(to, (__mmask8)move.filled, (__m512i)move.source, from);
#else
  return v_select(v_from_bits(move.filled), v_permute(from, move.source), to);
#endif
}
