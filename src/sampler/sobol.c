#include "sampler/sobol.h"

/* Joe and Kuo, SIAM J. Sci. Comput. 30 (2008) 2635, from the second dimension on: the degree and
 * inner coefficients of a primitive polynomial, and the first direction numbers. */
static const struct {
  int degree;
  unsigned coefficients, first[7];
} joe_kuo[] = {
    {1, 0, {1}},
    {2, 1, {1, 3}},
    {3, 1, {1, 3, 1}},
    {3, 2, {1, 1, 1}},
    {4, 1, {1, 1, 3, 3}},
    {4, 4, {1, 3, 5, 13}},
    {5, 2, {1, 1, 5, 5, 17}},
    {5, 4, {1, 1, 5, 5, 5}},
    {5, 7, {1, 1, 7, 11, 19}},
    {5, 11, {1, 1, 5, 1, 1}},
    {5, 13, {1, 1, 1, 3, 11}},
    {5, 14, {1, 3, 5, 5, 31}},
    {6, 1, {1, 3, 3, 9, 7, 49}},
    {6, 13, {1, 1, 1, 15, 21, 21}},
    {6, 16, {1, 3, 1, 13, 27, 49}},
    {6, 19, {1, 1, 1, 15, 7, 5}},
    {6, 22, {1, 3, 1, 15, 13, 25}},
    {6, 25, {1, 1, 5, 5, 19, 61}},
    {7, 1, {1, 3, 7, 11, 23, 15, 103}},
    {7, 4, {1, 3, 7, 13, 13, 15, 69}},
    {7, 7, {1, 1, 3, 13, 7, 35, 63}},
    {7, 8, {1, 3, 5, 9, 1, 25, 53}},
    {7, 14, {1, 3, 1, 13, 9, 35, 107}},
};
_Static_assert(1 + sizeof joe_kuo / sizeof *joe_kuo >= FKS_MAX_DIMENSIONS, "each dimension needs its row");

/* A stream's indices for each point or scrambling. Another value changes every seed's results. */
enum { STRIDE = 24 };
_Static_assert((int)FKS_MAX_DIMENSIONS <= STRIDE, "further dimensions need random numbers of their own");

_Static_assert(FKS_MAX_DIMENSIONS % 2 == 0, "coordinates are made in pairs");

/* In the form that is one instruction of AVX-512. */
FKS_INLINE vbits select_bits(uint32_t mask, vbits if_set, vbits if_clear) {
  return if_clear ^ ((if_set ^ if_clear) & mask);
}

/* Exchanges the bits of `lower` with those that are `shift` above. */
FKS_INLINE vbits exchange(vbits x, uint32_t lower, int shift) {
  return select_bits(lower, x >> shift, x << shift);
}

FKS_INLINE vbits reverse_bits(vbits x) {
  x = exchange(exchange(exchange(x, 0x55555555u, 1), 0x33333333u, 2), 0x0f0f0f0fu, 4);
#if FKS_LANES == 4
  __m128i bytes_reversed = _mm_set_epi32(0x0c0d0e0f, 0x08090a0b, 0x04050607, 0x00010203);
  return (vbits)_mm256_shuffle_epi8((__m256i)x, _mm256_broadcastsi128_si256(bytes_reversed));
#else
  return select_bits(0x00ff00ffu, x << 8 | x >> 24, x >> 8 | x << 24);
#endif
}

FKS_INLINE vbits in_all_lanes(const uint32_t pair[2]) {
  uint64_t both;
  __builtin_memcpy(&both, pair, sizeof both);
  return (vbits)((vword){0} + both);
}

void fks_sobol_init(fks_sobol *sobol) {
  uint32_t(*v)[FKS_MAX_DIMENSIONS] = sobol->direction;
  for (int bit = 0; bit < 32; bit++)
    v[bit][0] = 1u << bit;
  for (int d = 1; d < FKS_MAX_DIMENSIONS; d++) {
    int degree = joe_kuo[d - 1].degree;
    for (int bit = 0; bit < degree; bit++)
      v[bit][d] = reverse_bits((vbits){joe_kuo[d - 1].first[bit] << (31 - bit)})[0];
    for (int bit = degree; bit < 32; bit++) {
      v[bit][d] = v[bit - degree][d] ^ v[bit - degree][d] << degree;
      for (int k = 1; k < degree; k++)
        if (joe_kuo[d - 1].coefficients >> (degree - 1 - k) & 1)
          v[bit][d] ^= v[bit - k][d];
    }
  }
}

