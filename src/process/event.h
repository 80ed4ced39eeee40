/* What the analysis sees of a point. */
#pragma once

#include "base/particles.h"
#include "simd/momentum.h"

/* Massless final-state partons, in the process's frame (process/process.h). In each of those the
 * first beam's side is +z: in the Breit frame the hadron keeps its direction. */
typedef struct {
  vmomentum partons[FKS_MAX_PARTONS];
  vreal y_photon; /* of the first beam that is a photon; 1 if it is monochromatic */
  /* DIS only. The laboratory momentum of p is p.e to_lab[0] + p.x to_lab[1] + ... + p.z to_lab[3]. */
  vreal q2, x_bj, y_bj;
  vmomentum to_lab[4];
  vmomentum colourless[FKS_MAX_COLOURLESS]; /* the photons, or the lepton and the antilepton; not in DIS */
  vreal y_second_beam;                      /* as y_photon, if the second beam is a photon */
  vreal x_pom;
  vreal direction; /* -1 in a mirrored process, else 1 */
  /* For an analysis by halves: a transverse direction, or 0. The entries of the jets on its side count twice,
   * and those of the other jets not at all. */
  vreal half_x, half_y;
} fks_event;
