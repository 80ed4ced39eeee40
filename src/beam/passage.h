/* The chance that two beams which pass at a distance b miss each other, and emit the card's class of
 * neutrons. Lengths are in fm. */
#pragma once

#include "beam/curve.h"
#include "beam/woods_saxon.h"
#include "card/card.h"

typedef struct {
  double reach;      /* the two radii, or b_min */
  bool sharp;        /* the beams touch exactly within it; otherwise with Glauber's chance */
  fks_curve opacity; /* minus the logarithm of that chance, against b */
  fks_profile other; /* the other beam; a point with a sharp edge */
  fks_neutrons neutrons;
  bool target_breaks;    /* in the hard collision itself */
  fks_curve absorbed[2]; /* b^2 times the photons that the source and the other beam absorb, against ln b */
  fks_panel_rule rule;
} fks_passage;

/* `side` has a nucleus's flux. */
fksjet_status fks_passage_new(const fks_card *card, int side, fks_arena *arena, fks_passage *passage,
                              fksjet_error *error);

double fks_passage_chance(const fks_passage *passage, double b);

/* Its mean over the angle between two vectors of these lengths, whose difference is b. */
double fks_passage_around(const fks_passage *passage, double one, double other);
