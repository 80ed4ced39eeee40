lane_test(sampler test_sampler.c)
