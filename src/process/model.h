#pragma once

#include <stdbool.h>

/* Between a lepton current and the quarks there is a photon, a photon and a Z, or a W alone. The W joins the
 * flavours FKS_UP and FKS_DOWN and no others, with a CKM element of 1: they stand for any pair, and the
 * channels' factors sum over the pairs (process/channel.h). */
typedef struct {
  int flavours; /* massless quarks in loops */
  bool z_exchange;
  double z_mass, z_width, sin2_theta_w;
  bool w_exchange;
  double w_mass, w_width;
} fks_model;

/* The squared moduli, by the generations of the up and of the down quark. */
typedef struct {
  double squared[3][3];
} fks_ckm;

/* Whether the lepton current tells left from right. */
static inline bool fks_is_chiral(const fks_model *model) {
  return model->z_exchange || model->w_exchange;
}
