scalar_sources(batch.c consumers.c digits.c file.c format.c hepmc.c lhef.c outlet.c saved.c totals.c)
lane_sources(record_lanes.c)
