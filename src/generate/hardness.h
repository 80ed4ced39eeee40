/* The hardness of an emission, and the emission that has a given one.
 *
 * From a beam, its square t is the parton's squared pT. From an outgoing parton it is z (1 - z) m^2, where m
 * is the pair's mass and z a parton's share of its energy in the working frame (phasespace/point.h) or, where
 * the hadron takes the recoil, of its light-cone momentum. That is the squared pT in the Breit frame. */
#pragma once

#include "fks/sample.h"
#include "generate/envelope.h"

/* The beam whose x an emission changes, or -1. */
static inline int fks_side_of_emission(const fks_term *term) {
  int first = fks_is_beam_sector(term) ? term->sector.j : __builtin_ctz(term->sector.recoil);
  return fks_is_incoming(first) ? first : -1;
}

vreal fks_hardness2(const fks_term *term, const fks_sample *sample);

/* As fks_emission_range has them. */
typedef struct {
  vreal log_highest, log_reach;
  double slope;
} fks_emission_limits;

fks_emission_limits fks_limits_of_emission(const fks_term *term, const fks_sample *sample);

/* Gives the sample that emission. `offset` is its rapidity-like variable from the middle of the range, whose
 * reach is `log_reach`. Returns d(xi) du per d(ln t) d(offset), or 0 outside the phase space. */
vreal fks_emit_at_hardness(const fks_term *term, vreal log_t, vreal offset, vreal log_reach, vreal azimuth,
                           fks_sample *sample);

/* alpha_s / 2 pi of an emission. */
vreal fks_emission_coupling(const fks_process *process, vreal alpha_s, bool running);
