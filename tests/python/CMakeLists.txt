python_tests(python FKSJET_LIBRARY=$<TARGET_FILE:fksjet_shared>
  PYTHONPATH=${PROJECT_SOURCE_DIR}/python:${PROJECT_SOURCE_DIR}/tests/program)