/* The coordinates d and d + 1 of a pack. */
static vbits coordinates_of(const fks_sobol *sobol, int d, uint32_t first) {
  vbits index = {0}, coordinates = {0};
  for (unsigned half = 0; half < 2 * FKS_LANES; half++)
    index[half] = first + half / 2;
  vbits gray = index ^ index >> 1;
  for (uint32_t bits = (first ^ first >> 1) | (FKS_LANES - 1); bits; bits &= bits - 1) {
    int bit = __builtin_ctz(bits);
    coordinates ^= -(gray >> bit & 1) & in_all_lanes(&sobol->direction[bit][d]);
  }
  return coordinates;
}

/* After 2^32 points the sequence starts again, scrambled anew. */
void fks_sobol_seek(fks_sobol *sobol, fks_stream stream, int dimensions, uint64_t first) {
  sobol->stream = stream;
  sobol->dimensions = dimensions;
  sobol->index = first;
  sobol->independent = false;
  for (int d = 0; d < dimensions + dimensions % 2; d++) {
    uint64_t bits = fks_stream_bits(stream, (first >> 32) * STRIDE + (uint64_t)d);
    uint32_t low = (uint32_t)bits, high = (uint32_t)(bits >> 32);
    const uint32_t keys[FKS_SCRAMBLING_KEYS] = {high | 1, low >> 8 << 1, high >> 1, low};
    for (int k = 0; k < FKS_SCRAMBLING_KEYS; k++)
      sobol->keys[k][d] = keys[k];
  }
  for (int d = 0; d < dimensions; d += 2)
    sobol->coordinates[d / 2] = coordinates_of(sobol, d, (uint32_t)first);
}

/* Each step changes a bit only according to the bits below it, as a nested scrambling must (Burley,
 * J. Comput. Graph. Tech. 9 (2020) 4, 1). The last addition makes the point exactly uniform. */
static vbits scramble(const fks_sobol *sobol, int d) {
  vbits x = sobol->coordinates[d / 2] * in_all_lanes(&sobol->keys[0][d]);
  x ^= x * in_all_lanes(&sobol->keys[1][d]);
  x += in_all_lanes(&sobol->keys[2][d]);
  x ^= x * 0x6c50b47cu;
  x ^= x * 0xb82f1e52u;
  return x + in_all_lanes(&sobol->keys[3][d]);
}

/* The middle of one of 2^32 cells, whose number stands in the upper bits of a mantissa. */
static vreal to_uniform(vword mantissa) {
  return (vreal)((mantissa & UINT64_C(0xffffffff) << 20) | (vword)v_splat(1)) - (1 - 0x1p-33);
}

/* The numbers follow those that scramble, and stay below FKS_FIRST_FREE_INDEX for 2^56 points. */
static void draw_independent(fks_sobol *sobol, vreal *random) {
  for (int lane = 0; lane < FKS_LANES; lane++, sobol->index++)
    for (int d = 0; d < sobol->dimensions; d++)
      random[d][lane] = fks_bits_to_uniform(
          fks_stream_bits(sobol->stream, FKS_FIRST_FREE_INDEX / 2 + sobol->index * STRIDE + (uint64_t)d));
}

void fks_sobol_next(fks_sobol *sobol, vreal *random) {
  if (sobol->independent) {
    draw_independent(sobol, random);
    return;
  }
  sobol->index += FKS_LANES;
  uint32_t next = (uint32_t)sobol->index;
  /* In Gray-code order, the next pack differs from this one by two direction numbers. */
  int high = next ? __builtin_ctz(next) : 0, low = __builtin_ctz(FKS_LANES) - 1;
  for (int d = 0, n = sobol->dimensions; d < n; d += 2) {
    vword bits = (vword)reverse_bits(scramble(sobol, d));
    sobol->coordinates[d / 2] ^=
        in_all_lanes(&sobol->direction[high][d]) ^ in_all_lanes(&sobol->direction[low][d]);
    random[d] = to_uniform(bits << 20);
    if (d + 1 < n)
      random[d + 1] = to_uniform(bits >> 12);
  }
  if (!next)
    fks_sobol_seek(sobol, sobol->stream, sobol->dimensions, sobol->index);
}
