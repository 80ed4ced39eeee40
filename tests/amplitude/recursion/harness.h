/* Lists that are ready to call, and random momenta for them. */
#pragma once

#include "amplitude/recursion/recursion.h"
#include "support/testing.h"

/* The state of a group of tests: one cache, and the arena of everything. */
typedef struct {
  fks_arena arena;
  fks_recursion_cache *cache;
  uint64_t random;
} harness;

int harness_setup(void **state);
int harness_setup_with_currents(void **state); /* and without the on-shell formulas */
int harness_teardown(void **state);

extern const fks_model PHOTON_ONLY, WITH_Z, WITH_W;

/* The codes end at the first 0. */
int count_legs(const fks_flavours *flavours);

typedef struct {
  const fks_amplitudes *amplitudes;
  vreal *scratch;
} ready_list;

/* Gives the amplitudes a scratch of exactly the size that they ask for, full of NaN. */
ready_list with_scratch(harness *h, const fks_amplitudes *amplitudes);

ready_list make_list(harness *h, const fks_model *model, fks_amplitude_need need, int n_subprocesses,
                     const fks_flavours *subprocesses);

/* The codes of all particles in the order of fks_kinematics, up to the first 0. */
typedef struct {
  int pdg[FKS_MAX_MOMENTA + 1];
  fks_leg_set polarised;
} reaction;

int count_particles(const reaction *r);

/* The incoming legs and the outgoing partons. */
int legs_of(const reaction *r);

/* For reactions that may share a list. A neutrino brings a W, and other leptons a Z. */
fks_amplitude_request request_for(harness *h, fks_amplitude_need need, int count, const reaction *reactions);
ready_list list_for(harness *h, const fks_amplitude_request *request);
ready_list reaction_list(harness *h, fks_amplitude_need need, const reaction *r);

/* These are for a list of one subprocess. */
vreal tree_of(const ready_list *list, const fks_kinematics *kinematics);

typedef struct {
  vreal tree, colour, spin;
} correlated_trees;

typedef struct {
  vreal of[FKS_MAX_LEGS][FKS_MAX_LEGS];
} pair_weights;

/* No weights are all 0. */
correlated_trees correlated_of(const ready_list *list, const fks_kinematics *kinematics,
                               const pair_weights *weights, int spin_leg, vmomentum polarisation);

vreal random_lanes(harness *h);

/* Legs 0 and 1 come in along +z and -z, and the others have transverse momenta around 40. */
fks_kinematics random_momenta(harness *h, int n_momenta);
fks_kinematics random_event(harness *h, const fks_flavours *flavours);

/* Restores conservation after a change to the outgoing momenta: the transverse momentum of `recoiler`
 * and the energies of legs 0 and 1 make up for it. */
void balance(fks_kinematics *kinematics, int recoiler);

/* The same physics in a frame that is rotated, and boosted by this rapidity, at random. */
fks_kinematics in_another_frame(harness *h, const fks_kinematics *kinematics, double rapidity);

/* A unit vector with no time component, across the momentum of a leg. */
vmomentum random_polarisation(harness *h, const fks_kinematics *kinematics, int leg);

/* The direction of a leg, turned by an angle toward such a vector. */
vmomentum tilted(const fks_kinematics *kinematics, int leg, vmomentum toward, double angle);

/* A random event in which the emitted parton has this fraction of the emitter's energy, and this angle to it.
 */
fks_kinematics near_limit(harness *h, const fks_flavours *flavours, int emitted, int emitter, double fraction,
                          double angle);

void move_near_limit(harness *h, fks_kinematics *kinematics, int emitted, int emitter, double fraction,
                     double angle);

/* The largest relative change of the tree under a rotation, with each outgoing parton in turn at this
 * angle to each other parton or incoming photon, and with this fraction of its energy. */
double error_near_limits(harness *h, const reaction *r, double fraction, double angle);

#define assert_lanes_within(value, expected, tolerance)                                                      \
  do {                                                                                                       \
    vreal values_ = (value), expected_values_ = (expected), tolerances_ = (tolerance);                       \
    for (int lane_ = 0; lane_ < FKS_LANES; lane_++)                                                          \
      assert_within(values_[lane_], expected_values_[lane_], tolerances_[lane_]);                            \
  } while (0)

/* Also fails for an expected value of 0. */
#define assert_lanes_relative(value, expected, tolerance)                                                    \
  assert_lanes_within((value) / (expected), v_splat(1), v_splat(tolerance))
