scalar_test(subprocesses test_subprocesses.c)
lane_test(partition test_partition.c)
lane_test(samples test_samples.c)
lane_test(appendix test_appendix.c LIBRARIES PkgConfig::GSL)
