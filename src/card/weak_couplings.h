/* The electroweak parameters that a process takes from the card's `couplings`. */
#pragma once

#include "card/card.h"

typedef struct {
  double alpha_em, sin2_theta_w;
} fks_weak_couplings;

static inline bool fks_has_w(const fks_process_card *process) {
  return process->w_exchange;
}

/* Whether its rate is a matter of G_F. A Z that is exchanged with a lepton beam keeps the plain defaults. */
static inline bool fks_is_weak(const fks_process_card *process) {
  return process->w_exchange || process->bosons == FKS_BOSONS_Z;
}

fks_weak_couplings fks_weak_couplings_of(const fks_couplings_card *couplings,
                                         const fks_process_card *process);
