foreach(isa IN LISTS runnable_isas)
  add_library(amplitude_fixtures_${isa} STATIC reference.c table.c closed/evaluate.c recursion/harness.c loop/loops.c)
  target_link_libraries(amplitude_fixtures_${isa} PRIVATE test_settings fksjet_lanes_${isa})
  reuse_intrinsics(amplitude_fixtures_${isa} fksjet_lanes_${isa})
endforeach()

widest_lane_test(amplitude_electroweak test_electroweak.c)

add_subdirectory(closed)
add_subdirectory(recursion)
add_subdirectory(blha)
add_subdirectory(loop)
