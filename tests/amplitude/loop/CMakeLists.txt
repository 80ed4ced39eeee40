lane_test(loop_reference test_reference.c loops.c ../recursion/harness.c ../reference.c)
lane_test(loop_properties test_properties.c loops.c ../recursion/harness.c)
lane_test(loop_estimates test_estimates.c loops.c ../recursion/harness.c)
lane_test(loop_six_legs test_six_legs.c loops.c ../recursion/harness.c)

foreach(isa IN LISTS runnable_isas)
  add_executable(time_loops_${isa} EXCLUDE_FROM_ALL time_loops.c loops.c ../recursion/harness.c)
  target_link_libraries(time_loops_${isa} PRIVATE test_settings fksjet_lanes_${isa})
endforeach()
