#include "card/keys.h"

#include "card/derived_section.h"
#include "card/luminosity.h"
#include "card/sections.h"

#define KEY(name, form, ...)                                                                                 \
  { name, form, .meaning = __VA_ARGS__ }
#define FORM(...) (&(const fks_form){__VA_ARGS__})
#define WORDS(...) ((const fks_name[]){__VA_ARGS__, {0}})

#define TEXT FORM(.scalars = FKS_TAKES_TEXT)
#define NUMBER FORM(.scalars = FKS_TAKES_NUMBER)
#define WHOLE FORM(.scalars = FKS_TAKES_WHOLE)
#define INTERVAL FORM(.items = NUMBER, .length = 2)
#define CHOICE(names) FORM(.choices = (names))
#define SWITCH CHOICE(fks_boolean_names)
#define MAPPING(table) FORM(.keys = (table))
#define SECTION(table) FORM(.scalars = FKS_TAKES_NULL, .keys = (table))
#define NAMED(form) FORM(.scalars = FKS_TAKES_NULL, .named = (form))
#define TEXTS FORM(.scalars = FKS_TAKES_TEXT, .items = TEXT)
#define CHOICES(names) FORM(.choices = (names), .items = CHOICE(names))

/* The beams */

#define TRAJECTORY(only)                                                                                     \
  KEY("intercept", NUMBER, "The Regge trajectory at t = 0.", .kinds = (only)),                               \
      KEY("alpha_prime", NUMBER, "The trajectory's slope, in 1/GeV^2.", .kinds = (only)),                    \
      KEY("slope", NUMBER, "B of the flux's exp(B t), in 1/GeV^2.", .kinds = (only)),                        \
      KEY("norm", NUMBER, "x_pom times the flux at x_pom = 0.003, integrated down to t = -1 GeV^2.",         \
          .kinds = (only))

const fks_key fks_reggeon_keys[] = {
    KEY("pdf", TEXT, "The reggeon's PDF set.", .required = true),
    TRAJECTORY(0),
    {0},
};

enum {
  LEPTON = 1 << FKS_FLUX_WW,
  NUCLEUS = 1 << FKS_FLUX_NUCLEUS,
  TABLE = 1 << FKS_FLUX_TABLE,
  POMERON = 1 << FKS_FLUX_POMERON,
};

const fks_key fks_flux_keys[] = {
    KEY("type", CHOICE(fks_flux_names), "What the beam radiates.", .required = true),
    KEY("y", INTERVAL, "The range of the share of the beam's energy."),
    KEY("q2_max", NUMBER, "The photon's largest virtuality, in GeV^2.", .kinds = LEPTON),
    KEY("theta_max", NUMBER, "The lepton's largest scattering angle, in place of q2_max.", .kinds = LEPTON),
    KEY("z", NUMBER, "The charge; by default the beam's.", .kinds = NUCLEUS),
    KEY("charge", NUMBER, "The same as z.", .kinds = NUCLEUS),
    KEY("a", NUMBER, "The mass number; by default the beam's.", .kinds = NUCLEUS),
    KEY("radius", NUMBER, "The nucleus's radius, in fm.", .kinds = NUCLEUS),
    KEY("b_min", NUMBER, "The smallest impact parameter, in fm.", .kinds = NUCLEUS),
    KEY("file", TEXT, "A table with the two columns y and f.", .kinds = TABLE),
    KEY("points", FORM(.items = INTERVAL), "The table itself: [[y, f], ...].", .kinds = TABLE),
    KEY("form_factor", CHOICE(fks_form_factor_names), "How the charge is spread.", .kinds = NUCLEUS),
    KEY("skin", NUMBER, "The Woods-Saxon density's skin depth, in fm.", .kinds = NUCLEUS),
    KEY("sigma_nn", NUMBER, "The cross section of two nucleons, in mb.", .kinds = NUCLEUS),
    KEY("glauber", CHOICE(fks_glauber_names), "The model of the chance that the beams pass without touching.",
        .kinds = NUCLEUS),
    KEY("neutrons", CHOICE(fks_neutron_names), "Which nuclei emit neutrons.", .kinds = NUCLEUS),
    KEY("x_pom", INTERVAL, "The range of the share of its momentum that the hadron loses.", .kinds = POMERON),
    KEY("t", INTERVAL, "The range of t, in GeV^2; it is negative.", .kinds = POMERON),
    TRAJECTORY(POMERON),
    KEY("reggeon", MAPPING(fks_reggeon_keys), "A second exchange, beside the pomeron.", .kinds = POMERON),
    {0},
};

