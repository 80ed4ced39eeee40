add_executable(fksjet_program arguments.c check.c main.c progress.c run.c)
target_link_libraries(fksjet_program PRIVATE fksjet)
set_target_properties(fksjet_program PROPERTIES OUTPUT_NAME fksjet RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
