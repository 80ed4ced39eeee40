list(GET runnable_isas -1 provider_isa)
add_library(blha_provider MODULE provider.c provider_physics.c)
target_link_libraries(blha_provider PRIVATE fksjet_lanes_${provider_isa})
target_include_directories(blha_provider PRIVATE ../..)

add_library(with_blha_provider INTERFACE)
target_compile_definitions(with_blha_provider INTERFACE PROVIDER="$<TARGET_FILE:blha_provider>")
add_dependencies(with_blha_provider blha_provider)

scalar_test(blha_card test_card.c)
scalar_test(blha_contract test_contract.c)
set(fixtures harness.c LIBRARIES amplitude_fixtures_@isa@ with_blha_provider)
lane_test(blha_values test_values.c ${fixtures})
widest_lane_test(blha_faults test_faults.c ${fixtures})
widest_lane_test(blha_files test_files.c ${fixtures})
add_cmocka_test(blha_run fksjet test_run.c LIBRARIES with_blha_provider)

add_executable(compare_provider compare_provider.c harness.c ../reference.c)
target_link_libraries(compare_provider PRIVATE test_settings with_blha_provider fksjet_lanes_${provider_isa})
