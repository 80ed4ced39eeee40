lane_test(sampler test_sampler.c)
lane_test(mixture test_mixture.c)
