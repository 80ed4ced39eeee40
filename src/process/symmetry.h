/* Which renamings of the quarks' flavours leave a process's amplitudes as they are, and which final states
 * an initial one can have. */
#pragma once

#include "process/process.h"

/* Flavours of one family can be exchanged. A photon or a Z sees the charge, and a W only its own two. */
static inline int fks_flavour_family(const fks_process *process, int flavour) {
  if (process->model.w_exchange)
    return flavour <= FKS_UP ? flavour : 0;
  return process->alpha_power > 0 ? flavour % 2 : 0;
}

/* Whether all quarks and antiquarks can be exchanged too. */
static inline bool fks_is_even_in_charge(const fks_process *process) {
  return !fks_is_chiral(&process->model);
}

/* Quarks less antiquarks of each flavour, in the final state. */
typedef struct {
  int of[FKS_MAX_FLAVOURS + 1];
  int n_partons; /* that it takes to carry them */
} fks_net_flavours;

fks_net_flavours fks_net_flavours_from(const fks_process *process, int pdg0, int pdg1);

enum { FKS_MAX_FLAVOURS_OF_LEG = 2 * FKS_MAX_FLAVOURS + 1 };
