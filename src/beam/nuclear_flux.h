/* The flux of a nucleus with a form factor or a class of neutrons. Against partons it is the effective flux
 * of arXiv:2404.09731, the mean over the target's nucleons of the photons at each:
 *
 *   f(y) = int d2r n(y, r) int d2s T(s) chance(|r - s|),
 *
 * with the target's thickness T of norm 1, n of beam/field.h and the chance of beam/passage.h. In the
 * two-photon geometry it has all photons, and that chance is in beam/survival.h. */
#pragma once

#include "beam/curve.h"
#include "card/card.h"

/* A point charge has its closed form, unless neutrons are asked for here. */
static inline bool fks_needs_quadrature(const fks_card *card, const fks_flux *flux) {
  return flux->woods_saxon || (flux->neutrons != FKS_NEUTRONS_ANY && !card->two_photon_geometry);
}

/* ln(y f) against ln y, from y = 1e-20. */
fksjet_status fks_tabulate_nuclear_flux(const fks_card *card, int side, fks_arena *arena, fks_curve *curve,
                                        fksjet_error *error);
