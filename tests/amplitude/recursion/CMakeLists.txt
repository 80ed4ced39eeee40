lane_test(recursion_reference test_reference.c harness.c ../reference.c)
