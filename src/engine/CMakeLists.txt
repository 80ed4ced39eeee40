scalar_sources(generation.c sums.c)
lane_sources(block.c check_points.c integrand.c rows.c survey.c tally.c weigh.c)
