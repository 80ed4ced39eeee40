scalar_sources(arena.c error.c files.c number.c text.c words.c)
