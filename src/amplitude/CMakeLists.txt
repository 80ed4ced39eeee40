lane_sources(kinematics.c)
add_subdirectory(closed)
add_subdirectory(recursion)
