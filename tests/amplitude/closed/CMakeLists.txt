lane_test(amplitude_reference test_reference.c ../reference.c)
lane_test(closed_values test_values.c evaluate.c ../reference.c)
lane_test(closed_limits test_limits.c evaluate.c)
lane_test(closed_z test_z.c evaluate.c)
