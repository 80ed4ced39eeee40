/* The kinematics of one event group: a Born point and, for a real term, an emission from it. */
#pragma once

#include "fks/term.h"
#include "phasespace/born.h"
#include "phasespace/emission.h"

/* The technical cut on u, relative to the one on the energy fraction. */
#define FKS_ANGULAR_CUT_RATIO 1e-4

/* A parton that is exactly opposite to the beam has no distance from it. */
#define FKS_LARGEST_U (1 - 1e-15)

/* The energy of parton i is drawn as a `fraction` in (0, 1) of what is available. A d-something is a
 * Jacobian; a flat-something integrates to 1, for pieces that do not depend on that variable. */
typedef struct {
  vreal fraction, d_fraction, flat_fraction;
  vreal xi, d_xi;
  vreal xi_per_fraction; /* as both vanish */
  vreal u, d_u, flat_u;
  fks_emission emission;
  vreal held_jet;           /* 0 or 1, where the term holds either */
  vreal collinear_log_x[2]; /* where it holds anything; the real point has them otherwise */
} fks_radiation;

typedef struct {
  vreal weight; /* of the Born point; 0 outside the phase space */
  fks_frame frame;
  fks_point born, real;
  fks_radiation radiation;
  fks_point projection; /* of a projected term */
} fks_sample;

static inline const fks_point *fks_point_at(const fks_sample *sample, int event) {
  return event == FKS_AT_REAL ? &sample->real : event == FKS_AT_BORN ? &sample->born : &sample->projection;
}

/* About what the emitting beam adds to its light-cone momentum, for maps that cannot afford an exponential.
 */
static inline vreal fks_added_by_beam(const fks_term *term, const fks_sample *sample, vreal fraction) {
  vreal growth = -fraction * sample->born.log_x[term->sector.j];
  return 2 * sample->born.p[term->sector.j].e * growth * (1 + growth * (0.5 + growth * (1.0 / 6)));
}

/* In a term with two x. */
static inline const vreal *fks_collinear_log_x(const fks_term *term, const fks_sample *sample) {
  return term->held ? sample->radiation.collinear_log_x : sample->real.log_x;
}

fks_dimensions fks_term_dimensions(const fks_term *term);

/* Of a real term: which of its random numbers is the emission's azimuth. */
int fks_emission_azimuth_axis(const fks_term *term);

/* `random` has the term's dimensions. */
void fks_sample_generate(const fks_term *term, const fks_subtraction *subtraction, const vreal *random,
                         fks_sample *sample);

/* The same for `count` packs, which is faster. */
void fks_sample_generate_packs(const fks_term *term, const fks_subtraction *subtraction, int count,
                               const vreal *const *random, fks_sample *const *samples);

/* Of a real term: whether the emission's energy or angle is below `factor` times its technical cut. */
vmask fks_is_near_technical_cut(const fks_sample *sample, double technical_cut, double factor);

/* Replaces a real term's emission by the one with these variables, and Jacobians of 1. It holds
 * nothing. A photon's energy fraction is set by the Born point. */
void fks_sample_radiate(const fks_term *term, vreal fraction, vreal u, vreal azimuth, fks_sample *sample);

/* Whether the Born point's relative resolution is above `least`. A term with such a cut judges a real event
 * by this too, as it does its counter-events, so that the subtraction stays whole. */
vmask fks_is_born_resolved(const fks_term *term, const fks_sample *sample, double least);

/* The technical cut on the term's emission, which must lie far below that on a damped Born. */
double fks_emission_cut(const fks_term *term, double technical_cut);
