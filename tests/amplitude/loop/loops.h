/* Lists with loops that are ready to call. The state of a group of tests begins with a `harness`. */
#pragma once

#include "amplitude/loop/loop.h"
#include "amplitude/recursion/harness.h"

int loops_setup(void **state);

/* Outgoing photons or a pair of leptons follow the partons' codes. The lepton of DIS is left out. */
fks_amplitude_request loop_request(const fks_model *model, fks_leg_set polarised, int n_subprocesses,
                                   const fks_flavours *subprocesses);

/* WITH_W where a neutrino is named, and otherwise WITH_Z. */
const fks_model *model_for(const fks_flavours *flavours);

ready_list make_polarised_loops(harness *h, const fks_model *model, fks_leg_set polarised, int n_subprocesses,
                                const fks_flavours *subprocesses);

static inline ready_list make_loops(harness *h, const fks_model *model, int n_subprocesses,
                                    const fks_flavours *subprocesses) {
  return make_polarised_loops(h, model, 0, n_subprocesses, subprocesses);
}

/* Each over the tree. */
typedef struct {
  vreal c2, c1, c0;
} laurent;

/* These are for a list of one subprocess. They sum the helicities, and fail on an unstable point. */
vreal c0_of(const ready_list *list, const fks_kinematics *kinematics, vreal mu2);
laurent laurent_of(const ready_list *list, const fks_kinematics *kinematics, vreal mu2);

/* The sums over a point and its mirror image, which the absorptive part drops out of. */
typedef struct {
  vreal tree, loop;
} even_parts;

even_parts even_parts_of(const ready_list *list, const fks_kinematics *kinematics, vreal mu2);

/* c2 and c1 equal those that follow from the recursion's colour-correlated tree. */
void assert_known_poles(harness *h, const fks_model *model, fks_leg_set polarised,
                        const fks_flavours *flavours, const fks_kinematics *kinematics, vreal mu2);

/* Resolved jets, with transverse momenta that are uniform in their logarithm and rapidities up to 3, as
 * radiation has them. */
fks_kinematics jet_event(harness *h, const fks_flavours *flavours);
