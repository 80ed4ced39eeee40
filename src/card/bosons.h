/* The colourless particles that a process makes beside its jets. docs/bosons.md is their manual. */
#pragma once

#include "card/expression.h"
#include "process/flavours.h"

typedef enum {
  FKS_BOSONS_NONE,
  FKS_BOSONS_Z, /* with the virtual photon */
  FKS_BOSONS_W_PLUS,
  FKS_BOSONS_W_MINUS,
  FKS_BOSONS_PHOTON,
  FKS_BOSONS_TWO_PHOTONS,
} fks_boson_set;

static inline bool fks_is_w(fks_boson_set bosons) {
  return bosons == FKS_BOSONS_W_PLUS || bosons == FKS_BOSONS_W_MINUS;
}

static inline bool fks_gives_leptons(fks_boson_set bosons) {
  return bosons == FKS_BOSONS_Z || fks_is_w(bosons);
}

static inline int fks_count_photons(fks_boson_set bosons) {
  return bosons == FKS_BOSONS_TWO_PHOTONS ? 2 : bosons == FKS_BOSONS_PHOTON;
}

/* The photons, or the lepton and the antilepton. */
fks_colourless fks_colourless_of(fks_boson_set bosons);

/* "Z", "W+", "2 photons" and so on; NULL for none. */
const char *fks_bosons_in_words(fks_boson_set bosons);

/* The item of `process.bosons` with this index, or NULL beyond the last. */
const char *fks_name_of_boson(fks_boson_set bosons, int index);

/* Frixione's smooth cone, hep-ph/9801442, around each photon. `r` is 0 in a card without photons. */
typedef struct {
  double r, epsilon, n;
  double fixed_r;        /* of the hybrid's fixed cone, or 0 */
  fks_expression et_max; /* within that; its only variable is the photon's pt */
  const char *place;
} fks_isolation_card;
