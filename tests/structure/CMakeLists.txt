scalar_test(structure_kernels test_kernels.c)
