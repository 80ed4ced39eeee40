/* What a Born phase space is made of. */
#pragma once

#include "card/card.h"

/* What a beam brings into the hard process. */
typedef enum { FKS_SIDE_PARTON, FKS_SIDE_PHOTON, FKS_SIDE_LEPTON } fks_side;

typedef struct {
  const fks_card *card;
  fks_side side[2];
  int n_partons;
  /* Transverse momenta are drawn evenly in their logarithm above these, and evenly below, down to
   * zero. They affect the variance alone. */
  double pt_knee;  /* of two partons */
  double kt_knee;  /* of more, to the beams and to each other */
  bool unshuffled; /* the partons stay in the order in which they are drawn; no cross section is of such
                      points */
} fks_space;

/* Whether hardness means pT and distance means rapidity and azimuth. Otherwise, in annihilation and
 * in inclusive DIS, a Born parton may lie along the z axis, and they mean energy and angle. */
static inline bool fks_is_cylindrical(const fks_card *card) {
  return card->collision != FKS_COLLISION_ANNIHILATION && card->process.jets > 1;
}

static inline int fks_count_sides(const fks_side side[2], fks_side kind) {
  return (side[0] == kind) + (side[1] == kind);
}

/* In DIS. */
static inline int fks_hadron_side(const fks_card *card) {
  return card->beams[0].kind == FKS_BEAM_LEPTON;
}
