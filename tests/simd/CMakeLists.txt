lane_test(dilog test_dilog.c)
