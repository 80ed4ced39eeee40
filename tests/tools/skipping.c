/* Skips in each way, for test_run_tests.py. With an argument it skips everything, for that reason. */
#include "support/testing.h"

static void with_a_reason(void **state) {
  (void)state;
  skip_because("the moon is full");
}

static void without_one(void **state) {
  (void)state;
  skip();
}

int main(int n_arguments, char **arguments) {
  if (n_arguments > 1) {
    print_skip(arguments[1]);
    return EXIT_SKIPPED;
  }
  const struct CMUnitTest tests[] = {cmocka_unit_test(with_a_reason), cmocka_unit_test(without_one)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
