add_cmocka_test(long_runs fksjet test_long_runs.c)

if(FKSJET_MPI)
  find_package(MPI REQUIRED COMPONENTS C)
  add_executable(time_ranks EXCLUDE_FROM_ALL
    ${PROJECT_SOURCE_DIR}/bench/time_ranks.c ${PROJECT_SOURCE_DIR}/src/cli/mpi/module.c)
  target_link_libraries(time_ranks PRIVATE fksjet MPI::MPI_C)
  set_target_properties(time_ranks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
endif()
