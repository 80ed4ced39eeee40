scalar_sources(
  card.c names.c reader.c warnings.c intervals.c range_warnings.c
  tree.c load.c slips.c settings.c
  fields.c number_fields.c units.c
  parser.c dimensions.c variables.c arithmetic.c
  beams.c energy.c flux.c flux_heading.c flux_table.c geometry.c
  process.c couplings.c scale.c generation.c jets.c subtraction.c
  loops.c variations.c histograms.c edges.c data.c formats.c events.c grids.c run.c)
