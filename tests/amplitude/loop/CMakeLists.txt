lane_test(loop_reference test_reference.c loops.c ../recursion/harness.c ../reference.c)
