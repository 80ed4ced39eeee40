scalar_sources(channel.c subprocess.c)
lane_sources(fold.c partition.c real.c sample.c splitting.c term.c virtual.c weights.c)
