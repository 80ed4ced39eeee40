lane_sources(born.c bosons.c cylinder.c edges.c emission.c more_partons.c point.c resolution.c sampling.c)
