lane_test(amplitude_reference test_reference.c ../reference.c)
