add_executable(skipping skipping.c)
target_link_libraries(skipping PRIVATE test_settings fksjet_settings)

python_tests(tools PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/program)
