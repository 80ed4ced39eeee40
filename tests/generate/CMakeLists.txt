lane_test(sudakov test_sudakov.c LIBRARIES fksjet_scalar)
