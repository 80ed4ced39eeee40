/* Outgoing legs by pT, rapidity and azimuth, which are the coordinates that cuts are made in. The last one
 * balances the others' pT, and for n of any mass dW^2 dphi_n = 2 (2 pi)^4 / (16 pi^3)^n times d^2pT dy for
 * each of the others. */
#pragma once

#include "phasespace/draft.h"

/* A momentum by its components E + pz and E - pz. */
typedef struct {
  vreal plus, minus, x, y;
} fks_light_cone;

/* Of one pack. Partons are in ascending or in falling pT. Rapidities and azimuths (in units of pi) are from
 * the first one's. */
typedef struct {
  bool falling;
  vreal max_mass; /* that rapidities must allow for */
  vreal pt[FKS_MAX_PARTONS], y[FKS_MAX_PARTONS], phi[FKS_MAX_PARTONS];
  fks_light_cone p[FKS_MAX_PARTONS];
} fks_cylinder;

/* The constant of that measure, with the 2 pi of each azimuth, times the orders of the partons among the n.
 */
double fks_cylinder_factor(int n, int n_partons);

/* The functions below take `count` drafts, and a cylinder for each. */
void fks_start_cylinders(bool falling, int count, const fks_draft *d, fks_cylinder *c);

/* The first n partons, with the measure pT^2 d(ln pT) dy dphi / 2 pi of each. */
void fks_draw_ascending(const fks_space *space, int n, int count, fks_draft *d, fks_cylinder *c);

/* These two need pt[leg]. The rapidity is about the mean of the legs before, or about the hardest of them, as
 * far as the mass allows. */
void fks_draw_rapidity(int leg, int count, fks_draft *d, fks_cylinder *c);
void fks_draw_direction(const fks_space *space, int leg, int count, fks_draft *d, fks_cylinder *c);

/* Sets x and y of the legs up to `last`, and the pT of that one, which balances the others. */
void fks_balance(int last, int count, fks_cylinder *c);

/* Sets the other two components in the rest frame of n legs, with `pt` as each transverse mass, and the
 * frame's mass. Divides the weight by its square, or clears it beyond the draft's max_mass. */
void fks_bring_to_rest(int n, int count, fks_draft *d, fks_cylinder *c);

static inline vmomentum fks_cylinder_momentum(const fks_cylinder *c, int leg) {
  return p_from_light_cone(1, c->p[leg].plus, c->p[leg].minus, c->p[leg].x, c->p[leg].y);
}

/* Both count among the outgoing legs. */
void fks_swap_into(fks_point *point, int place, vreal chosen);

/* Puts the partons in a random order. Each place has its own random number, so that the sampler can learn
 * which parton suits which flavour. */
void fks_shuffle(const fks_space *space, int count, fks_draft *d);
