find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

add_executable(example_library ${PROJECT_SOURCE_DIR}/examples/library.c)
target_link_libraries(example_library PRIVATE fksjet)

file(GLOB programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
foreach(program IN LISTS programs)
  string(REGEX REPLACE "^test_|.py$" "" topic ${program})
  add_test(NAME program_${topic} COMMAND Python3::Interpreter -B -m unittest -v test_${topic}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST program_${topic} PROPERTY ENVIRONMENT
    FKSJET=$<TARGET_FILE:fksjet_program> FKSJET_EXAMPLE=$<TARGET_FILE:example_library>
    FKSJET_BUILD_DIR=${PROJECT_BINARY_DIR} FKSJET_REFERENCE_DIR=${FKSJET_REFERENCE_DIR})
endforeach()
