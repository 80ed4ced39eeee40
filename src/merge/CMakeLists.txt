scalar_sources(merge.c numbers.c outliers.c warnings.c)
