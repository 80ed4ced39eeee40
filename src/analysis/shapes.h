/* Event shapes of n massless partons. docs/analysis.md defines them. */
#pragma once

#include "simd/momentum.h"

typedef struct {
  vreal thrust;
  vmomentum axis; /* the partons' momenta summed with signs, and their total energy */
} fks_thrust;

/* Of the two hemispheres about the thrust axis. */
typedef struct {
  vreal larger, smaller;
} fks_hemispheres;

vreal fks_transverse_thrust(int n, const vmomentum *partons, vreal ht);
void fks_find_thrust(int n, const vmomentum *partons, fks_thrust *thrust);
fks_hemispheres fks_jet_masses(int n, const vmomentum *partons, const fks_thrust *thrust);
fks_hemispheres fks_broadenings(int n, const vmomentum *partons, const fks_thrust *thrust);
vreal fks_c_parameter(int n, const vmomentum *partons);
vreal fks_d_parameter(int n, const vmomentum *partons);
