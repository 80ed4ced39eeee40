add_subdirectory(closed)
add_subdirectory(recursion)