const fks_key fks_beam_keys[] = {
    KEY("particle", FORM(.scalars = FKS_TAKES_TEXT, .choices = fks_particle_names),
        "The particle. Any other name is a hadron or a nucleus, such as Pb.", .required = true),
    KEY("energy", FORM(.scalars = FKS_TAKES_NUMBER, .choices = fks_rest_names),
        "In GeV, and per nucleon for a nucleus; or rest.", .required = true),
    KEY("pdf", TEXT, "NAME, NAME/member or an LHAPDF number. With a flux, it is of what the beam radiates."),
    KEY("polarised_pdf", TEXT, "The set of helicity densities, for process.spin."),
    KEY("flux", FORM(.keys = fks_flux_keys, .kind_key = "type"),
        "Makes the beam a source of photons or pomerons."),
    KEY("scheme", CHOICE(fks_scheme_names), "A photon's factorisation scheme; by default its PDF's."),
    KEY("a", WHOLE, "A nucleus's mass number."),
    KEY("z", WHOLE, "A nucleus's charge number."),
    KEY("isospin", SWITCH, "Whether a nucleon's set is turned into that of the beam's own nucleons."),
    {0},
};

/* The process and its parameters */

const fks_key fks_gap_keys[] = {
    KEY("pointlike", NUMBER, "With the photon itself."),
    KEY("hadronic", NUMBER, "With the photon's partons."),
    {0},
};

const fks_key fks_process_keys[] = {
    KEY("jets", WHOLE, "The number of partons at lowest order: 2 for inclusive jets, 3 for event shapes."),
    KEY("order", CHOICE(fks_order_choices), "The order in QCD; by default nlo."),
    KEY("components", CHOICES(fks_component_names), "The ways in which photons collide; by default all."),
    KEY("q2", INTERVAL, "DIS: the range of Q^2, in GeV^2."),
    KEY("y", INTERVAL, "DIS: the range of the inelasticity."),
    KEY("exchange", CHOICE(fks_exchange_names), "What a lepton beam exchanges; by default photon+z."),
    KEY("bosons", CHOICES(fks_boson_names), "One Z, one W, or one or two photons, beside the jets."),
    KEY("mass", INTERVAL, "The range of the mass of a Z's or a W's two leptons, in GeV."),
    KEY("spin", CHOICE(fks_spin_names), "The beams whose helicities are subtracted; by default none."),
    KEY("per", CHOICE(fks_per_names), "What a nuclear cross section is given for; by default a nucleon."),
    KEY("directions", CHOICE(fks_direction_names), "both adds the mirror image of a photonuclear collision."),
    KEY("gap_survival", FORM(.scalars = FKS_TAKES_NUMBER, .keys = fks_gap_keys),
        "Diffraction: the chance that the rapidity gap survives."),
    {0},
};

static const fks_form process = {"process", .keys = fks_process_keys};

const fks_key fks_running_keys[] = {
    KEY("mz", NUMBER, "alpha_s at the Z's mass."),
    KEY("lambda5", NUMBER, "Lambda for five flavours, in GeV, in place of mz."),
    KEY("loops", WHOLE, "The loops of the running; by default two, and three at NNLO."),
    {0},
};

