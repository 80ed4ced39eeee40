lane_test(loop_reference test_reference.c LIBRARIES amplitude_fixtures_@isa@)
lane_test(loop_properties test_properties.c LIBRARIES amplitude_fixtures_@isa@)
lane_test(loop_estimates test_estimates.c LIBRARIES amplitude_fixtures_@isa@)
lane_test(loop_six_legs test_six_legs.c LIBRARIES amplitude_fixtures_@isa@)
