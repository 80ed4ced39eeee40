scalar_sources(alpha_s.c alternatives.c axis.c beams.c bessel.c breakup.c configuration.c curve.c error_type.c field.c flux.c grid_file.c isospin.c
  lines.c members.c metadata.c nuclear_flux.c passage.c pdf.c pdf_match.c pdf_search.c pdf_set.c polarised.c quadrature.c
  remarks.c running.c scientific.c set_alpha_s.c survival.c tar.c
  variations.c woods_saxon.c)
lane_sources(alpha_s_lanes.c flux_lanes.c lookup_lanes.c members_lanes.c pdf_lanes.c survival_lanes.c)

set_source_files_properties(pdf_search.c TARGET_DIRECTORY fksjet_scalar_objects PROPERTIES
  COMPILE_DEFINITIONS FKSJET_BUNDLED_PDFS="${PROJECT_SOURCE_DIR}/data/pdfs")
