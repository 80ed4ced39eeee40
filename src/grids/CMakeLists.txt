scalar_sources(belong.c channels.c describe.c file.c grids.c plan.c quanta.c sheet.c sink.c)
lane_sources(convolve_lanes.c fill_lanes.c spread_lanes.c)
