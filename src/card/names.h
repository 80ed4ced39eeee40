/* The card's words for its choices. */
#pragma once

#include <stddef.h>

#include "card/card.h"

/* A table of these ends with a NULL name. A value's first name is its own; later ones are accepted too. */
typedef struct {
  const char *name;
  int value;
} fks_name;

extern const fks_name fks_algorithm_names[]; /* fks_jet_algorithm */
extern const fks_name fks_scheme_names[];    /* fks_photon_scheme */
extern const fks_name fks_flux_names[];      /* fks_flux_kind; both of a lepton's are "ww" */
extern const fks_name fks_partition_names[]; /* fks_partition_kind */
extern const fks_name fks_aim_names[];       /* fks_aim */
extern const fks_name fks_boolean_names[];

/* NULL for a value that has none: FKS_FLUX_NONE, FKS_SCHEME_UNSTATED and FKS_AIM_BY_LIMITS. */
const char *fks_name_of(const fks_name *names, int value);

/* One sentence, such as "Anti-kt jets with R = 0.4 and four-vector recombination, kept if pt > 20."
 * NULL when memory runs out. */
const char *fks_describe_jets(const fks_jet_card *jets, fks_arena *arena);
