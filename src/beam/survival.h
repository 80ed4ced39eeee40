/* The luminosity of two hadrons' photons is the product of their fluxes times the chance S(y1, y2) that the
 * hadrons pass without touching. With n(y, b) the photons per area at a distance b from their source,
 *
 *   S = int d2b1 d2b2 n1 n2 chance(|b1 - b2|) / (int d2b1 n1  int d2b2 n2),
 *
 * with n of beam/field.h and the chance of beam/passage.h, which also selects a class of neutrons. */
#pragma once

#include "beam/beams.h"

/* Knots lie evenly in ln(1 - ln y), from y = 1 to below 1e-20. */
enum { FKS_SURVIVAL_KNOTS = 98 };
#define FKS_SURVIVAL_STEP 0.04

struct fks_survival {
  double at[FKS_SURVIVAL_KNOTS][FKS_SURVIVAL_KNOTS]; /* by the first beam's knot, then the second's */
};

/* Leaves *survival NULL unless the card has the two-photon geometry. */
fksjet_status fks_survival_tabulate(const fks_card *card, fks_arena *arena, const fks_survival **survival,
                                    fksjet_error *error);
