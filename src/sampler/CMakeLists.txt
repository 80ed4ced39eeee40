scalar_sources(explore.c marginal.c mixture.c pursue.c solve.c sow.c stream.c)
lane_sources(fit.c reshape.c seed.c sobol.c)
