lane_test(tally test_tally.c)

add_cmocka_test(independence fksjet test_independence.c)
add_cmocka_test(spin fksjet test_spin.c)
add_cmocka_test(survey fksjet test_survey.c)
add_cmocka_test(variations fksjet test_variations.c)

add_cmocka_test(limits fksjet test_limits.c)
list(POP_FRONT runnable_isas widest)
foreach(isa IN LISTS runnable_isas)
  add_test(NAME limits_${isa} COMMAND test_limits)
  set_tests_properties(limits_${isa} PROPERTIES ENVIRONMENT FKSJET_ISA=${isa})
endforeach()

if(APPLE) # whose linker cannot wrap a function
  return()
endif()
add_cmocka_test(wrong_terms fksjet_lanes_${widest} test_wrong_terms.c LIBRARIES fksjet_scalar)
foreach(function fks_closed_forms_new fks_kernels_at fks_virtual_prepare)
  target_link_options(test_wrong_terms PRIVATE LINKER:--wrap=${function})
endforeach()
