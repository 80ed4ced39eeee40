scalar_sources(generation.c sums.c)
lane_sources(block.c check_points.c heights.c integrand.c rows.c safety.c survey.c tally.c view.c watch.c weigh.c)
