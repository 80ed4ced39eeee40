scalar_sources(arena.c cholesky.c error.c files.c json_field.c json_tree.c memory.c nuclei.c number.c parallel.c phrase.c pool.c
  system.c text.c utf8.c words.c yaml/load.c yaml/slips.c yaml/source.c yaml/tree.c)
