file(GLOB program_sources CONFIGURE_DEPENDS *.c)
add_executable(fksjet_program ${program_sources})
target_link_libraries(fksjet_program PRIVATE fksjet)
set_target_properties(fksjet_program PROPERTIES OUTPUT_NAME fksjet RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
