find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

# The numbered examples are built into examples/ of the build folder.
foreach(example 01_run_card 02_own_analysis)
  add_executable(${example} ${PROJECT_SOURCE_DIR}/examples/c/${example}.c)
  target_link_libraries(${example} PRIVATE fksjet)
endforeach()
add_library(03_plugin MODULE ${PROJECT_SOURCE_DIR}/examples/c/03_plugin.c)
target_link_libraries(03_plugin PRIVATE fksjet_settings)
set_target_properties(01_run_card 02_own_analysis 03_plugin PROPERTIES PREFIX ""
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples)

file(GLOB programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
foreach(program IN LISTS programs)
  string(REGEX REPLACE "^test_|.py$" "" topic ${program})
  add_test(NAME program_${topic} COMMAND Python3::Interpreter -m unittest discover -v -p test_${topic}.py
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST program_${topic} PROPERTY ENVIRONMENT
    FKSJET=$<TARGET_FILE:fksjet_program> FKSJET_EXAMPLE=$<TARGET_FILE:01_run_card>
    FKSJET_BUILD_DIR=${PROJECT_BINARY_DIR} FKSJET_REFERENCE_DIR=${FKSJET_REFERENCE_DIR})
endforeach()
