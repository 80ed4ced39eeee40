/* The arithmetic of number.h in single precision. A lane holds a real and an imaginary part, so that a number
 * takes half the operations and half the memory. A real number is in both halves of its lane. */
#pragma once

#include "simd/complex.h"

typedef float number __attribute__((vector_size(sizeof(vreal))));
typedef number real_number;
typedef float coefficient;

#define N_SAFE_RANGE 1e30
#define n_coefficients(table) ((table).rough)

#if FKS_LANES == 8
#define N_EACH_LANE(f) f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7)
#elif FKS_LANES == 4
#define N_EACH_LANE(f) f(0), f(1), f(2), f(3)
#else
#define N_EACH_LANE(f) f(0), f(1)
#endif

#define N_INTERLEAVED(lane) lane, FKS_LANES + (lane)
#define N_FIRST(lane) (2 * (lane))
#define N_SECOND(lane) (2 * (lane) + 1)
#define N_FIRST_TWICE(lane) N_FIRST(lane), N_FIRST(lane)
#define N_SECOND_TWICE(lane) N_SECOND(lane), N_SECOND(lane)
#define N_SWAPPED(lane) N_SECOND(lane), N_FIRST(lane)

typedef float n_part __attribute__((vector_size(sizeof(vreal) / 2)));

FKS_INLINE number n_of(vcomplex a) {
  n_part re = __builtin_convertvector(a.re, n_part), im = __builtin_convertvector(a.im, n_part);
#if FKS_LANES == 8 /* GCC 12 would go through memory */
  return _mm512_permutex2var_ps(_mm512_castps256_ps512(re),
                                _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23),
                                _mm512_castps256_ps512(im));
#elif FKS_LANES == 4
  return _mm256_set_m128(_mm_unpackhi_ps(re, im), _mm_unpacklo_ps(re, im));
#else
  return __builtin_shufflevector(re, im, N_EACH_LANE(N_INTERLEAVED));
#endif
}

FKS_INLINE vreal n_part_widened(n_part x) {
#if FKS_LANES > 2 /* GCC 12 would convert each half by itself */
  return FKS_X86(cvtps_pd)(x);
#else
  return __builtin_convertvector(x, vreal);
#endif
}

FKS_INLINE vreal n_real_widened(real_number x) {
  return n_part_widened(__builtin_shufflevector(x, x, N_EACH_LANE(N_FIRST)));
}

FKS_INLINE vcomplex n_widened(number a) {
  return (vcomplex){n_real_widened(a), n_part_widened(__builtin_shufflevector(a, a, N_EACH_LANE(N_SECOND)))};
}

FKS_INLINE real_number n_real_of(vreal x) {
  return n_of((vcomplex){x, x});
}

FKS_INLINE real_number n_splat(coefficient x) {
  return x - (number){0};
}

FKS_INLINE real_number n_max(real_number a, real_number b) {
#if defined(FKS_X86)
  return FKS_X86(max_ps)(a, b);
#else
  vmask larger = (vmask)(a > b);
  return (number)((larger & (vmask)a) | (~larger & (vmask)b));
#endif
}

FKS_INLINE real_number n_min(real_number a, real_number b) {
#if defined(FKS_X86)
  return FKS_X86(min_ps)(a, b);
#else
  return -n_max(-a, -b);
#endif
}

FKS_INLINE real_number n_re(number a) {
#if FKS_LANES > 2
  return FKS_X86(moveldup_ps)(a);
#else
  return __builtin_shufflevector(a, a, N_EACH_LANE(N_FIRST_TWICE));
#endif
}

FKS_INLINE real_number n_im(number a) {
#if FKS_LANES > 2
  return FKS_X86(movehdup_ps)(a);
#else
  return __builtin_shufflevector(a, a, N_EACH_LANE(N_SECOND_TWICE));
#endif
}

FKS_INLINE number n_swapped(number a) {
  return __builtin_shufflevector(a, a, N_EACH_LANE(N_SWAPPED));
}

FKS_INLINE number n_negative(number a) {
  return -a;
}

FKS_INLINE number n_conjugate(number a) {
  return (number)((vmask)a ^ INT64_MIN);
}

FKS_INLINE number n_without_im(real_number x) {
  return (number)((vmask)x & UINT32_MAX);
}

/* a b - c in the real part, and a b + c in the imaginary one. */
FKS_INLINE number n_alternating(number a, number b, number c) {
#if FKS_LANES > 2
  return FKS_X86(fmaddsub_ps)(a, b, c);
#else
  return a * b - n_conjugate(c);
#endif
}

FKS_INLINE number n_add(number a, number b) {
  return a + b;
}

FKS_INLINE number n_subtract(number a, number b) {
  return a - b;
}

FKS_INLINE number n_by_parts(number a, number b) {
  return a * b;
}

#define n_scale n_by_parts

FKS_INLINE number n_add_scaled(number sum, real_number factor, number a) {
  return sum + factor * a;
}

FKS_INLINE number n_multiply(number a, number b) {
  return n_alternating(n_re(b), a, n_im(b) * n_swapped(a));
}

FKS_INLINE number n_add_product(number sum, number a, number b) {
  return n_alternating(n_re(b), a, n_alternating(n_im(b), n_swapped(a), sum));
}

FKS_INLINE number n_join(real_number factor, number a, number b) {
  return n_alternating(factor, a, n_swapped(b));
}

FKS_INLINE real_number n_sum_of_parts(number a) {
  return a + n_swapped(a);
}

FKS_INLINE number n_times_square(number a, number b) {
  return n_multiply(n_multiply(a, b), b);
}

#include "amplitude/recursion/number.h"
