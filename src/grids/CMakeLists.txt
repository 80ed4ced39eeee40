scalar_sources(outlet.c)
lane_sources(fill_lanes.c)
