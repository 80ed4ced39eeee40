file(GLOB program_sources CONFIGURE_DEPENDS *.c)
add_executable(fksjet_program ${program_sources})
target_link_libraries(fksjet_program PRIVATE fksjet)
set_target_properties(fksjet_program PROPERTIES OUTPUT_NAME fksjet RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A wheel would have to carry an MPI of its own.
if(NOT SKBUILD AND (FKSJET_MPI OR NOT DEFINED FKSJET_MPI))
  find_package(MPI QUIET COMPONENTS C)
endif()
option(FKSJET_MPI "Build the module that lets mpirun share a run between ranks" ${MPI_C_FOUND})
if(FKSJET_MPI)
  find_package(MPI REQUIRED COMPONENTS C)
  add_library(fksjet_mpi MODULE mpi/module.c)
  target_link_libraries(fksjet_mpi PRIVATE fksjet_settings MPI::MPI_C)
  set_target_properties(fksjet_mpi PROPERTIES
    PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} INSTALL_RPATH_USE_LINK_PATH ON)
  add_dependencies(fksjet_program fksjet_mpi)
  install(TARGETS fksjet_mpi DESTINATION lib/fksjet)
endif()
