scalar_sources(estimate.c generation.c generator.c sums.c)
lane_sources(block.c cancellation.c check_points.c convolve.c edges.c heights.c holding.c integrand.c luminosity.c member_weights.c pack.c record.c safety.c survey.c tally.c terms.c
  thinning.c variation_weights.c view.c watch.c)
