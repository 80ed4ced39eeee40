/* The planar colour flows of a subprocess, and their shares of its tree at leading colour: the squares of the
 * amplitudes that multiply each flow when the gluons are those of U(N), summed over helicities. */
#pragma once

#include "amplitude/recursion/recursion.h"

enum { FKS_MOST_PLANAR_PARTONS = 6, FKS_MOST_PLANAR_FLOWS = 120 };

/* By leg, as in a Les Houches event: from 1 up, or 0 for none. A quark has a colour and an antiquark an
 * anticolour, whether it comes in or goes out. */
typedef struct {
  int colour[FKS_MAX_LEGS], anticolour[FKS_MAX_LEGS];
} fks_colour_tags;

/* Read-only once made. */
typedef struct {
  int n_flows;
  int n_tags; /* the highest tag of each flow */
  const fks_colour_tags *tags;
  int scratch_size; /* in vectors */
} fks_planar_flows;

/* For one subprocess of an unpolarised request. `cache` may be NULL, but then nothing is shared. */
fksjet_status fks_planar_flows_new(const fks_amplitude_request *request, int subprocess,
                                   fks_recursion_cache *cache, fks_arena *arena,
                                   const fks_planar_flows **flows, fksjet_error *error);

/* One share for each flow. They add up to 1, or are all 0 where the tree vanishes. */
void fks_planar_shares(const fks_planar_flows *flows, const fks_kinematics *kinematics, vreal *scratch,
                       vreal *shares);
