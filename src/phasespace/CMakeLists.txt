lane_sources(born.c emission.c more_partons.c point.c resolution.c)
