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

#define BYTES_REVERSED _mm_set_epi32(0x0c0d0e0f, 0x08090a0b, 0x04050607, 0x00010203)

FKS_INLINE vbits reverse_bits(vbits x) {
  x = (x >> 1 & 0x55555555u) | (x & 0x55555555u) << 1;
  x = (x >> 2 & 0x33333333u) | (x & 0x33333333u) << 2;
  x = (x >> 4 & 0x0f0f0f0fu) | (x & 0x0f0f0f0fu) << 4;
#if FKS_LANES == 8
  return (vbits)_mm256_shuffle_epi8((__m256i)x, _mm256_broadcastsi128_si256(BYTES_REVERSED));
#elif FKS_LANES == 4
  return (vbits)_mm_shuffle_epi8((__m128i)x, BYTES_REVERSED);
#else
  x = (x >> 8 & 0x00ff00ffu) | (x & 0x00ff00ffu) << 8;
  return x >> 16 | x << 16;
#endif
}

void fks_sobol_init(fks_sobol *sobol) {
  for (int bit = 0; bit < 32; bit++)
    sobol->direction[0][bit] = 1u << bit;
  for (int d = 1; d < FKS_MAX_DIMENSIONS; d++) {
    int degree = joe_kuo[d - 1].degree;
    uint32_t *v = sobol->direction[d];
    for (int bit = 0; bit < degree; bit++)
      v[bit] = reverse_bits((vbits){joe_kuo[d - 1].first[bit] << (31 - bit)})[0];
    for (int bit = degree; bit < 32; bit++) {
      v[bit] = v[bit - degree] ^ v[bit - degree] << degree;
      for (int k = 1; k < degree; k++)
        if (joe_kuo[d - 1].coefficients >> (degree - 1 - k) & 1)
          v[bit] ^= v[bit - k];
    }
  }
}

static uint32_t coordinate_of(const uint32_t *direction, uint32_t index) {
  uint32_t coordinate = 0;
  for (uint32_t gray = index ^ index >> 1; gray; gray &= gray - 1)
    coordinate ^= direction[__builtin_ctz(gray)];
  return coordinate;
}

/* After 2^32 points the sequence starts again, scrambled anew. */
void fks_sobol_seek(fks_sobol *sobol, fks_stream stream, int dimensions, uint64_t first) {
  sobol->stream = stream;
  sobol->dimensions = dimensions;
  sobol->index = first;
  sobol->independent = false;
  for (int d = 0; d < dimensions; d++) {
    uint64_t bits = fks_stream_bits(stream, (first >> 32) * STRIDE + (uint64_t)d);
    sobol->scramble[d][0] = (uint32_t)bits;
    sobol->scramble[d][1] = (uint32_t)(bits >> 32) | 1;
    for (unsigned lane = 0; lane < FKS_LANES; lane++)
      sobol->coordinate[d][lane] = coordinate_of(sobol->direction[d], (uint32_t)first + lane);
  }
}

/* Each step changes a bit only according to the bits below it, as a nested scrambling must (Burley,
 * J. Comput. Graph. Tech. 9 (2020) 4, 1). The last addition makes the point exactly uniform. */
static vbits scramble(vbits x, const uint32_t key[2]) {
  x *= key[1];
  x ^= x * (key[0] >> 8 << 1);
  x += key[1] >> 1;
  x ^= x * 0x6c50b47cu;
  x ^= x * 0xb82f1e52u;
  return x + key[0];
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
  for (int d = 0; d < sobol->dimensions; d++) {
    vbits bits = reverse_bits(scramble(sobol->coordinate[d], sobol->scramble[d]));
    random[d] = v_from_index((vindex)(bits ^ 0x80000000u)) * 0x1p-32 + (0.5 + 0x1p-33);
    sobol->coordinate[d] ^= sobol->direction[d][high] ^ sobol->direction[d][low];
  }
  if (!next)
    fks_sobol_seek(sobol, sobol->stream, sobol->dimensions, sobol->index);
}
