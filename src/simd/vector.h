/* The vector type and its simple operations. Other folders include simd/simd.h. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#if defined(__SSE2__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif
#include <sleef.h>

#if defined(__AVX512F__)
#define FKS_ISA avx512
#define FKS_LANES 8
#define FKS_X86(operation) _mm512_##operation
#define FKS_SLEEF(function, accuracy) Sleef_##function##d8_##accuracy##avx512f
#elif defined(__AVX2__)
#define FKS_ISA avx2
#define FKS_LANES 4
#define FKS_X86(operation) _mm256_##operation
#define FKS_SLEEF(function, accuracy) Sleef_##function##d4_##accuracy##avx2
#else
#define FKS_ISA baseline
#define FKS_LANES 2
#if defined(__SSE2__)
#define FKS_X86(operation) _mm_##operation
#define FKS_SLEEF(function, accuracy) Sleef_##function##d2_##accuracy##sse2
#else
#define FKS_SLEEF(function, accuracy) Sleef_##function##d2_##accuracy
#endif
#endif

/* For kernels whose flags and sizes must be known where they are called. */
#define FKS_INLINE static inline __attribute__((always_inline))

typedef double vreal __attribute__((vector_size(8 * FKS_LANES)));
typedef int64_t vmask __attribute__((vector_size(8 * FKS_LANES))); /* of a comparison: -1 or 0 a lane */
typedef uint64_t vword __attribute__((vector_size(8 * FKS_LANES)));
typedef int32_t vindex __attribute__((vector_size(4 * FKS_LANES)));

static inline vreal v_splat(double x) {
  return x - (vreal){0};
}

/* Bit k is set where lane k is true. */
static inline unsigned v_bits(vmask mask) {
#if FKS_LANES == 8
  return _mm512_movepi64_mask((__m512i)mask);
#elif defined(FKS_X86)
  return (unsigned)FKS_X86(movemask_pd)((vreal)mask);
#else
  return (unsigned)((mask[0] & 1) | (mask[1] & 2));
#endif
}

enum { FKS_ALL_LANES = (1 << FKS_LANES) - 1 };

static inline vmask v_from_bits(unsigned bits) {
#if FKS_LANES == 8
  return (vmask)_mm512_movm_epi64((__mmask8)bits);
#elif FKS_LANES == 4
  return ((vmask){1, 2, 4, 8} & bits) != 0;
#else
  return (vmask){-(int64_t)(bits & 1), -(int64_t)(bits >> 1 & 1)};
#endif
}

static inline bool v_any(vmask mask) {
  return v_bits(mask) != 0;
}

static inline bool v_all(vmask mask) {
  return v_bits(mask) == FKS_ALL_LANES;
}

static inline vmask v_true(void) {
  return ~(vmask){0};
}

static inline vreal v_select(vmask mask, vreal if_true, vreal if_false) {
#if FKS_LANES == 4
  return _mm256_blendv_pd(if_false, if_true, (vreal)mask);
#elif FKS_LANES == 8 /* GCC 12 makes one blend of this, and two exclusive ors of the usual form */
  return (vreal)((mask & (vmask)if_true) + (~mask & (vmask)if_false));
#else
  return (vreal)((mask & (vmask)if_true) | (~mask & (vmask)if_false));
#endif
}

/* x where the mask is true, and 0 elsewhere. */
static inline vreal v_where(vmask mask, vreal x) {
  return (vreal)(mask & (vmask)x);
}

static inline vreal v_abs(vreal x) {
  return (vreal)((vmask)x & INT64_MAX);
}

/* -x where `sign` has its sign bit set. */
static inline vreal v_flip_sign(vreal x, vreal sign) {
  return (vreal)((vmask)x ^ ((vmask)sign & INT64_MIN));
}

/* v_min and v_max give b where either is NaN. */
#if defined(FKS_X86)
static inline vreal v_min(vreal a, vreal b) {
  return FKS_X86(min_pd)(a, b);
}

static inline vreal v_max(vreal a, vreal b) {
  return FKS_X86(max_pd)(a, b);
}

static inline vreal v_sqrt(vreal x) {
  return FKS_X86(sqrt_pd)(x);
}
#else
static inline vreal v_min(vreal a, vreal b) {
  return v_select(a < b, a, b);
}

static inline vreal v_max(vreal a, vreal b) {
  return v_select(a > b, a, b);
}

static inline vreal v_sqrt(vreal x) {
#if defined(__aarch64__)
  return vsqrtq_f64(x);
#else
  return (vreal){sqrt(x[0]), sqrt(x[1])};
#endif
}
#endif

/* NaN becomes `low`. */
static inline vreal v_clamp(vreal x, double low, double high) {
  return v_min(v_max(x, v_splat(low)), v_splat(high));
}

static inline vmask v_is_finite(vreal x) {
  return v_abs(x) < INFINITY;
}

/* Truncates toward zero. */
static inline vindex v_to_index(vreal x) {
  return __builtin_convertvector(x, vindex);
}

static inline vreal v_from_index(vindex i) {
#if FKS_LANES == 8 /* GCC 12 would convert each half by itself */
  return _mm512_cvtepi32_pd((__m256i)i);
#elif FKS_LANES == 4
  return _mm256_cvtepi32_pd((__m128i)i);
#else
  return __builtin_convertvector(i, vreal);
#endif
}

static inline vreal v_gather(const double *table, vindex i) {
#if FKS_LANES == 8
  return _mm512_i32gather_pd((__m256i)i, table, 8);
#elif FKS_LANES == 4
  return (vreal){table[i[0]], table[i[1]], table[i[2]], table[i[3]]};
#else
  return (vreal){table[i[0]], table[i[1]]};
#endif
}

/* Lane k of the result is lane source[k] of x. */
static inline vreal v_permute(vreal x, vmask source) {
#if FKS_LANES == 8
  return _mm512_permutexvar_pd((__m512i)source, x);
#elif FKS_LANES == 4
  vmask halves = (source << 1) | (source << 33) | (INT64_C(1) << 32);
  return (vreal)_mm256_permutevar8x32_ps((__m256)x, (__m256i)halves);
#else
  return (vreal){x[source[0]], x[source[1]]};
#endif
}

static inline double v_sum(vreal x) {
  double sum = 0;
  for (int lane = 0; lane < FKS_LANES; lane++)
    sum += x[lane];
  return sum;
}

static inline vreal v_square(vreal x) {
  return x * x;
}
