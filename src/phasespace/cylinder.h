/* Outgoing legs by pT, rapidity and azimuth, which are the coordinates that cuts are made in. The last one
 * balances the others' pT, and for n of any mass dW^2 dphi_n = 2 (2 pi)^4 / (16 pi^3)^n times d^2pT dy for
 * each of the others. */
#pragma once

#include "phasespace/point.h"
#include "phasespace/sampling.h"

/* Partons are in ascending or in falling pT. Rapidities and azimuths (in units of pi) are from the first
 * one's. */
typedef struct {
  bool falling;
  vreal pt[FKS_MAX_PARTONS], y[FKS_MAX_PARTONS], phi[FKS_MAX_PARTONS];
} fks_cylinder;

/* The constant of that measure, with the 2 pi of each azimuth. */
static inline double fks_cylinder_factor(int n) {
  return 2 * pow(2 * M_PI, 3 + n) / pow(16 * pow(M_PI, 3), n);
}

/* The first `count` partons, with the measure `factor` times pT^2 d(ln pT) dy dphi / 2 pi of each. */
void fks_draw_ascending(const fks_space *space, int count, vreal max_mass, double factor, fks_draws *draws,
                        fks_cylinder *c);

/* These two need pt[k]. The rapidity is about the mean of the legs before k, or about the hardest of them, as
 * far as the mass allows. */
vreal fks_draw_rapidity(const fks_cylinder *c, int k, vreal max_mass, fks_draws *draws);
void fks_draw_direction(const fks_space *space, fks_cylinder *c, int k, vreal max_mass, fks_draws *draws);

/* A momentum by its components E + pz and E - pz. */
typedef struct {
  vreal plus, minus, x, y;
} fks_light_cone;

/* Sets x and y of the legs up to `last`, which balances the others. Returns its squared pT. */
vreal fks_balance(const fks_cylinder *c, int last, fks_light_cone *legs);

/* Of their sum. The two factors boost the components there. */
typedef struct {
  vreal mass, to_plus, to_minus;
} fks_rest_frame;

/* Sets the other two components, with `pt` as each transverse mass. */
fks_rest_frame fks_find_rest_frame(const fks_cylinder *c, int n, fks_light_cone *legs);

/* Both count among the outgoing legs. */
void fks_swap_into(fks_point *point, int place, vreal chosen);

/* Puts the partons in a random order. Each place has its own random number, so that the sampler can learn
 * which parton suits which flavour. */
void fks_shuffle(const fks_space *space, fks_draws *draws, fks_point *point);
