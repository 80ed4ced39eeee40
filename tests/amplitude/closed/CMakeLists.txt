lane_test(amplitude_reference test_reference.c ../reference.c)
lane_test(closed_values test_values.c evaluate.c ../reference.c)
lane_test(closed_limits test_limits.c evaluate.c)
lane_test(closed_z test_z.c evaluate.c)

foreach(isa IN LISTS runnable_isas)
  add_executable(time_closed_forms_${isa} EXCLUDE_FROM_ALL time_lists.c evaluate.c)
  target_link_libraries(time_closed_forms_${isa} PRIVATE test_settings fksjet_lanes_${isa})
endforeach()
