pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl)

lane_test(alpha_s test_alpha_s.c)
lane_test(beams test_beams.c)
lane_test(bundled_sets test_bundled_sets.c)
lane_test(flux test_flux.c LIBRARIES PkgConfig::GSL)
lane_test(interpolation test_interpolation.c)
lane_test(lhapdf_reference test_lhapdf_reference.c)
lane_test(pdf_files test_pdf_files.c)

foreach(isa IN LISTS runnable_isas)
  # The locale with a decimal comma that tests/output makes.
  target_compile_definitions(test_pdf_files_${isa} PRIVATE LOCALE_DIR="${PROJECT_BINARY_DIR}/tests/output")
endforeach()
