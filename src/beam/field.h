/* Where a hadron's photons are. With omega = y m, their number per area at a distance b from it is
 *
 *   y n(y, b) = (Z^2 alpha / pi^2) E^2,   E = int dk k^2 J1(k b) F(t) / t,   t = k^2 + omega^2.
 *
 * A point charge has F = 1, and is seen from beyond b_min. Lengths are in fm. */
#pragma once

#include "beam/curve.h"
#include "beam/woods_saxon.h"
#include "card/card.h"

typedef struct {
  const fks_flux *flux;
  int count;             /* of the nodes in b, which reach as far as any photon with y > 1e-20 */
  int n_near;            /* the first ones, which lie closely enough to resolve the other beam's size */
  fks_panel_node *nodes; /* ascending */
  fks_curve k0, x_k1;    /* e^x K0 and e^x x K1, against ln x */
  int n_inside;          /* the first nodes, which feel a Woods-Saxon form factor */
  fks_wave_numbers k;
  double *bessel, *spectrum; /* J1(k b) by node and wave number; room for one row */
} fks_photon_field;

static inline fks_shape fks_shape_of(const fks_flux *flux) {
  return flux->woods_saxon ? (fks_shape){flux->radius, flux->skin} : (fks_shape){0, 0};
}

/* Of a flux of the kind FKS_FLUX_PROTON or FKS_FLUX_NUCLEUS. */
fksjet_status fks_photon_field_new(const fks_flux *flux, fks_arena *arena, fks_photon_field *field,
                                   fksjet_error *error);

/* b E^2 db at each node. Their sum is y f(y) in units of 2 Z^2 alpha / pi. */
void fks_photons_of_field(const fks_photon_field *field, double y, double *photons);
