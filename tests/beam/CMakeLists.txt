lane_test(alpha_s test_alpha_s.c)
lane_test(beams test_beams.c)
widest_lane_test(bundled_sets test_bundled_sets.c)
lane_test(flux test_flux.c LIBRARIES PkgConfig::GSL)
lane_test(interpolation test_interpolation.c)
lane_test(lhapdf_reference test_lhapdf_reference.c)
lane_test(members test_members.c)
widest_lane_test(nuclei test_nuclei.c)
widest_lane_test(pdf_files test_pdf_files.c)
widest_lane_test(polarised test_polarised.c)
widest_lane_test(scientific test_scientific.c)
lane_test(survival test_survival.c LIBRARIES PkgConfig::GSL)

# The locale with a decimal comma that tests/output makes.
set_source_files_properties(test_pdf_files.c PROPERTIES
  COMPILE_DEFINITIONS LOCALE_DIR="${PROJECT_BINARY_DIR}/tests/output")
