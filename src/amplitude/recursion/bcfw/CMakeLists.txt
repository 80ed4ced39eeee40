scalar_sources(algebra.c cells.c formula.c orderings.c superamplitude.c)
lane_sources(grams_precise.c grams_rough.c group.c)
