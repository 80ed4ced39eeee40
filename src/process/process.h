/* A hard process. The card builds one for each component, and the physics asks this, not the beams. */
#pragma once

#include "base/arena.h"
#include "process/channel.h"
#include "process/legs.h"
#include "process/model.h"

/* How the Born phase space is drawn: two legs along the z axis, or a lepton's Q^2 and y first. */
typedef enum { FKS_MAP_HEAD_ON, FKS_MAP_DIS } fks_born_map;

/* Hardness and distance: pT with rapidity and azimuth or, where a Born parton may lie along the z axis,
 * energy and angle. */
typedef enum { FKS_METRIC_PT, FKS_METRIC_ENERGY } fks_metric;

/* Where the analysis sees the events. */
typedef enum { FKS_FRAME_LABORATORY, FKS_FRAME_CENTRE_OF_MASS, FKS_FRAME_BREIT } fks_analysis_frame;

/* What an incoming leg comes from. */
typedef struct {
  int beam;            /* in the lists of card/card.h and beam/beams.h */
  double energy;       /* of the beam */
  bool is_photon;      /* the leg is a photon, or a parton of one */
  bool has_flux;       /* that photon, or else a pomeron, has a share y of the energy */
  double y_min, y_max; /* of the flux */
} fks_leg_source;

typedef struct {
  const char *name; /* of its component */
  fks_legs legs;    /* of the Born */
  fks_model model;
  fks_ckm ckm; /* with a W */
  double alpha_em;
  fks_born_map map;
  fks_metric metric;
  fks_analysis_frame frame;
  double sqrt_s;
  fks_leg_source sources[2];
  bool mirrored;                       /* the card's beams have changed sides */
  double weight;                       /* for the nucleons of a nucleus, and for the survival of a gap */
  double q2_min, q2_max, y_min, y_max; /* of FKS_MAP_DIS */
  double mass_min, mass_max;           /* of an outgoing pair of leptons; the second is finite */

  /* fks_process_complete finds these. */
  int alpha_s_power, alpha_power; /* of the Born */
  int n_channels;
  const fks_channel *channels;
  fks_luminosity_kind luminosity;
} fks_process;

/* From its legs and its model. False without memory. */
bool fks_process_complete(fks_process *process, fks_arena *arena);

/* For one incoming parton: gives each flavour a channel of its own, with the factor 1. False without memory.
 */
bool fks_process_by_flavour(fks_process *process, fks_arena *arena);

/* The channel that has these incoming particles of the amplitudes, or -1. */
int fks_channel_of(const fks_process *process, int pdg0, int pdg1);

/* Of FKS_MAP_DIS. */
static inline int fks_hadron_side(const fks_process *process) {
  return process->legs.at[0].kind == FKS_LEG_LEPTON;
}

/* Of a process that has one. */
static inline int fks_side_of_pomeron(const fks_process *process) {
  return process->sources[1].has_flux && !process->sources[1].is_photon;
}
