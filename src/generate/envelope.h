/* An upper bound on the density of one leg's emissions, and the trial emissions that it gives.
 *
 * An emission has the squared hardness t, and a rapidity-like `place` between 0 and 1 of a range whose width
 * is slope ln(reach / t). The density per d(ln t) d(place) is that width, times alpha_s(t) / 2 pi, times a
 * number that the envelope bounds. It does so in cells of the place and of ln t less the Born's own. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* In GeV: softer emissions are left to the shower. */
#define FKS_EMISSION_CUTOFF 0.9

/* A step is one unit of ln t, counted from the cutoff. A row is a step less the Born's. */
enum { FKS_STEPS = 40, FKS_ROWS = 16, FKS_BORN_ROW = 8, FKS_PLACES = 8 };

typedef struct {
  double heights[FKS_ROWS][FKS_PLACES];
  double means[FKS_ROWS];
  int visits[FKS_ROWS]; /* while it is learnt */
} fks_envelope;

/* The emissions that one leg of one Born point can have. */
typedef struct {
  double log_highest, log_reach, slope;
  double log_born; /* the Born's squared hardness */
  double boost;    /* multiplies the envelope */
} fks_emission_range;

double fks_log_cutoff2(void);

/* Starts as {0}, is shown densities, and is then made a bound. */
void fks_envelope_note(fks_envelope *envelope, const fks_emission_range *range, double log_t, double place,
                       double density);
void fks_envelope_finish(fks_envelope *envelope);

typedef struct {
  double log_t, place;
  double bound; /* on the density over the width */
} fks_trial_emission;

/* Takes the trial from its own ln t down to the next, or is false if that is below `log_lowest`. `couplings`
 * has alpha_s / 2 pi at the foot of each step. */
bool fks_next_trial(const fks_envelope *envelope, const fks_emission_range *range, const double *couplings,
                    double log_lowest, uint64_t *random, fks_trial_emission *trial);
