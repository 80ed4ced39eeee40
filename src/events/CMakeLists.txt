scalar_sources(outlet.c)
lane_sources(record_lanes.c)
