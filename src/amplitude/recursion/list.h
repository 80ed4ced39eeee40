/* A list of subprocesses, sorted into groups that differ only in the flavours of their quarks. */
#pragma once

#include "amplitude/amplitudes.h"
#include "amplitude/recursion/polarised.h"
#include "amplitude/recursion/process.h"

/* To the photon, and to the Z or the W by helicity: positive first, for the outgoing particle. */
typedef struct {
  double charge, heavy[2];
} fks_fermion_couplings;

/* A member may stand as its charge conjugate, whose quarks then have the couplings of the other helicity. */
typedef struct {
  int subprocess;
  uint32_t pairings; /* bit i: pairing i of the process joins equal flavours, but for the line of a W */
  uint32_t carriers[FKS_MAX_LINES]; /* the pairings in which a quark's line takes bosons: all, but for a W */
  fks_fermion_couplings quarks[FKS_MAX_LINES];
} fks_bg_group_member;

typedef struct fks_bcfw_group fks_bcfw_group;

typedef struct {
  const fks_bg_process *process;
  int legs[FKS_MAX_LEGS]; /* where each leg of the process is in fks_kinematics */
  double average;         /* over the initial states */
  uint32_t pairings;      /* of any member */
  bool left_handed;       /* there is a W, and no member is conjugated */
  int n_members;
  fks_bg_group_member *members;
  const fks_bcfw_group *on_shell; /* NULL where the currents are summed */
} fks_bg_group;

typedef struct {
  fks_amplitudes base;
  fks_model model;       /* with a Z or a W only where there is a lepton current */
  fks_leg_set legs;      /* all; the lepton current counts as its first leg */
  fks_leg_set polarised; /* as in the request */
  int leptons[2];        /* the momenta that count as an outgoing lepton and antilepton, or -1 */
  fks_fermion_couplings lepton;
  int n_groups;
  fks_bg_group *groups;
} fks_recursion_list;

typedef struct fks_recursion_cache fks_recursion_cache;

/* Fills all but `base`. */
fksjet_status fks_recursion_list_init(fks_recursion_list *list, const fks_amplitude_request *request,
                                      fks_recursion_cache *cache, fks_arena *arena, fksjet_error *error);

/* Leg i of the content is leg legs[i] of the kinematics. */
fks_polarised fks_polarised_legs(const fks_recursion_list *list, const fks_content *content, const int *legs);
