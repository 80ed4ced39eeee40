scalar_sources(clustering.c frames.c observer.c shapes.c)
lane_sources(filler.c)
