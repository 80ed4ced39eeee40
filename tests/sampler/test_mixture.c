#include "sampler/explore.h"
#include "support/sampling.h"

/* Of unit area. */
static vreal peak_at(const vreal *x, int dimensions, double centre, double width) {
  vreal value = v_splat(1);
  for (int d = 0; d < dimensions; d++)
    value *= v_exp(-v_min(v_square((x[d] - centre) / width), v_splat(100))) / (width * sqrt(M_PI));
  return value;
}

static vreal peak_on_floor(const vreal *x, const void *context) {
  (void)context;
  return peak_at(x, 3, 0.3, 0.05) + 0.01;
}

/* Plain random points would give an error of 0.07. */
static void a_peak_is_learnt(void **state) {
  (void)state;
  assert_integral(peak_on_floor, NULL, 3, 4096, 1.01, 5e-3);
}

static vreal three_peaks(const vreal *x, const void *context) {
  (void)context;
  return peak_at(x, 5, 0.2, 0.04) + peak_at(x, 5, 0.5, 0.04) + peak_at(x, 5, 0.8, 0.04);
}

/* A product of one density for each axis has 3^5 peaks, and an error of at least 0.02 here. */
static void peaks_on_a_diagonal_are_held_apart(void **state) {
  (void)state;
  fks_location seeds[48];
  uint64_t random = 1;
  for (int s = 0; s < 48; s++)
    for (int d = 0; d < 5; d++)
      seeds[s].x[d] = 0.1 + 0.3 * (s % 3) + 0.2 * fks_next_uniform(&random);
  assert_seeded_integral(three_peaks, NULL, 5, seeds, 48, 8192, 3, 5e-3);
}

static vreal one(const vreal *x, const void *context) {
  (void)x;
  (void)context;
  return v_splat(1);
}

/* So the density is that by which the points are drawn, and a region that was never met has bounded weights.
 */
static void a_sharp_mixture_still_covers_the_cube(void **state) {
  (void)state;
  enum { POINTS = 1 << 21 };
  fks_arena arena = {0};
  fks_mixture mixture;
  assert_true(fks_mixture_init(&mixture, 5, 0, &arena));
  adapt(three_peaks, NULL, 8192, &mixture, &arena);
  assert_true(fks_mixture_is_sound(&mixture));
  fks_sobol sobol;
  fks_sobol_init(&sobol);
  fks_sobol_seek(&sobol, (fks_stream){.seed = 3}, 6, 0);
  vreal sum = {0}, squares = {0};
  for (int done = 0; done < POINTS; done += FKS_LANES) {
    vreal weight = mapped_value(one, NULL, &mixture, &sobol, NULL);
    assert_true(v_all(weight < FKS_SHARE_PARTS));
    sum += weight;
    squares += weight * weight;
  }
  assert_within(v_sum(sum) / POINTS, 1, 4 * sqrt(v_sum(squares)) / POINTS);
  mixture.axes[2].edges[7] = mixture.axes[2].edges[9];
  assert_false(fks_mixture_is_sound(&mixture));
  fks_arena_release(&arena);
}

/* Wanted are a half of the cube, and a cell of volume 1e-12 in the other half. */
static const fks_window CELL[] = {{0.7, 0.7001}, {0.9, 0.9001}, {1.2, 1.2001}};

static void look(void *context, const fks_location *at, fks_sighting *seen, fks_values *all) {
  (void)context;
  for (int k = 0; k < FKS_WALKERS; k++) {
    const double *x = at[k].x, values[] = {x[0], x[1] + x[2], x[2] + x[3] * x[3]};
    uint64_t region = 0;
    for (int c = 0; c < 3; c++)
      region = 3 * region + (values[c] >= CELL[c].low) + (values[c] > CELL[c].high);
    seen[k] = (fks_sighting){true, x[0] < 0.5 || region == 9 + 3 + 1, .region = fks_mix_bits(region)};
    for (int c = 0; c < 3; c++)
      all[c][k] = values[c];
  }
}

static fks_window window_of(void *context, int condition, double choice) {
  (void)context;
  (void)choice;
  return CELL[condition];
}

static void a_tiny_region_gets_seeds_beside_a_large_one(void **state) {
  (void)state;
  fks_arena arena = {0};
  fks_explorer explorer;
  const fks_terrain terrain = {4, 3, false, NULL, look, window_of};
  assert_true(fks_explorer_init(&explorer, 3, &arena));
  for (uint64_t random = 0; random < 10; random++) {
    fks_location seeds[64];
    fks_explorer_start(&explorer, &terrain, random);
    fks_explore(&explorer, 100000, false);
    int n_seeds = fks_sow(&explorer, (fks_relief){0}, 64, seeds), in_cell = 0;
    for (int s = 0; s < n_seeds; s++)
      in_cell += seeds[s].x[0] > 0.5;
    assert_in_range(in_cell, 4, n_seeds - 4);
  }
  fks_arena_release(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_peak_is_learnt),
                                     cmocka_unit_test(peaks_on_a_diagonal_are_held_apart),
                                     cmocka_unit_test(a_sharp_mixture_still_covers_the_cube),
                                     cmocka_unit_test(a_tiny_region_gets_seeds_beside_a_large_one)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
