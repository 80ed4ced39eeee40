/* The sections of the card. Each reader takes its section's node, which is a null if the card lacks it,
 * and may rely on the sections above it here. */
#pragma once

#include "card/fields.h"
#include "card/variables.h"

fksjet_status fks_read_title_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_beams_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_process_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_couplings_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_loops_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_define_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_scale_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_variations_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_split_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_generation_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_jets_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_subtraction_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_cut_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_histograms_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_isolation_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_formats_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_events_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_grids_section(fks_reader *reader, const fks_yaml *node);
fksjet_status fks_read_run_section(fks_reader *reader, const fks_yaml *node);

/* For these two, `beam` has its particle, and is still of the particle's own kind. */
fksjet_status fks_read_energy(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam);
fksjet_status fks_read_flux(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam);

/* Once both beams are read: gives each nucleus's flux its b_min, if the card left that at 0. */
void fks_settle_geometry(fks_card *card);

/* From the flux's `file` or `points`. */
fksjet_status fks_read_flux_table(fks_reader *reader, const fks_yaml *node, fks_flux *flux);

/* `process.bosons`, once the components are read. `node` may be NULL. */
fksjet_status fks_read_bosons(const fks_reader *reader, const fks_yaml *node, fks_process_card *process);

/* Refuses `node` if the process's bosons do not allow this many jets at its order. */
fksjet_status fks_check_jets_beside_bosons(const fks_reader *reader, const fks_yaml *node, double jets,
                                           const fks_process_card *process);

/* The `mass` in `holder`, for a W or a Z. */
fksjet_status fks_read_mass_window(const fks_reader *reader, const fks_yaml *holder,
                                   fks_process_card *process);

/* The W's keys and g_fermi of the `couplings` section. They are checked once all processes are known. */
fksjet_status fks_read_weak_couplings(const fks_reader *reader, const fks_yaml *node, fks_couplings_card *c);
fksjet_status fks_check_weak_couplings(fks_reader *reader);

/* Replaces those of the two scales that the node gives. */
fksjet_status fks_read_scales(fks_reader *reader, const fks_yaml *node, fks_scope scope,
                              fks_scale_card *scale);

/* The index of the jet definition that the node names. */
fksjet_status fks_read_jets_name(const fks_reader *reader, const fks_yaml *node, int *index);

/* Of one axis. Multiplies histogram->n_bins, which starts as 1, by its bins. */
fksjet_status fks_read_edges(fks_reader *reader, const fks_yaml *node, fks_histogram_card *histogram,
                             const fks_expression *variable, int *n_edges, const double **edges);

/* What a histogram bins, and all else of it that is an expression. */
fksjet_status fks_read_observable(fks_reader *reader, const fks_yaml *node, fks_histogram_card *h);

/* A histogram's `cut` together with the card's. `node` may be NULL. */
fksjet_status fks_read_histogram_cut(fks_reader *reader, const fks_yaml *node, fks_expression *cut);

/* A histogram's `process`, which also joins the card's list. `node` may be NULL. */
fksjet_status fks_read_histogram_process(fks_reader *reader, const fks_yaml *node,
                                         fks_histogram_card *histogram);

/* A histogram's `data`, once the rest of it is read. `node` may be NULL. */
fksjet_status fks_read_histogram_data(fks_reader *reader, const fks_yaml *node,
                                      fks_histogram_card *histogram);

/* The default number of loops follows the highest order, which the histograms may raise. */
void fks_settle_running(fks_card *card);
