scalar_sources(arena.c error.c files.c nuclei.c number.c text.c words.c)
