lane_sources(cones.c distributions.c hold.c partition.c projection.c real.c sample.c splitting.c structure.c sums.c term.c virtual.c weights.c)
