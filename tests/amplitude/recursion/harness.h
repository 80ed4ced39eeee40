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
int harness_teardown(void **state);

extern const fks_model PHOTON_ONLY, WITH_Z;

/* The codes end at the first 0. */
int count_legs(const fks_flavours *flavours);

typedef struct {
  const fks_amplitudes *amplitudes;
  vreal *scratch;
} test_list;

/* Gives the amplitudes a scratch of exactly the size that they ask for, full of NaN. */
test_list with_scratch(harness *h, const fks_amplitudes *amplitudes);

test_list make_list(harness *h, const fks_model *model, fks_amplitude_need need, int n_subprocesses,
                    const fks_flavours *subprocesses);

/* These are for a list of one subprocess. */
vreal tree_of(const test_list *list, const fks_kinematics *kinematics);

typedef struct {
  vreal tree, colour, spin;
} correlated_trees;

typedef struct {
  vreal of[FKS_MAX_LEGS][FKS_MAX_LEGS];
} pair_weights;

/* No weights are all 0. */
correlated_trees correlated_of(const test_list *list, const fks_kinematics *kinematics,
                               const pair_weights *weights, int spin_leg, vmomentum polarisation);

vreal random_lanes(harness *h);

/* Flat in phase space, at a total energy of 100, with legs 0 and 1 along +z and -z. */
fks_kinematics random_kinematics(harness *h, const fks_flavours *flavours);

/* A unit vector with no time component, across the momentum of a leg. */
vmomentum random_polarisation(harness *h, const fks_kinematics *kinematics, int leg);

#define assert_lanes_within(value, expected, tolerance)                                                      \
  do {                                                                                                       \
    vreal values_ = (value), expected_values_ = (expected), tolerances_ = (tolerance);                       \
    for (int lane_ = 0; lane_ < FKS_LANES; lane_++)                                                          \
      assert_within(values_[lane_], expected_values_[lane_], tolerances_[lane_]);                            \
  } while (0)

/* Also fails for an expected value of 0. */
#define assert_lanes_relative(value, expected, tolerance)                                                    \
  assert_lanes_within((value) / (expected), v_splat(1), v_splat(tolerance))