const fks_key fks_couplings_keys[] = {
    KEY("alpha_s", FORM(.scalars = FKS_TAKES_NUMBER, .choices = WORDS({"pdf", 0}), .keys = fks_running_keys),
        "A fixed number, a running coupling such as {mz: 0.118}, or by default the PDF's."),
    KEY("alpha_em", NUMBER, "The electromagnetic coupling, as in 1/137."),
    KEY("flavours", WHOLE, "The number of massless quarks; by default 5."),
    KEY("flavors", WHOLE, "The same as flavours."),
    KEY("z_mass", NUMBER, "The Z's mass, in GeV."),
    KEY("z_width", NUMBER, "The Z's width, in GeV."),
    KEY("sin2_theta_w", NUMBER, "The squared sine of the weak mixing angle."),
    KEY("w_mass", NUMBER, "The W's mass, in GeV."),
    KEY("w_width", NUMBER, "The W's width, in GeV."),
    KEY("ckm",
        FORM(.choices = WORDS({"diagonal", 0}), .items = FORM(.items = NUMBER, .length = 3), .length = 3),
        "Three rows (u, c, t) of moduli (d, s, b), or diagonal; by default the measured ones."),
    KEY("g_fermi", NUMBER, "In 1/GeV^2. It gives the weak couplings, without alpha_em and sin2_theta_w."),
    {0},
};

const fks_key fks_loops_keys[] = {
    KEY("provider", CHOICE(fks_provider_names), "Whose loops are used."),
    KEY("library", TEXT, "The provider's shared library."),
    KEY("contract", TEXT, "The contract file that the provider's own tool makes."),
    KEY("order", TEXT, "Where the order file is written."),
    KEY("order_lines", TEXTS, "Further lines for the order file."),
    KEY("parameters", NAMED(FORM(.scalars = FKS_TAKES_NUMBER, .items = NUMBER, .length = 2)),
        "For OLP_SetParameter: a number or [real, imaginary] for each name."),
    KEY("accuracy", NUMBER, "The relative error beyond which a check fails or a point is unstable."),
    KEY("cost", NUMBER, "The time that one subprocess takes at one point, as in 1 ms."),
    {0},
};

const fks_key fks_scale_keys[] = {
    KEY("mu_r", TEXT, "The renormalisation scale."),
    KEY("mu_f", TEXT, "The factorisation scale."),
    {0},
};

static const fks_form scale = {"scale", .scalars = FKS_TAKES_TEXT, .keys = fks_scale_keys};

const fks_key fks_offset_keys[] = {
    KEY("offset", WHOLE, "How many members of the larger set come before the shared ones.", .required = true),
    {0},
};

const fks_key fks_variations_keys[] = {
    KEY("scales", FORM(.choices = fks_scale_count_names, .items = INTERVAL),
        "3, 7 or 9 points, or pairs of factors of mu_r and mu_f."),
    KEY("pdf", CHOICE(fks_varied_set_names), "members gives the errors of the PDF sets."),
    KEY("correlated_beams", FORM(.choices = fks_boolean_names, .keys = fks_offset_keys),
        "Whether the members of the two beams' sets are varied together."),
    KEY("alpha_s", FORM(.scalars = FKS_TAKES_NUMBER, .items = NUMBER),
        "Other values of alpha_s at the Z's mass, with the same PDFs."),
    KEY("pdf_sets",
        FORM(.scalars = FKS_TAKES_TEXT,
             .items = FORM(.scalars = FKS_TAKES_TEXT,
                           .items = FORM(.scalars = FKS_TAKES_TEXT | FKS_TAKES_NULL), .length = 2)),
        "Other central sets, each with its own alpha_s. An item may name one for each beam."),
    {0},
};

const fks_key fks_generation_keys[] = {
    KEY("ht_min", NUMBER, "The least scalar sum of the partons' pT, in GeV."),
    KEY("kt_min", NUMBER, "The least kt distance among the partons, in GeV."),
    KEY("y_min", NUMBER, "Annihilation: kt_min^2 / s."),
    {0},
};

const fks_key fks_partition_keys[] = {
    KEY("type", CHOICE(fks_partition_choices), "By default smooth."),
    KEY("r", NUMBER, "Its radius; by default 1."),
    KEY("jets", TEXT, "The jet definition that serves as the partition."),
    {0},
};

