# A user's project, which .ci/install builds against an installation.
cmake_minimum_required(VERSION 3.18)
project(consumer LANGUAGES C)
find_package(fksjet 0.1 REQUIRED)

add_executable(shared ../../../examples/c/01_run_card.c)
target_link_libraries(shared PRIVATE fksjet::fksjet)

add_executable(static ../../../examples/c/01_run_card.c)
target_link_libraries(static PRIVATE fksjet::static)
