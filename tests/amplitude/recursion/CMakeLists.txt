lane_test(recursion_reference test_reference.c harness.c ../reference.c)
lane_test(recursion_limits test_limits.c harness.c)
lane_test(recursion_symmetries test_symmetries.c harness.c)
lane_test(recursion_lists test_lists.c harness.c ../closed/evaluate.c)
