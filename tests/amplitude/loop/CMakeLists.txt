lane_test(loop_reference test_reference.c loops.c ../recursion/harness.c ../reference.c)
lane_test(loop_properties test_properties.c loops.c ../recursion/harness.c)
lane_test(loop_estimates test_estimates.c loops.c ../recursion/harness.c)
lane_test(loop_six_legs test_six_legs.c loops.c ../recursion/harness.c)
