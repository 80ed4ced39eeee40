/* PDG codes, charges and SU(3) constants. */
#pragma once

#include <stdbool.h>
#include <stdlib.h>

enum { FKS_DOWN = 1, FKS_UP = 2, FKS_ELECTRON = 11, FKS_MUON = 13, FKS_GLUON = 21, FKS_PHOTON = 22 };

enum {
  FKS_MAX_FLAVOURS = 6,
  FKS_MAX_PARTONS = 6,                /* in the final state, radiation included */
  FKS_MAX_LEGS = FKS_MAX_PARTONS + 2, /* legs 0 and 1 are incoming */
  FKS_MAX_COLOURLESS = 2,             /* outgoing leptons or photons */
};

#define FKS_NC 3.0
#define FKS_CA 3.0
#define FKS_CF (4.0 / 3.0)
#define FKS_TF 0.5

static inline bool fks_is_quark(int pdg) {
  return pdg != 0 && abs(pdg) <= FKS_MAX_FLAVOURS;
}

static inline bool fks_is_parton(int pdg) {
  return pdg == FKS_GLUON || fks_is_quark(pdg);
}

/* A charged one. */
static inline bool fks_is_lepton(int pdg) {
  return abs(pdg) == FKS_ELECTRON || abs(pdg) == FKS_MUON;
}

static inline bool fks_is_neutrino(int pdg) {
  return abs(pdg) == FKS_ELECTRON + 1 || abs(pdg) == FKS_MUON + 1;
}

/* What a charged lepton becomes at a W. */
static inline int fks_neutrino_of(int lepton) {
  return lepton > 0 ? lepton + 1 : lepton - 1;
}

/* In GeV; 0 for anything but a charged lepton. */
static inline double fks_lepton_mass(int pdg) {
  return abs(pdg) == FKS_ELECTRON ? 0.51099895e-3 : abs(pdg) == FKS_MUON ? 0.1056583755 : 0;
}

static inline int fks_antiparticle(int pdg) {
  return pdg == FKS_GLUON || pdg == FKS_PHOTON ? pdg : -pdg;
}

/* In units of the positron's. */
static inline double fks_charge(int pdg) {
  double of_particle = fks_is_lepton(pdg) ? -1 : !fks_is_quark(pdg) ? 0 : pdg % 2 ? -1.0 / 3 : 2.0 / 3;
  return pdg < 0 ? -of_particle : of_particle;
}

/* C(a), which vanishes for a photon or a lepton. */
static inline double fks_casimir(int pdg) {
  return pdg == FKS_GLUON ? FKS_CA : fks_is_quark(pdg) ? FKS_CF : 0;
}

/* gamma(a), which vanishes likewise. The gluon's is also the coefficient of the running of alpha_s, in
 * units of alpha_s / 2 pi. */
static inline double fks_gamma(int pdg, int flavours) {
  return pdg == FKS_GLUON ? (11 * FKS_CA - 4 * FKS_TF * flavours) / 6 : fks_is_quark(pdg) ? 1.5 * FKS_CF : 0;
}
