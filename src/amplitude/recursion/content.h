/* A process stripped of its flavours and its crossing. All legs go out, in a standard order: the
 * quarks, their antiquarks, the gluons, then the photons or the lepton current, which is one leg. */
#pragma once

#include "process/legs.h"

typedef struct {
  int n_lines; /* of quarks, all of different flavours */
  int n_gluons;
  int n_photons;
  int n_lepton_currents;
} fks_content;

/* Helicities are given as the set of legs that have a negative one; for the lepton current that is
 * the helicity of its outgoing lepton. */
enum {
  FKS_LEG_SETS = 1 << FKS_MAX_LEGS,
  FKS_MAX_LINES = FKS_MAX_LEGS / 2,
  FKS_MAX_PHOTONS = 2,
  FKS_MAX_PAIRINGS = 24, /* of quarks with antiquarks: FKS_MAX_LINES! */
};

/* n! as a constant, or more than any table holds. */
#define FKS_FACTORIAL(n) ((n) < 3 ? (n) : (n) == 3 ? 6 : (n) == 4 ? 24 : (n) == 5 ? 120 : 1 << 30)

_Static_assert(FKS_MAX_PAIRINGS >= FKS_FACTORIAL(FKS_MAX_LINES), "identical quarks have more pairings");
_Static_assert(FKS_MAX_PAIRINGS < 32, "a set of pairings is a mask of 32 bits");

/* Of a set that is not empty. */
static inline int fks_set_first(fks_leg_set set) {
  return __builtin_ctz(set);
}

/* The legs from `first` up to, and without, `end`. */
static inline fks_leg_set fks_set_range(int first, int end) {
  return (1u << end) - (1u << first);
}

static inline int fks_first_gluon(const fks_content *content) {
  return 2 * content->n_lines;
}

static inline int fks_coloured_legs(const fks_content *content) {
  return fks_first_gluon(content) + content->n_gluons;
}

/* The colourless vector legs. */
static inline int fks_bosons(const fks_content *content) {
  return content->n_photons + content->n_lepton_currents;
}

static inline int fks_content_legs(const fks_content *content) {
  return fks_coloured_legs(content) + fks_bosons(content);
}

/* The quark lines that a set holds one end of. */
static inline fks_leg_set fks_open_lines(const fks_content *content, fks_leg_set set) {
  return (set ^ set >> content->n_lines) & fks_set_range(0, content->n_lines);
}

/* The ways to attach the bosons to quark lines. Digit b of an attachment, in base n_lines, is the
 * line of boson b. */
static inline int fks_attachments(const fks_content *content) {
  int count = 1;
  for (int boson = 0; boson < fks_bosons(content); boson++)
    count *= content->n_lines;
  return count;
}
