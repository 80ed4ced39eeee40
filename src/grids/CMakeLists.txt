scalar_sources(grids.c outlet.c)
lane_sources(fill_lanes.c)