const fks_key fks_subtraction_keys[] = {
    KEY("xi_cut", NUMBER, "How far the soft subtraction reaches, in (0, 1]."),
    KEY("delta_i", NUMBER, "How far the collinear subtraction reaches in the initial state, in (0, 2]."),
    KEY("delta_o", NUMBER, "How far the collinear subtraction reaches in the final state, in (0, 2]."),
    KEY("technical_cut", NUMBER, "The least energy fraction that is drawn for the emitted parton."),
    KEY("method", CHOICE(fks_method_names), "Slicing is right only as xi_cut and the deltas go to 0."),
    KEY("partition", FORM(.choices = fks_partition_choices, .keys = fks_partition_keys),
        "How phase space is divided among the singularities."),
    {0},
};

/* Jets and photons */

const fks_key fks_soft_drop_keys[] = {
    KEY("z_cut", NUMBER, "The least share of the softer branch.", .required = true),
    KEY("beta", NUMBER, "The power of the angle.", .required = true),
    KEY("constituents", CHOICE(fks_grooming_names), "The partons that count as the jet's; by default all."),
    {0},
};

const fks_key fks_jet_keys[] = {
    KEY("algorithm", CHOICE(fks_algorithm_names), "The jet algorithm.", .required = true),
    KEY("r", NUMBER, "The radius."),
    KEY("r_sep", NUMBER, "cone: partons merge only within r_sep times r of each other; by default 2."),
    KEY("overlap", NUMBER, "siscone: the threshold between splitting and merging; by default 0.75."),
    KEY("y_cut", NUMBER, "durham, jade and ee_cambridge: the resolution."),
    KEY("d_cut", NUMBER, "exclusive_kt: the resolution, in GeV^2."),
    KEY("recombination", CHOICE(fks_recombination_names), "e, the default, adds four-momenta."),
    KEY("frame", CHOICE(fks_frame_names), "Where the jets are found; by default lab."),
    KEY("keep", TEXT, "A condition on one jet. Only the jets that pass are ranked and counted."),
    KEY("rank", TEXT, "An expression of one jet. The largest is first."),
    KEY("soft_drop", MAPPING(fks_soft_drop_keys), "Gives a jet's zg, rg and m_groomed."),
    KEY("wta", CHOICE(fks_wta_names), "The order of joining for the winner-takes-all axis."),
    {0},
};

const fks_key fks_fixed_cone_keys[] = {
    KEY("r", NUMBER, "The fixed cone's radius.", .required = true),
    KEY("et_max", TEXT, "The most ET within it: an expression of the photon's pt.", .required = true),
    {0},
};

const fks_key fks_isolation_keys[] = {
    KEY("r", NUMBER, "The smooth cone's radius.", .required = true),
    KEY("epsilon", NUMBER, "The most ET within it, as a share of the photon's pT.", .required = true),
    KEY("n", NUMBER, "The power of its profile; by default 1."),
    KEY("fixed", MAPPING(fks_fixed_cone_keys), "The experiment's fixed cone, for the hybrid isolation."),
    {0},
};

/* Measured tables. A list has an item for each slice. */

#define OR_FOR_EACH_SLICE(...) FORM(__VA_ARGS__, .items = FORM(__VA_ARGS__))
#define SLICE_TEXTS OR_FOR_EACH_SLICE(.scalars = FKS_TAKES_TEXT | FKS_TAKES_NULL)
#define TABLE_CHOICE(needs_file)                                                                             \
  KEY("file", SLICE_TEXTS, "A YODA file or a HEPData table.", .required = (needs_file)),                     \
      KEY("table", SLICE_TEXTS, "YODA: the table's path, or its last parts."),                               \
      KEY("qualifiers", OR_FOR_EACH_SLICE(.scalars = FKS_TAKES_NULL, .named = TEXT),                         \
          "HEPData: the qualifiers that the column must have."),                                             \
      KEY("column", SLICE_TEXTS, "HEPData: a dependent variable's name, or its number from 1.")

const fks_key fks_label_keys[] = {
    KEY("without", TEXTS, "The labels of the errors to leave out.", .required = true),
    {0},
};

