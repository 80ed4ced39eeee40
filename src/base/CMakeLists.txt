scalar_sources(arena.c error.c files.c memory.c nuclei.c number.c text.c words.c)
