pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl)

lane_test(alpha_s test_alpha_s.c)
lane_test(flux test_flux.c LIBRARIES PkgConfig::GSL)
lane_test(lhapdf_reference test_lhapdf_reference.c)
