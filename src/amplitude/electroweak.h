/* The couplings and propagators of the electroweak bosons at lowest order, for all providers. */
#pragma once

#include "amplitude/amplitudes.h"
#include "simd/complex.h"

typedef enum { FKS_BOSON_PHOTON, FKS_BOSON_Z, FKS_BOSON_W } fks_boson;

/* The Z or the W: a lepton current has at most one of them. */
static inline fks_boson fks_heavy_boson(const fks_model *model) {
  return model->w_exchange ? FKS_BOSON_W : FKS_BOSON_Z;
}

/* A quark or a lepton, or an antiparticle, that goes out with the helicity +1 or -1. */
typedef struct {
  int pdg, helicity;
} fks_fermion;

/* In units of e. An antifermion's is minus its mirror image's. A boson that the model lacks has none. The
 * W's is that of a line that changes its flavour, at either end; no other line may be given it. */
double fks_boson_coupling(const fks_model *model, fks_boson boson, fks_fermion fermion);

/* The product of the couplings at the two ends of a lepton current's boson. Beside a W the photon has none.
 */
double fks_boson_exchange(const fks_model *model, fks_boson boson, fks_fermion a, fks_fermion b);

/* The q^2 of the boson that ends on the legs i and j, with its sign. */
static inline vreal fks_boson_invariant(const fks_kinematics *kinematics, int i, int j) {
  return (i < 2) == (j < 2) ? kinematics->s[i][j] : -kinematics->s[i][j];
}

/* A boson's propagator over the photon's: chi = q^2 / (q^2 - M^2 + i M Gamma). */
typedef struct {
  vcomplex chi;
  vreal chi2; /* |chi|^2 */
} fks_propagator_ratio;

/* The width is fixed where the boson is timelike, and 0 where it is spacelike and cannot decay. */
static inline fks_propagator_ratio fks_massive_propagator(double mass, double width, vreal q2) {
  vmask timelike = q2 > 0;
  double mass_width = mass * width;
  vreal off_shell = q2 - mass * mass;
  vreal ratio = q2 / (off_shell * off_shell + v_where(timelike, v_splat(mass_width * mass_width)));
  return (fks_propagator_ratio){{ratio * off_shell, v_where(timelike, -mass_width * ratio)}, ratio * q2};
}

/* Of the heavy boson that ends on these two legs. */
static inline fks_propagator_ratio fks_heavy_propagator(const fks_model *model,
                                                        const fks_kinematics *kinematics, const int legs[2]) {
  return fks_massive_propagator(model->w_exchange ? model->w_mass : model->z_mass,
                                model->w_exchange ? model->w_width : model->z_width,
                                fks_boson_invariant(kinematics, legs[0], legs[1]));
}
