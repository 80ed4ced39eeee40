scalar_sources(describe.c file.c grids.c outlet.c plan.c quanta.c sheet.c)
lane_sources(fill_lanes.c fold_lanes.c spread_lanes.c)
scalar_sources(belong.c)
