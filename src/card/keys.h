/* The card's keys, and the forms of their values. The readers accept no others, and the card's JSON Schema
 * (card/schema.h) is made from the same tables. */
#pragma once

#include "card/names.h"
#include "card/reader.h"

enum { FKS_TAKES_NULL = 1, FKS_TAKES_WHOLE = 2, FKS_TAKES_NUMBER = 4, FKS_TAKES_TEXT = 8 };

/* A value may have any of the forms that are set here. Ranges and relations are left to the readers. */
typedef struct fks_form {
  const char *name; /* of one that is large and shared, or holds itself */
  unsigned scalars;
  const fks_name *choices;
  const struct fks_key *keys;
  const char *kind_key;         /* the first of `keys`, if its choice is the kind that they go by */
  const struct fks_form *named; /* a mapping from names of the user's to these */
  const struct fks_form *items; /* a list of these */
  int length;                   /* of that list; 0 for any */
} fks_form;

/* A table of these ends with a NULL name. */
typedef struct fks_key {
  const char *name;
  const fks_form *form;
  const char *meaning;
  bool required;
  unsigned kinds; /* bit k is set if a mapping of kind k has this key; 0 for all kinds */
  fksjet_status (*read)(fks_reader *, const fks_yaml *); /* of a section */
} fks_key;

static inline bool fks_kind_has_key(int kind, const fks_key *key) {
  return !key->kinds || key->kinds >> kind & 1;
}

/* The kinds of `fks_range_keys`. */
enum { FKS_EVEN_BINS, FKS_EVEN_POINTS, FKS_BINS_OF_TABLE, FKS_POINTS_OF_TABLE };

/* Its keys are the sections, in the order of reading. */
extern const fks_form fks_card_form;

extern const fks_key fks_beam_keys[], fks_flux_keys[], fks_reggeon_keys[], fks_process_keys[], fks_gap_keys[],
    fks_couplings_keys[], fks_running_keys[], fks_loops_keys[], fks_scale_keys[], fks_variations_keys[],
    fks_offset_keys[], fks_generation_keys[], fks_jet_keys[], fks_soft_drop_keys[], fks_subtraction_keys[],
    fks_partition_keys[], fks_histogram_keys[], fks_range_keys[], fks_data_keys[], fks_correction_keys[],
    fks_matrix_keys[], fks_label_keys[], fks_isolation_keys[], fks_fixed_cone_keys[], fks_derived_keys[],
    fks_events_keys[], fks_grids_keys[], fks_run_keys[], fks_derive_card_keys[];

/* Beside those of card/names.h. Each stands with its reader. */
extern const fks_name fks_particle_names[], fks_rest_names[], fks_form_factor_names[], fks_glauber_names[],
    fks_neutron_names[], fks_order_choices[], fks_component_names[], fks_exchange_names[], fks_boson_names[],
    fks_spin_names[], fks_per_names[], fks_direction_names[], fks_provider_names[], fks_scale_count_names[],
    fks_varied_set_names[], fks_split_names[], fks_recombination_names[], fks_frame_names[], fks_wta_names[],
    fks_grooming_names[], fks_method_names[], fks_partition_choices[], fks_pair_names[],
    fks_normalise_names[], fks_values_names[], fks_ratio_scale_names[], fks_format_choices[],
    fks_event_format_names[], fks_sampling_names[];
