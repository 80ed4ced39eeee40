scalar_sources(arena.c error.c number.c text.c words.c)
