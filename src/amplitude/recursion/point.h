/* What the groups of a list share at one set of momenta: spinors and propagators. */
#pragma once

#include "amplitude/recursion/list.h"
#include "amplitude/recursion/wave_functions.h"

typedef struct {
  vspinor spinors[FKS_MAX_MOMENTA];
  vreal inverse_q2;     /* of the lepton current */
  vcomplex heavy_ratio; /* the Z's or the W's propagator over the photon's */
  const fks_recursion_list *list;
  const fks_kinematics *kinematics;
  vpropagator *propagators;
  bool known[FKS_LEG_SETS]; /* which of those have been computed */
} fks_bg_point;

enum { FKS_BG_POINT_SCRATCH = FKS_LEG_SETS * sizeof(vpropagator) / sizeof(vreal) };

/* Takes FKS_BG_POINT_SCRATCH vectors of scratch. */
void fks_bg_point_init(fks_bg_point *point, const fks_recursion_list *list, const fks_kinematics *kinematics,
                       vreal *scratch);

/* In these, leg i of the content is leg legs[i] of the kinematics. */
void fks_bg_point_load_fermions(const fks_bg_point *point, const fks_content *content, const int *legs,
                                vreal *work);
void fks_bg_point_load_vectors(const fks_bg_point *point, const fks_content *content, const int *legs,
                               vreal *work);
void fks_bg_point_find_propagators(fks_bg_point *point, const fks_bg_program *program, const int *legs,
                                   const vpropagator **of_set);

static inline vgluon_states *fks_states_in(vreal *work, int leg) {
  return (vgluon_states *)(work + fks_state_offset(leg, false));
}
