scalar_test(merge_library test_library.c)
