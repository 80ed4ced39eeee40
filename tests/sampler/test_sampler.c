#include "support/sampling.h"

enum { POINTS = 1024 };

static void draw(fks_stream stream, uint64_t first, int count, double points[][FKS_MAX_DIMENSIONS]) {
  fks_sobol sobol;
  fks_sobol_init(&sobol);
  fks_sobol_seek(&sobol, stream, FKS_MAX_DIMENSIONS, first);
  for (int k = 0; k < count; k += FKS_LANES) {
    vreal random[FKS_MAX_DIMENSIONS];
    fks_sobol_next(&sobol, random);
    for (int lane = 0; lane < FKS_LANES; lane++)
      for (int d = 0; d < FKS_MAX_DIMENSIONS; d++)
        points[k + lane][d] = random[d][lane];
  }
}

static void scrambling_keeps_one_point_in_each_cell(void **state) {
  (void)state;
  static double points[POINTS][FKS_MAX_DIMENSIONS];
  draw((fks_stream){.seed = 7}, 3 * POINTS, POINTS, points);
  for (int d = 0; d < FKS_MAX_DIMENSIONS; d++) {
    int line[POINTS] = {0}, square[32][32] = {{0}};
    for (int k = 0; k < POINTS; k++) {
      assert_int_equal(++line[(int)(points[k][d] * POINTS)], 1);
      assert_int_equal(++square[(int)(points[k][0] * 32)][(int)(points[k][1] * 32)], 1);
    }
  }
}

static void a_point_depends_on_its_stream_and_index_alone(void **state) {
  (void)state;
  double whole[64][FKS_MAX_DIMENSIONS], part[16][FKS_MAX_DIMENSIONS];
  const uint64_t before_wrap = (UINT64_C(1) << 32) - 24;
  draw((fks_stream){.seed = 7}, before_wrap, 64, whole);
  draw((fks_stream){.seed = 7}, before_wrap + 40, 16, part);
  assert_memory_equal(whole[40], part, sizeof part);
  const fks_stream others[] = {{8, 0, 0, 0}, {7, 1, 0, 0}, {7, 0, 1, 0}, {7, 0, 0, 1}};
  for (int k = 0; k < 4; k++) {
    draw(others[k], before_wrap + 40, 16, part);
    assert_true(part[0][0] != whole[40][0]);
  }
}

/* Over the scramblings, the first points are uniform and their coordinates independent. */
static void each_point_is_uniform(void **state) {
  (void)state;
  enum { STREAMS = 6400, CELLS = 8 };
  int counts[2][CELLS][CELLS] = {{{0}}};
  for (uint32_t replica = 0; replica < STREAMS; replica++) {
    double points[8][FKS_MAX_DIMENSIONS];
    draw((fks_stream){.replica = replica}, 0, 8, points);
    for (int k = 0; k < 2; k++)
      counts[k][(int)(points[k][0] * CELLS)][(int)(points[k][1] * CELLS)]++;
  }
  double chi2 = 0, expected = (double)STREAMS / (CELLS * CELLS);
  for (int k = 0; k < 2; k++)
    for (int i = 0; i < CELLS; i++)
      for (int j = 0; j < CELLS; j++)
        chi2 += pow(counts[k][i][j] - expected, 2) / expected;
  assert_within(chi2, 126, 5 * sqrt(2 * 126 * 2));
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(scrambling_keeps_one_point_in_each_cell),
                                     cmocka_unit_test(a_point_depends_on_its_stream_and_index_alone),
                                     cmocka_unit_test(each_point_is_uniform)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
