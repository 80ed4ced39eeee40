scalar_sources(batch.c consumers.c digits.c file.c format.c hepmc.c info.c lhef.c ranks.c saved.c sink.c totals.c)
lane_sources(record_lanes.c)
