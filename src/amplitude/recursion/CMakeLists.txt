scalar_sources(colour_basis.c colour_flow.c graph.c process.c program.c)
lane_sources(cache.c colour_sum.c interpreter.c list.c parke_taylor.c planar.c point.c recursion.c square.c wave_functions.c)
add_subdirectory(bcfw)
