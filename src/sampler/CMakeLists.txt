scalar_sources(grid.c stream.c)
lane_sources(sobol.c)
