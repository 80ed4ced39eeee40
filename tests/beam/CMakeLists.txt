pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl)

lane_test(alpha_s test_alpha_s.c)
lane_test(flux test_flux.c LIBRARIES PkgConfig::GSL)
lane_test(lhapdf_reference test_lhapdf_reference.c)

foreach(isa IN LISTS runnable_isas)
  add_executable(beam_speed_${isa} EXCLUDE_FROM_ALL measure_speed.c)
  target_link_libraries(beam_speed_${isa} PRIVATE test_settings fksjet_lanes_${isa})
endforeach()
