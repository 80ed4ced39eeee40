#include "simd/simd.h"
#include "support/testing.h"

enum { STEPS = 20000 };

/* Fills (-1, 1) evenly, and every bit of the mantissa. */
static double spread(int step) {
  return 2 * fmod(step * M_SQRT2, 1) - 1;
}

static void assert_last_places(double value, long double exact) {
  double rounded = (double)exact;
  if (isfinite(rounded))
    assert_within(value, rounded, 3 * (nextafter(fabs(rounded), INFINITY) - fabs(rounded)));
  else
    assert_true(isnan(rounded) ? isnan(value) : value == rounded);
}

static void check_log_and_exp(double x) {
  assert_last_places(v_log(v_splat(x))[1], logl(x));
  assert_last_places(v_exp(v_splat(x))[1], expl(x));
}

static void log_and_exp_are_libms(void **state) {
  (void)state;
  for (int step = 1; step < STEPS; step++) {
    check_log_and_exp(3 * spread(step));
    check_log_and_exp(1 + pow(spread(step), 9));
    check_log_and_exp(760 * spread(step));
    check_log_and_exp(exp(745 * spread(step)));
  }
  const double ends[] = {0, 0.75, 1, 1.5, DBL_TRUE_MIN, DBL_MIN, DBL_MAX, INFINITY, NAN};
  for (size_t k = 0; k < sizeof ends / sizeof *ends; k++) {
    check_log_and_exp(ends[k]);
    check_log_and_exp(-ends[k]);
  }
  assert_true(v_log(v_splat(1))[0] == 0 && v_exp(v_splat(0))[0] == 1);
}

static void check_atan2(double y, double x) {
  assert_last_places(v_atan2(v_splat(y), v_splat(x))[1], atan2l(y, x));
}

static void atan2_is_libms(void **state) {
  (void)state;
  for (int step = 1; step < STEPS; step++) {
    check_atan2(spread(step), cos(step));
    check_atan2(pow(spread(step), 9), pow(cos(step), 9));
  }
  const double ends[] = {0, -0.0, 1, -1, DBL_TRUE_MIN, 1e300, INFINITY, -INFINITY, NAN};
  for (size_t i = 0; i < sizeof ends / sizeof *ends; i++)
    for (size_t j = 0; j < sizeof ends / sizeof *ends; j++)
      if (!isinf(ends[i]) || !isinf(ends[j]))
        check_atan2(ends[i], ends[j]);
}

/* From the nearest zero, where the product with pi loses nothing. */
static long double sine_of_pi_times(long double x) {
  long double turns = roundl(x);
  return (fmodl(turns, 2) == 0 ? 1 : -1) * sinl(acosl(-1) * (x - turns));
}

static void check_sincos(double x) {
  vreal sine, cosine;
  v_sincos_pi(v_splat(x), &sine, &cosine);
  assert_last_places(sine[1], sine_of_pi_times(x));
  assert_last_places(cosine[1], sine_of_pi_times(0.5L - fabs(x)));
}

static void sine_and_cosine_are_libms(void **state) {
  (void)state;
  for (int step = 1; step < STEPS; step++) {
    check_sincos(9 * spread(step));
    check_sincos(pow(spread(step), 9));
  }
  for (int quarter = -9; quarter <= 9; quarter++)
    check_sincos(quarter / 4.0);
  check_sincos(1e12 + 0.3);
  check_sincos(INFINITY);
  check_sincos(NAN);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(log_and_exp_are_libms),
                                     cmocka_unit_test(atan2_is_libms),
                                     cmocka_unit_test(sine_and_cosine_are_libms)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
