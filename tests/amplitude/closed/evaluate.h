/* Lists of closed forms for tests, and momenta to call them at. */
#pragma once

#include "amplitude/closed/closed.h"

enum { MAX_LIST = 2048 };

extern const fks_model photon_model, z_model, w_model;

typedef struct {
  fks_arena arena;
  const fks_amplitudes *amplitudes;
  vreal *scratch, *tree, *colour, *spin, *loop; /* the results of the last calls */
} test_list;

test_list list_of(const fks_amplitude_request *request);
test_list list_new(fks_model model, int n_legs, int count, const fks_flavours *flavours,
                   fks_amplitude_need need);
void list_free(test_list *list);

void list_tree(test_list *list, const fks_kinematics *kinematics);
void list_loop(test_list *list, const fks_kinematics *kinematics, vreal mu2);

/* <T_i.T_j> for i < j. Every weight that the interface does not promise to be there is NaN. */
void list_colour(test_list *list, const fks_flavours *flavours, int n_legs, const fks_kinematics *kinematics,
                 int i, int j);
void list_spin(test_list *list, const fks_kinematics *kinematics, int leg, vmomentum polarisation);

/* Every subprocess of the lightest `flavours` quarks with a tree, in every order. A beam of 0 is any parton.
 */
int all_subprocesses(int beam0, int beam1, int n_legs, int flavours, fks_flavours *list);

/* The place of a subprocess in a list, or -1. */
int find_subprocess(const fks_flavours *list, int count, const fks_flavours *flavours);

/* A pair of beams, as for all_subprocesses, and the legs of its Born process. */
typedef struct {
  const char *name;
  int beams[2], n_legs;
  fks_colourless colourless;
} collision;

/* The latter have outgoing photons, an outgoing pair of leptons, or a W. */
enum { N_COLLISIONS = 10, N_BOSON_COLLISIONS = 14 };
extern const collision collisions[N_COLLISIONS], boson_collisions[N_BOSON_COLLISIONS];

static inline const collision *any_collision(int n) {
  return n < N_COLLISIONS ? &collisions[n] : &boson_collisions[n - N_COLLISIONS];
}

/* For every subprocess of the Born, with its loop, or of the real emission. They are written to `list`. A
 * lepton current has a W if one of its leptons is a neutrino, and a Z if not. */
fks_amplitude_request collision_request(const collision *kind, bool real, int flavours, fks_flavours *list);

/* One more than the legs in DIS. */
int count_momenta(const int *beams, int n_legs);

vmomentum massless(vreal x, vreal y, vreal z);

/* Different in each lane, in no special frame. Leg 0 runs exactly along +z, and leg 2 along -z. */
fks_kinematics random_kinematics(int n_momenta, uint64_t *seed);
