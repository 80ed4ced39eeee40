scalar_sources(arena.c error.c)
