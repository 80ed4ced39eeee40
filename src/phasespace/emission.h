/* Maps from a Born point to one with the further parton i of a sector. Its variables are those of eqs. (A.2)
 * and (A.10): an energy fraction xi, u = (1 - y) / 2 = sin^2(theta / 2) for its angle to the emitter, and an
 * azimuth about the emitter. Each map reaches every point of the larger space once, and leaves the Born
 * momenta as they are in the soft and in the collinear limit. */
#pragma once

#include "phasespace/point.h"
#include "process/sector.h"
#include "simd/packs.h"

typedef struct {
  vreal xi; /* in the collinear limit, parton i's share of the momentum before the splitting */
  vreal u;
  vreal azimuth; /* in turns */
} fks_emission_variables;

typedef struct {
  /* 8 pi^2 times the ratio of the two phase spaces with their fluxes, per unit of each variable. */
  vreal jacobian;
  vmomentum transverse;     /* the unit vector at this azimuth */
  vmomentum soft_direction; /* of parton i as xi -> 0 */
  vreal soft_energy;        /* its energy over xi in that limit */
  vreal emitter_energy;     /* the same as u -> 0 too */
  vreal kt2_per_u;          /* from a beam: kT^2 / u as u -> 0 */
} fks_emission;

/* One pack's part. The maps take a list of them (simd/packs.h). */
typedef struct {
  fks_emission_variables variables;
  const fks_frame *frame;
  const fks_point *born;
  fks_point *real;
  fks_emission *emission;
} fks_emission_pack;

/* From the parton of a beam, whose x grows by 1 / (1 - xi); the caller sets real->log_x[j]. The
 * other beam and the mass of the recoiling legs stay the same. */
void fks_emit_from_beam(const fks_sector *sector, int count, const fks_emission_pack *packs);

/* From an outgoing parton or photon. `real` may be `born` if parton i is the last leg. */
void fks_emit_from_parton(const fks_process *process, const fks_sector *sector, int count,
                          const fks_emission_pack *packs);
