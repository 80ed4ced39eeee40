find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

file(GLOB programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
foreach(program IN LISTS programs)
  string(REGEX REPLACE "^test_|.py$" "" topic ${program})
  add_test(NAME python_${topic} COMMAND Python3::Interpreter -m unittest discover -v -p test_${topic}.py
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST python_${topic} PROPERTY ENVIRONMENT
    FKSJET=$<TARGET_FILE:fksjet_program> FKSJET_LIBRARY=$<TARGET_FILE:fksjet_shared>
    PYTHONPATH=${PROJECT_SOURCE_DIR}/python:${PROJECT_SOURCE_DIR}/tests/program)
endforeach()
