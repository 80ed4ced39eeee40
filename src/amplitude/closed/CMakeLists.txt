lane_sources(born.c born_loop.c closed.c crossing.c plan.c real.c)
