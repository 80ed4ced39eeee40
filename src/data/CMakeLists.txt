scalar_sources(data.c load.c stored.c)
