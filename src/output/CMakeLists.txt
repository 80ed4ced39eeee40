scalar_sources(json.c json_tree.c numbers.c output.c table.c text.c)
