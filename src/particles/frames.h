/* The frame in which the card's analysis sees an event, from the event's own leptons. */
#pragma once

#include "particles/particle.h"
#include "process/process.h"

typedef struct {
  fks_four_vector axes[4]; /* its t, x, y and z in the laboratory */
  fks_four_vector leptons[FKS_MAX_COLOURLESS];
  double q2, x_bj, y_bj, hadron_sign; /* of DIS; the last is that of the hadron's pz */
} fks_setting;

/* The scattered lepton of DIS, or those of a boson. */
static inline int fks_count_leptons(const fks_process *process) {
  return fks_count_legs(process->legs.colourless);
}

/* False if the lepton of DIS has not been scattered. */
bool fks_find_setting(const fks_process *process, const fks_four_vector *leptons, fks_setting *setting);

fks_four_vector fks_seen_in(const fks_setting *setting, fks_four_vector in_laboratory);
