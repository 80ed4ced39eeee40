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

/* What a parton is called in the amplitudes when the W joins these two flavours. The others keep their order.
 */
static inline int fks_as_seen_by_w(int pdg, int up, int down) {
  if (!fks_is_quark(pdg))
    return pdg;
  int f = abs(pdg), seen = f == up ? FKS_UP : f == down ? FKS_DOWN : FKS_UP + f - (f > up) - (f > down);
  return pdg > 0 ? seen : -seen;
}

/* Quarks less antiquarks of each flavour, in the final state. */
typedef struct {
  int of[FKS_MAX_FLAVOURS + 1];
  int n_partons; /* that it takes to carry them */
} fks_net_flavours;

fks_net_flavours fks_net_flavours_from(const fks_process *process, int pdg0, int pdg1);

enum { FKS_MAX_FLAVOURS_OF_LEG = 2 * FKS_MAX_FLAVOURS + 1 };
