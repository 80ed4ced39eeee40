/* The external particles of an event. Every array of momenta or flavours is indexed by leg. */
#pragma once

#include "base/particles.h"

/* The two beams' legs come first, then the outgoing partons, then whatever has no colour: the lepton
 * of DIS, one or two photons, or a lepton and an antilepton in this order. A neutrino is a lepton here. */
enum { FKS_FIRST_OUTGOING = 2, FKS_MAX_MOMENTA = FKS_MAX_LEGS + 1 };

typedef enum { FKS_LEG_PARTON, FKS_LEG_PHOTON, FKS_LEG_LEPTON } fks_leg_kind;

typedef struct {
  fks_leg_kind kind;
  int pdg;        /* 0 for a parton, whose flavours are summed */
  bool spectator; /* it leaves with the same momentum whatever is emitted, as the lepton of DIS does */
  bool polarised; /* of an incoming leg: half the difference of its helicities is meant, not their mean */
} fks_leg;

/* A bit for each leg. */
typedef unsigned fks_leg_set;

#define FKS_FOR_EACH_LEG(leg, set)                                                                           \
  for (int leg##_rest = (int)(set), (leg); leg##_rest && ((leg) = __builtin_ctz(leg##_rest), true);          \
       leg##_rest &= leg##_rest - 1)

static inline fks_leg_set fks_only_leg(int leg) {
  return 1u << leg;
}

static inline bool fks_has_leg(fks_leg_set set, int leg) {
  return set >> leg & 1;
}

static inline int fks_count_legs(fks_leg_set set) {
  return __builtin_popcount(set);
}

static inline bool fks_is_incoming(int leg) {
  return leg < FKS_FIRST_OUTGOING;
}

typedef struct {
  int count;
  fks_leg at[FKS_MAX_MOMENTA];
  /* The rest follows from those. */
  int n_partons, n_recoiling; /* the sizes of the next two */
  fks_leg_set partons;        /* the outgoing ones */
  fks_leg_set recoiling;      /* the outgoing legs but the spectators, which come last */
  fks_leg_set coloured;       /* incoming or outgoing */
  fks_leg_set colourless;     /* the outgoing ones */
  fks_leg_set photons;        /* the outgoing ones */
  fks_leg_set polarised;
} fks_legs;

/* Appends a leg. Legs start as {0}. */
void fks_add_leg(fks_legs *legs, fks_leg leg);

/* With one more parton, after the others. */
fks_legs fks_legs_with_emission(const fks_legs *born);

/* With a parton in place of a beam's photon, which has split. */
fks_legs fks_legs_with_parton_from(const fks_legs *legs, int side);

/* The leg after the last parton. */
static inline int fks_end_of_partons(const fks_legs *legs) {
  return FKS_FIRST_OUTGOING + legs->n_partons;
}

static inline int fks_count_incoming(const fks_legs *legs, fks_leg_kind kind) {
  return (legs->at[0].kind == kind) + (legs->at[1].kind == kind);
}

/* Of the squared tree amplitude. */
static inline int fks_alpha_s_power_of(const fks_legs *legs) {
  return fks_count_legs(legs->coloured) - 2;
}

/* One massless leg has no rest frame, and nothing beside it that could take a recoil. */
static inline bool fks_recoils_alone(const fks_legs *legs) {
  return legs->n_recoiling == 1;
}
