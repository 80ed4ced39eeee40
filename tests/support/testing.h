/* cmocka, and what every test needs beside it. */
#pragma once

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <cmocka.h>

/* Like cmocka's assertions, but the static analyser sees that a failure does not return. */
#define require(condition, ...)                                                                              \
  do {                                                                                                       \
    if (!(condition)) {                                                                                      \
      print_error(__VA_ARGS__);                                                                              \
      print_error("\n");                                                                                     \
      fail();                                                                                                \
      abort();                                                                                               \
    }                                                                                                        \
  } while (0)

/* |value - expected| <= tolerance; a NaN fails. */
#define assert_within(value, expected, tolerance)                                                            \
  do {                                                                                                       \
    double value_ = (value), expected_ = (expected), tolerance_ = (tolerance);                               \
    require(fabs(value_ - expected_) <= tolerance_, "%s is %.17g, not %.17g +- %.3g", #value, value_,        \
            expected_, tolerance_);                                                                          \
  } while (0)

#define assert_relative(value, expected, tolerance)                                                          \
  assert_within(value, expected, fabs((double)(expected)) * (tolerance))

/* tools/run_tests.py lists these lines. */
#define print_skip(reason) print_message("skipped: %s\n", reason)

#define skip_because(reason)                                                                                 \
  do {                                                                                                       \
    print_skip(reason);                                                                                      \
    skip();                                                                                                  \
  } while (0)

/* CTest reports a program that returns this as skipped. It must have printed why. */
enum { EXIT_SKIPPED = 77 };

static inline bool have_reference_dir(void) {
  if (access(REFERENCE_DIR, F_OK) == 0)
    return true;
  print_skip("the reference folder (FKSJET_REFERENCE_DIR) is missing");
  return false;
}

/* Uniform in (0, 1) from a fixed seed (SplitMix64: Steele, Lea, Flood, OOPSLA 2014). */
static inline double test_uniform(uint64_t *state) {
  uint64_t z = *state += 0x9e3779b97f4a7c15u;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
  return ((double)((z ^ (z >> 31)) >> 12) + 0.5) * 0x1p-52;
}