static const fks_form labels = {"labels", .scalars = FKS_TAKES_TEXT, .items = TEXT, .keys = fks_label_keys};

const fks_key fks_matrix_keys[] = {
    TABLE_CHOICE(false),
    KEY("of", &labels, "The errors that the matrix is of."),
    KEY("with", TEXT, "Another histogram, for the block between the two."),
    KEY("slices", FORM(.items = WHOLE, .length = 2), "Two slices, from 1, for the block between them."),
    KEY("factor", NUMBER, "Multiplies its elements."),
    {0},
};

static const fks_form matrix = {"matrix", .keys = fks_matrix_keys};
static const fks_form matrices = {"matrices", .keys = fks_matrix_keys, .items = &matrix};

const fks_key fks_correction_keys[] = {
    TABLE_CHOICE(false),
    KEY("invert", SWITCH, "The table divides the theory."),
    {0},
};

static const fks_form correction = {"correction", .scalars = FKS_TAKES_NUMBER, .keys = fks_correction_keys,
                                    .items = &correction};

const fks_key fks_data_keys[] = {
    TABLE_CHOICE(true),
    KEY("values", CHOICES(fks_values_names), "By which widths the table is divided, or that for each axis."),
    KEY("unit", TEXT, "The table's unit: ab, fb, pb, nb, mub or mb."),
    KEY("factor", NUMBER, "Multiplies the data and their errors."),
    KEY("edge_factor", NUMBER, "Multiplies the table's edges on the first axis: 1000 for TeV."),
    KEY("axis", FORM(.scalars = FKS_TAKES_WHOLE, .items = WHOLE),
        "The table's axis that is the histogram's first, from 1, or that for each axis."),
    KEY("slice",
        FORM(.scalars = FKS_TAKES_NUMBER, .items = NUMBER, .length = 2,
             .named = FORM(.scalars = FKS_TAKES_NUMBER, .items = NUMBER, .length = 2)),
        "A range or a value on another axis of the table, or those of several by name."),
    KEY("row", WHOLE, "For a plain cross section: the table's row, from 1."),
    KEY("partial", SWITCH, "Compare only the bins that both have."),
    KEY("open_width", NUMBER, "The width by which the table divides a density in an open bin."),
    KEY("errors", &labels, "The errors that count. A label may have *."),
    KEY("corrections", &correction, "Factors for the theory: numbers, or tables."),
    KEY("correlated", &labels, "Errors that move the bins of all histograms together."),
    KEY("correlated_in_histogram", &labels, "Errors that move this histogram's bins together."),
    KEY("correlated_in_slice", &labels, "Errors that move one slice's bins together."),
    KEY("covariance", &matrices, "Matrices that replace errors."),
    KEY("correlation", &matrices, "Matrices of correlation coefficients for errors."),
    KEY("added_errors", NAMED(NUMBER), "Errors that the table lacks, as in {lumi: 2.5%}."),
    {0},
};

static const fks_form data = {"data", .scalars = FKS_TAKES_TEXT, .keys = fks_data_keys};

/* Histograms */

#define COUNT_OR_DATA FORM(.scalars = FKS_TAKES_WHOLE, .choices = WORDS({"data", 0}))

const fks_key fks_range_keys[] = {
    KEY("from", NUMBER, "The first edge or point."),
    KEY("to", NUMBER, "The last edge or point."),
    KEY("bins", COUNT_OR_DATA, "The number of bins, or data for the table's.",
        .kinds = 1 << FKS_EVEN_BINS | 1 << FKS_BINS_OF_TABLE),
    KEY("points", COUNT_OR_DATA, "Of a scan: the number of points, or data for the table's.",
        .kinds = 1 << FKS_EVEN_POINTS | 1 << FKS_POINTS_OF_TABLE),
    KEY("log", SWITCH, "Even steps in the logarithm.", .kinds = 1 << FKS_EVEN_BINS | 1 << FKS_EVEN_POINTS),
    {0},
};

/* The lists nest by axis and by slice. */
static const fks_form edges_item = {"edges_item", .scalars = FKS_TAKES_NUMBER | FKS_TAKES_NULL,
                                    .choices = WORDS({"data", 0}), .keys = fks_range_keys,
                                    .items = &edges_item};
