/* What a Born phase space is made of. */
#pragma once

#include "process/process.h"

typedef struct {
  const fks_process *process;
  fks_legs legs; /* the process's, but for a photon that has split */
  /* Transverse momenta are drawn evenly in their logarithm above these, and evenly below, down to
   * zero. They affect the variance alone. */
  double pt_knee;                   /* of two partons */
  double kt_knee;                   /* of more, or of any beside bosons, to the beams and to each other */
  const struct fks_edge_map *edges; /* that Q^2 is drawn towards, or NULL */
  bool unresolved;                  /* two partons of DIS are wanted at every pT, and have no knee */
  bool unshuffled; /* the partons stay in the order in which they are drawn; no cross section is of such
                      points */
} fks_space;
