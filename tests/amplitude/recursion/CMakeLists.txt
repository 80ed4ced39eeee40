lane_test(recursion_reference test_reference.c LIBRARIES amplitude_fixtures_@isa@)
lane_test(recursion_limits test_limits.c LIBRARIES amplitude_fixtures_@isa@)
widest_lane_test(recursion_symmetries test_symmetries.c LIBRARIES amplitude_fixtures_@isa@)
widest_lane_test(recursion_lists test_lists.c LIBRARIES amplitude_fixtures_@isa@)
