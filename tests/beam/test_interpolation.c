/* The rules of interpolation and continuation, on grids for which they give known values. */
#include "beam/fixtures.h"

typedef double grid_function(int pdg, int subgrid, double log_x, double log_q2);

/* Even in both logarithms, with subgrids of 5, 3 and 2 Q knots: Q = 1 ... 16 ... 64, 128. */
static fks_beams load_grid(const char *info, grid_function *f) {
  static const int seams[] = {0, 4, 6, 7};
  char *text = NULL;
  size_t size;
  FILE *file = open_memstream(&text, &size);
  require(file, "out of memory");
  for (int subgrid = 0; subgrid < 3; subgrid++) {
    fprintf(file, "---\n1e-5 1e-4 1e-3 1e-2 1e-1 1\n");
    for (int q = seams[subgrid]; q <= seams[subgrid + 1]; q++)
      fprintf(file, "%d ", 1 << q);
    fprintf(file, "\n6 5 4 3 2 1 21 -1 -2 -3 -4 -5 -6\n");
    for (int x = -5; x <= 0; x++)
      for (int q = seams[subgrid]; q <= seams[subgrid + 1]; q++)
        for (int pdg = 6; pdg >= -6; pdg--)
          fprintf(file, "%.17g%c", f(pdg, subgrid, x * M_LN10, 2 * q * M_LN2), pdg > -6 ? ' ' : '\n');
  }
  fprintf(file, "---\n");
  fclose(file);
  write_set("S", info, text);
  free(text);
  return load(with_fixed_coupling(hadron_card("S")));
}

/* Negative, so continued linearly, and with a jump at each seam. */
static double plane(int pdg, int subgrid, double log_x, double log_q2) {
  return -100 + pdg + 7 * subgrid + (pdg + 8) * log_x + 0.3 * log_x * log_q2 - log_q2;
}

static double bowl(int pdg, int subgrid, double log_x, double log_q2) {
  return (pdg + subgrid + log_x * log_x) * (1 + log_q2 * log_q2);
}

static double power_law(int pdg, int subgrid, double log_x, double log_q2) {
  (void)subgrid;
  return (8 + pdg) * exp(-0.2 * log_x + 0.1 * log_q2);
}

static double exact(grid_function *f, int pdg, double x, double q) {
  return f(pdg, (q >= 16) + (q >= 64), log(x), 2 * log(q));
}

static void assert_reproduces(const fks_beams *beams, grid_function *f, double x, double q) {
  for (int pdg = -6; pdg <= 6; pdg++)
    assert_relative(density(beams, pdg, x, q), exact(f, pdg, x, q), 1e-12);
}

static void is_exact_for_a_plane_in_every_lane(void **state) {
  (void)state;
  fks_beams beams = load_grid("", plane);
  uint64_t seed = 1;
  for (int i = 0; i < 1000; i++) {
    vreal x = {0}, q = {0}, xf[FKS_DENSITIES];
    for (int lane = 0; lane < FKS_LANES; lane++) {
      x[lane] = pow(1e-6, test_uniform(&seed));
      q[lane] = pow(200, test_uniform(&seed));
    }
    fks_beam_densities(&beams.beam[0], v_log(x), v_log(q * q), xf);
    for (int lane = 0; lane < FKS_LANES; lane++)
      for (int pdg = -6; pdg <= 6; pdg++)
        assert_relative(xf[fks_density_index(pdg)][lane], exact(plane, pdg, x[lane], q[lane]), 1e-12);
  }
}

static void is_cubic_unless_the_set_or_subgrid_is_linear(void **state) {
  (void)state;
  const double middle_x = sqrt(1e-5), middle_q = sqrt(8);
  fks_beams cubic = load_grid("", bowl), linear = load_grid("Interpolator: log", bowl);
  assert_reproduces(&cubic, bowl, 0.002, 3);
  assert_reproduces(&cubic, bowl, 0.03, 16);
  assert_relative(density(&cubic, 1, middle_x, 64), (exact(bowl, 1, 1e-3, 64) + exact(bowl, 1, 1e-2, 64)) / 2,
                  1e-13);
  assert_relative(density(&linear, 1, 0.1, middle_q), (exact(bowl, 1, 0.1, 2) + exact(bowl, 1, 0.1, 4)) / 2,
                  1e-13);
}

