scalar_sources(generation.c)
lane_sources(block.c check_points.c integrand.c survey.c tally.c weigh.c)
