scalar_sources(block.c candidates.c envelope.c event_list.c histograms.c lattice.c lhe.c namings.c output.c plan.c pythia_settings.c
  refusals.c rounds.c spectrum.c text.c)
lane_sources(bbar.c draw.c emissions.c finish.c hardness.c matching.c singular.c sudakov.c suppression.c)