static const fks_form edges = {"edges", .choices = WORDS({"data", 0}), .keys = fks_range_keys,
                               .items = &edges_item};

#define PRESENTATION                                                                                         \
  KEY("title", TEXT, "A heading for the report."),                                                           \
      KEY("label", TEXTS, "The horizontal axis with its unit, or that of each axis."),                       \
      KEY("plot", TEXT, "Histograms with the same word here share a panel.")

const fks_key fks_histogram_keys[] = {
    KEY("value", TEXTS, "An expression that is entered once for an event, or one for each axis."),
    KEY("each_jet", TEXTS, "An expression that is entered once for each kept jet, or one for each axis."),
    KEY("each_pair", TEXTS, "An expression that is entered once for each ordered pair."),
    KEY("each_constituent", TEXTS, "An expression that is entered once for each parton of a kept jet."),
    KEY("of", CHOICE(fks_pair_names), "What each_pair pairs; by default jets."),
    KEY("self", SWITCH, "Whether each is also paired with itself."),
    KEY("weight", TEXT, "An expression that multiplies each entry."),
    KEY("where", TEXT, "A condition on the jet, pair or constituent."),
    KEY("cut", TEXT, "A condition on the event."),
    KEY("scan", FORM(.named = &edges), "{NAME: values}: one cross section for each value of a name."),
    KEY("edges", &edges, "An ascending list, {from, to, bins}, or data; or that for each axis."),
    KEY("jets", TEXT, "The jet definition that the jet variables refer to."),
    KEY("scale", &scale, "Replaces the card's. It may use the variables of jets."),
    KEY("normalise", CHOICE(fks_normalise_names), "Divide by the total cross section."),
    KEY("normalize", CHOICE(fks_normalise_names), "The same as normalise."),
    PRESENTATION,
    KEY("smearing", NUMBER, "From 0 to 1: shares entries between neighbouring bins."),
    KEY("data", &data, "A measurement to compare with."),
    KEY("process", &process, "Keys that replace those of the card's process."),
    {0},
};

const fks_key fks_derived_keys[] = {
    KEY("value", TEXT, "An expression of histograms, such as three / two.", .required = true),
    KEY("expanded", SWITCH, "Take the expression's series in alpha_s."),
    KEY("scales", CHOICE(fks_ratio_scale_names), "How the scales of numerators and denominators vary."),
    KEY("precision", NUMBER, "An absolute error at which to stop."),
    PRESENTATION,
    KEY("data", &data, "A measurement to compare with."),
    {0},
};

/* What a run writes, and when it ends */

const fks_key fks_events_keys[] = {
    KEY("format", CHOICES(fks_event_format_names), "The event files to write."),
    KEY("gzip", SWITCH, "Compress them."),
    KEY("groups", WHOLE, "End the run after this many groups of an event and its counter-events."),
    KEY("sampling", CHOICE(fks_sampling_names), "How the points are drawn."),
    KEY("plugin", TEXT, "A shared library with your own analysis."),
    KEY("options", NAMED(FORM(.scalars = FKS_TAKES_TEXT, .choices = fks_boolean_names)),
        "Names with words or numbers, for the plug-in."),
    {0},
};

const fks_key fks_grids_keys[] = {
    KEY("histograms", TEXTS, "The histograms that get grids; by default all."),
    KEY("x_nodes", WHOLE, "The nodes between x = 1e-4 and 1; by default 50."),
    KEY("scale_nodes", WHOLE, "The nodes between 1 GeV and 10 TeV; by default 40."),
    KEY("symmetrise", SWITCH, "Halve the grids of equal beams; by default true."),
    KEY("symmetrize", SWITCH, "The same as symmetrise."),
    {0},
};

