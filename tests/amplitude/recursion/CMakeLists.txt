lane_test(recursion_reference test_reference.c harness.c ../reference.c)
lane_test(recursion_limits test_limits.c harness.c)
lane_test(recursion_symmetries test_symmetries.c harness.c)
lane_test(recursion_lists test_lists.c harness.c ../closed/evaluate.c)

foreach(isa IN LISTS runnable_isas)
  add_executable(measure_recursion_${isa} EXCLUDE_FROM_ALL measure.c harness.c)
  target_link_libraries(measure_recursion_${isa} PRIVATE test_settings fksjet_lanes_${isa})
endforeach()
