# The numbered examples are built into examples/ of the build folder.
foreach(example 01_run_card 02_own_analysis)
  add_executable(${example} ${PROJECT_SOURCE_DIR}/examples/c/${example}.c)
  target_link_libraries(${example} PRIVATE fksjet)
endforeach()
add_library(03_plugin MODULE ${PROJECT_SOURCE_DIR}/examples/c/03_plugin.c)
target_link_libraries(03_plugin PRIVATE fksjet_settings)
set_target_properties(01_run_card 02_own_analysis 03_plugin PROPERTIES PREFIX ""
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples)

python_tests(program FKSJET_EXAMPLE=$<TARGET_FILE:01_run_card>)
