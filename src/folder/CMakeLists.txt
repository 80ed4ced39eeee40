scalar_sources(folder.c lock.c manifest.c proof.c)
