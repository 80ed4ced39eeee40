/* The photon fluxes that have no closed form in lanes: a nucleus's and the user's table. */
#pragma once

#include "beam/beams.h"
#include "beam/curve.h"

/* In each cell of ln y, y f(y) = exp(curve) + y (line[0] + line[1] y). The line serves where a
 * table has a zero. */
struct fks_flux_table {
  fks_curve curve;
  const fks_cubic *lines; /* NULL for a nucleus */
};

/* Leaves *table NULL for a flux in closed form. */
fksjet_status fks_flux_tabulate(const fks_card *card, int side, fks_arena *arena,
                                const fks_flux_table **table, fksjet_error *error);
