add_subdirectory(closed)
add_subdirectory(recursion)
add_subdirectory(blha)
add_subdirectory(loop)
