lane_test(dilog test_dilog.c)
lane_test(elementary test_elementary.c)
