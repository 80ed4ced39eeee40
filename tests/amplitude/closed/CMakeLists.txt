lane_test(amplitude_reference test_reference.c LIBRARIES amplitude_fixtures_@isa@)
lane_test(closed_values test_values.c LIBRARIES amplitude_fixtures_@isa@)
lane_test(closed_limits test_limits.c LIBRARIES amplitude_fixtures_@isa@)
lane_test(closed_z test_z.c LIBRARIES amplitude_fixtures_@isa@)
