lane_sources(dilog.c)