static void seams_and_edges_allow_for_rounding(void **state) {
  (void)state;
  fks_beams beams = load_grid("", plane);
  assert_reproduces(&beams, plane, 0.3, 16 * (1 - 1e-11));
  assert_relative(density(&beams, 1, 0.3, 16 * (1 - 1e-15)), exact(plane, 1, 0.3, 16), 1e-12);
  assert_relative(density(&beams, 1, 1 + 1e-14, 3), exact(plane, 1, 1, 3), 1e-12);
  assert_within(density(&beams, 1, 1 + 1e-9, 3), 0, 0);
}

static void continues_beyond_the_grid(void **state) {
  (void)state;
  fks_beams beams = load_grid("", power_law), nearest = load_grid("Extrapolator: nearest", power_law);
  assert_reproduces(&beams, power_law, 1e-9, 4);
  assert_reproduces(&beams, power_law, 0.01, 1e4);
  assert_reproduces(&beams, power_law, 1e-9, 1e4);
  double edge = density(&beams, 2, 1e-7, 1), r = 0.25;
  double gamma = (density(&beams, 2, 1e-7, sqrt(1.01)) / edge - 1) / 0.01;
  assert_relative(density(&beams, 2, 1e-7, 0.5), edge * pow(r, gamma * r + 1 - r), 1e-12);
  assert_relative(density(&nearest, 2, 1e-9, 1e4), exact(power_law, 2, 1e-5, 128), 1e-13);
  assert_relative(density(&nearest, 2, 0.1, 0.5), exact(power_law, 2, 0.1, 1), 1e-13);
}

static void forces_values_positive_on_request(void **state) {
  (void)state;
  fks_beams zero = load_grid("ForcePositive: 1", plane), tiny = load_grid("ForcePositive: 2", plane);
  assert_within(density(&zero, 1, 0.3, 3), 0, 0);
  assert_within(density(&tiny, 1, 1e-8, 3), 1e-10, 0);
  assert_within(density(&tiny, 1, 1.5, 3), 0, 0);
}

static void an_expected_scale_changes_no_value(void **state) {
  (void)state;
  static const double scales[] = {0.5, 1, 3, 16, 20, 100, 128, 500};
  fks_beams plain = load_grid("", bowl), sliced = load_grid("", bowl);
  for (int i = 0; i < 8; i++)
    assert_int_equal(fks_beams_expect_scale(&sliced, 2 * log(scales[i]), &test_arena, NULL), FKSJET_OK);
  for (int i = 0; i < 8; i++)
    for (int k = 0; k < 50; k++)
      for (int pdg = -6; pdg <= 6; pdg++) {
        double x = pow(0.75, k), value = density(&plain, pdg, x, scales[i]);
        assert_within(density(&sliced, pdg, x, scales[i]), value, 1e-11 * (1 + fabs(value)));
      }
}

static void dead_lanes_give_zero_and_spare_the_others(void **state) {
  (void)state;
  static const double junk[] = {NAN, INFINITY, -INFINITY, 1e300, -1e300};
  fks_beams beams = load_grid("", plane);
  for (int i = 0; i < 25; i++) {
    vreal log_x = v_splat(junk[i / 5]), log_mu2 = v_splat(junk[i % 5]), xf[FKS_DENSITIES];
    log_x[1] = -2;
    log_mu2[1] = 3;
    fks_beam_densities(&beams.beam[0], log_x, log_mu2, xf);
    assert_relative(xf[0][1], plane(-6, 0, -2, 3), 1e-13);
    if (!isfinite(log_x[0] + log_mu2[0]))
      assert_within(xf[0][0], 0, 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(is_exact_for_a_plane_in_every_lane),
                                     cmocka_unit_test(is_cubic_unless_the_set_or_subgrid_is_linear),
                                     cmocka_unit_test(seams_and_edges_allow_for_rounding),
                                     cmocka_unit_test(continues_beyond_the_grid),
                                     cmocka_unit_test(forces_values_positive_on_request),
                                     cmocka_unit_test(an_expected_scale_changes_no_value),
                                     cmocka_unit_test(dead_lanes_give_zero_and_spare_the_others)};
  return cmocka_run_group_tests(tests, open_folder, close_folder);
}
