lane_test(amplitude_reference test_reference.c ../reference.c)
lane_test(closed_values test_values.c evaluate.c ../reference.c)