const fks_key fks_run_keys[] = {
    KEY("precision", NUMBER, "Stop when every bin has this relative error, as in 1%."),
    KEY("time", NUMBER, "Stop after this wall time, as in 10 min."),
    KEY("points", WHOLE, "Stop after about this many points."),
    KEY("seed", WHOLE, "The random seed; by default 1."),
    KEY("threads", WHOLE, "By default 0, which is every core."),
    KEY("aim", CHOICE(fks_aim_names), "The bins whose errors the sampling makes least."),
    KEY("checkpoint", FORM(.scalars = FKS_TAKES_NUMBER, .choices = fks_boolean_names),
        "The time between checkpoints, or off; by default 60 s."),
    KEY("warm_up", TEXT, "The folder of a run whose warm-up is taken over."),
    {0},
};

#define TITLE KEY("title", TEXT, "A heading for the report.", .read = fks_read_title_section)
#define DERIVED                                                                                              \
  KEY("derived", NAMED(FORM(.scalars = FKS_TAKES_TEXT, .keys = fks_derived_keys)),                           \
      "Ratios and other arithmetic on histograms, under names of your own.",                                 \
      .read = fks_read_derived_section)

static const fks_key sections[] = {
    TITLE,
    KEY("beams", FORM(.items = MAPPING(fks_beam_keys), .length = 2), "The first travels along +z.",
        .required = true, .read = fks_read_beams_section),
    KEY("process", &process, "What is computed, and to which order.", .required = true,
        .read = fks_read_process_section),
    KEY("couplings", SECTION(fks_couplings_keys), "Couplings, masses and flavours.",
        .read = fks_read_couplings_section),
    KEY("loops", SECTION(fks_loops_keys), "One-loop terms from another program, through BLHA2.",
        .read = fks_read_loops_section),
    KEY("define", NAMED(TEXT), "Your own names for expressions.", .read = fks_read_define_section),
    KEY("scale", &scale, "One expression for both scales, or {mu_r, mu_f}.", .read = fks_read_scale_section),
    KEY("variations", SECTION(fks_variations_keys), "Other scales, PDFs and couplings, in the same run.",
        .read = fks_read_variations_section),
    KEY("split", CHOICE(fks_split_names), "Also give each bin by its initial partons.",
        .read = fks_read_split_section),
    KEY("generation", SECTION(fks_generation_keys), "Lower bounds on the partons; by default they are found.",
        .read = fks_read_generation_section),
    KEY("jets", NAMED(MAPPING(fks_jet_keys)), "Jet definitions, under names of your own.",
        .read = fks_read_jets_section),
    KEY("subtraction", SECTION(fks_subtraction_keys), "The method's parameters.",
        .read = fks_read_subtraction_section),
    KEY("cut", TEXT, "A condition on the events of every histogram.", .read = fks_read_cut_section),
    KEY("histograms", FORM(.named = SECTION(fks_histogram_keys)),
        "What to predict, under names of your own. Each bin holds its cross section, in pb.",
        .required = true, .read = fks_read_histograms_section),
    KEY("isolation", SECTION(fks_isolation_keys), "The smooth cone that isolates photons.",
        .read = fks_read_isolation_section),
    DERIVED,
    KEY("luminosity", TEXT, "As in 10 /fb: adds the expected counts.", .read = fks_read_luminosity_section),
    KEY("formats", CHOICES(fks_format_choices), "Further files of the result.",
        .read = fks_read_formats_section),
    KEY("events",
        FORM(.scalars = FKS_TAKES_NULL, .choices = fks_event_format_names,
             .items = CHOICE(fks_event_format_names), .keys = fks_events_keys),
        "Files of weighted events, or your own analysis as a plug-in.", .read = fks_read_events_section),
    KEY("grids",
        FORM(.scalars = FKS_TAKES_NULL | FKS_TAKES_TEXT, .choices = fks_boolean_names, .items = TEXT,
             .keys = fks_grids_keys),
        "Interpolation grids: true, or the names of histograms.", .read = fks_read_grids_section),
    KEY("run", SECTION(fks_run_keys), "The run stops at the first limit that it meets.",
        .read = fks_read_run_section),
    {0},
};

const fks_form fks_card_form = {.keys = sections};

const fks_key fks_derive_card_keys[] = {DERIVED, TITLE, {0}};
