lane_test(phase_space test_phase_space.c)
