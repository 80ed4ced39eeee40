/* A subprocess with all its particles crossed to outgoing and sorted into slots: the partons in the
 * order of their legs, then the photons or the two leptons. */
#pragma once

#include "amplitude/amplitudes.h"

enum { FKS_MAX_SLOTS = 6 };

/* What all subprocesses of a list have in common. */
typedef struct {
  int n_partons, n_photons, n_leptons;
  int leg[FKS_MAX_SLOTS];     /* in fks_kinematics */
  double sign[FKS_MAX_SLOTS]; /* of the energy: -1 for an incoming leg */
  int pdg[FKS_MAX_SLOTS];     /* 0 for a parton */
  unsigned polarised;         /* a bit for each slot */
  bool charged;               /* the leptons come from a W */
} fks_slots;

typedef struct {
  int pdg[FKS_MAX_SLOTS];
  double average; /* 1 / the initial spins and colours */
  int n_lines, n_gluons;
  /* Slots. Line n joins quark[n] and antiquark[n], which have one flavour unless a W is on it, as on line 0.
   */
  int quark[2], antiquark[2], gluon[FKS_MAX_SLOTS];
  bool identical; /* the two quarks, or the two antiquarks, have the same flavour */
} fks_crossed;

/* False if there are more particles than slots, or if one is out of place. */
bool fks_find_slots(const fks_amplitude_request *request, fks_slots *slots);

/* False if the subprocess does not fit the slots, or has no tree. */
bool fks_cross(const fks_slots *slots, const fks_flavours *flavours, fks_crossed *crossed);

static inline int fks_slot_of(const fks_slots *slots, int leg) {
  int slot = 0;
  while (slot < FKS_MAX_SLOTS - 1 && slots->leg[slot] != leg)
    slot++;
  return slot;
}

/* Numbers the pairs of slots from 0: (0, 1), (0, 2), (1, 2), (0, 3) and so on. */
static inline int fks_pair(int i, int j) {
  return i < j ? j * (j - 1) / 2 + i : i * (i - 1) / 2 + j;
}

/* Four things, numbered from 0, split into two pairs in three ways. This is the one that joins i and j. */
static inline int fks_pairing_index(int i, int j) {
  return (i ^ j) - 1;
}

/* Pairing p is (0, p + 1) and (fks_other_pair(p, 0), fks_other_pair(p, 1)), in rising order. */
static inline int fks_other_pair(int pairing, int member) {
  return member ? (pairing == 2 ? 2 : 3) : (pairing == 0 ? 2 : 1);
}

/* The pairing of the four (anti)quarks that joins the slots i and j. */
int fks_quark_pairing(const fks_crossed *crossed, int i, int j);
