#include "simd/dilog.h"
#include "support/testing.h"

static double dilog(double x) {
  vreal mixed = v_splat(-7); /* another branch in the other lanes */
  mixed[1] = x;
  assert_within(v_dilog(mixed)[1], v_dilog(v_splat(x))[0], 1e-15);
  return v_dilog(mixed)[1];
}

static void has_the_closed_values(void **state) {
  (void)state;
  const double pi2 = M_PI * M_PI, golden = (1 + sqrt(5)) / 2, log2_golden = pow(log(golden), 2);
  assert_within(dilog(0), 0, 0);
  assert_relative(dilog(1), pi2 / 6, 1e-15);
  assert_relative(dilog(-1), -pi2 / 12, 1e-15);
  assert_relative(dilog(0.5), pi2 / 12 - 0.5 * M_LN2 * M_LN2, 1e-15);
  assert_relative(dilog(1 / golden), pi2 / 10 - log2_golden, 2e-15);
  assert_relative(dilog(-golden), -pi2 / 10 - log2_golden, 2e-15);
}

static void equals_its_power_series(void **state) {
  (void)state;
  for (int step = -19; step <= 19; step++) {
    double x = step / 20.0, sum = 0;
    for (int k = 1000; k > 0; k--)
      sum += pow(x, k) / (k * k);
    assert_within(dilog(x), sum, 2e-15);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(has_the_closed_values),
                                     cmocka_unit_test(equals_its_power_series)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
