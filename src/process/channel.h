/* Initial states that have the same cross section share a channel, and their densities are summed
 * before they meet the amplitudes.
 *
 * With a W, a channel says what each parton is to the W: its up quark, its down quark or neither. One state
 * is then in several channels, with the CKM elements of all the pairs of flavours that put it there. */
#pragma once

#include <stdbool.h>

/* A W between two hadrons has the most. */
enum { FKS_MAX_CHANNELS = 53 };

typedef struct {
  int pdg[2];
  double factor; /* 1, or with a W a sum of squared CKM elements */
} fks_initial_state;

/* A photon or a Z tells only five types of parton apart: the gluon, and quarks and antiquarks of the down and
 * of the up type. A pair of types is a cell. Two quarks of the same flavour, or a quark and its antiquark,
 * have a cell of their own. Cell 0 is empty. */
enum { FKS_PARTON_TYPES = 5, FKS_TYPE_CELLS = 1 + FKS_PARTON_TYPES * FKS_PARTON_TYPES + 8 };

static inline int fks_parton_type(int flavour, bool antiquark) {
  return 1 + 2 * ((flavour - 1) % 2) + antiquark;
}

/* The gluon's type is 0. */
static inline int fks_type_cell(int first, int second, bool same_flavour) {
  return same_flavour ? FKS_PARTON_TYPES * FKS_PARTON_TYPES + 2 * first - second % 2
                      : 1 + FKS_PARTON_TYPES * first + second;
}

typedef struct {
  /* As results have it: g_q, q_qbar, gamma_g, l_q and so on. Against anything but another quark, q includes
   * the antiquarks; q_q is two quarks or two antiquarks, of any flavours. Channels may share one. */
  const char *name;
  int n_states;
  const fks_initial_state *states; /* its luminosity sums their factors times their densities */
  int orbit;                       /* what its states have in common, where they are summed one by one */
  int cells[2];                    /* that hold its states, for FKS_LUMINOSITY_BY_TYPES */
} fks_channel;

/* Three lists of channels have a quicker way to those sums. */
typedef enum {
  FKS_LUMINOSITY_BY_STATES,
  FKS_LUMINOSITY_OF_TWO_PARTONS, /* the seven below */
  FKS_LUMINOSITY_OF_ONE_PARTON,  /* g, down type, up type, and with a Z the two types of antiquark */
  FKS_LUMINOSITY_BY_TYPES, /* two partons with photons or a Z; a channel has a cell and perhaps its conjugate
                            */
} fks_luminosity_kind;

/* Each includes its charge conjugate; R is another flavour than Q. */
enum {
  FKS_CHANNEL_GG,
  FKS_CHANNEL_GQ,
  FKS_CHANNEL_QG,
  FKS_CHANNEL_QQ,
  FKS_CHANNEL_QQBAR,
  FKS_CHANNEL_QR,
  FKS_CHANNEL_QRBAR,
};
