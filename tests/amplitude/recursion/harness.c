#include "amplitude/recursion/harness.h"

const fks_model PHOTON_ONLY = {.flavours = 5};
const fks_model WITH_Z = {5, true, 91.1876, 2.4952, 0.2312};

int harness_setup(void **state) {
  harness *h = calloc(1, sizeof *h);
  *state = h;
  return !h || !(h->cache = fks_recursion_cache_new(&h->arena));
}

int harness_teardown(void **state) {
  harness *h = *state;
  fks_arena_release(&h->arena);
  free(h);
  return 0;
}

int count_legs(const fks_flavours *flavours) {
  int count = 0;
  while (count < FKS_MAX_LEGS && flavours->pdg[count])
    count++;
  return count;
}

test_list with_scratch(harness *h, const fks_amplitudes *amplitudes) {
  vreal *scratch = fks_new(&h->arena, vreal, amplitudes->scratch_size);
  require(scratch, "out of memory");
  for (int i = 0; i < amplitudes->scratch_size; i++)
    scratch[i] = v_splat(NAN);
  return (test_list){amplitudes, scratch};
}

test_list make_list(harness *h, const fks_model *model, fks_amplitude_need need, int n_subprocesses,
                    const fks_flavours *subprocesses) {
  fks_amplitude_request request = {*model, count_legs(subprocesses), n_subprocesses, subprocesses, need};
  const fks_amplitudes *amplitudes;
  fksjet_error error;
  require(fks_recursion_new(&request, h->cache, &h->arena, &amplitudes, &error) == FKSJET_OK, "%s",
          error.message);
  return with_scratch(h, amplitudes);
}

vreal tree_of(const test_list *list, const fks_kinematics *kinematics) {
  vreal tree;
  list->amplitudes->methods.tree(list->amplitudes, kinematics, list->scratch, &tree);
  return tree;
}

correlated_trees correlated_of(const test_list *list, const fks_kinematics *kinematics,
                               const pair_weights *weights, int spin_leg, vmomentum polarisation) {
  static const pair_weights NONE;
  correlated_trees trees = {v_splat(NAN), v_splat(NAN), v_splat(NAN)};
  list->amplitudes->methods.correlated(list->amplitudes, kinematics, (weights ? weights : &NONE)->of,
                                       spin_leg, &polarisation, list->scratch, &trees.tree, &trees.colour,
                                       &trees.spin);
  return trees;
}

vreal random_lanes(harness *h) {
  vreal uniform = {0};
  for (int lane = 0; lane < FKS_LANES; lane++)
    uniform[lane] = test_uniform(&h->random);
  return uniform;
}

static vmomentum random_direction(harness *h) {
  vreal z = 2 * random_lanes(h) - 1, radius = v_sqrt(1 - z * z), sine, cosine;
  v_sincos_pi(2 * random_lanes(h), &sine, &cosine);
  return (vmomentum){v_splat(1), radius * cosine, radius * sine, z};
}

/* RAMBO: Kleiss, Stirling and Ellis, Comput. Phys. Commun. 40 (1986) 359. */
fks_kinematics random_kinematics(harness *h, const fks_flavours *flavours) {
  bool is_dis = fks_is_lepton(flavours->pdg[0]) != fks_is_lepton(flavours->pdg[1]);
  fks_kinematics kinematics = {.n_momenta = count_legs(flavours) + is_dis};
  vmomentum *p = kinematics.p, total = {0};
  p[0] = (vmomentum){.e = v_splat(50), .z = v_splat(50)};
  p[1] = (vmomentum){.e = v_splat(50), .z = v_splat(-50)};
  for (int i = 2; i < kinematics.n_momenta; i++) {
    vreal product = random_lanes(h);
    product *= random_lanes(h);
    p[i] = p_scale(-v_log(product), random_direction(h));
    total = p_add(total, p[i]);
  }
  vreal mass = v_sqrt(p_dot(total, total));
  for (int i = 2; i < kinematics.n_momenta; i++) {
    vreal energy = p_dot(p[i], total) / mass;
    p[i] = p_scale(100 / mass, p_subtract(p[i], p_scale((p[i].e + energy) / (total.e + mass), total)));
    p[i].e = v_sqrt(p_dot3(p[i], p[i]));
  }
  fks_kinematics_complete(&kinematics);
  return kinematics;
}

vmomentum random_polarisation(harness *h, const fks_kinematics *kinematics, int leg) {
  vmomentum axis = kinematics->direction[leg], across = random_direction(h);
  across = p_subtract(across, p_scale(p_dot3(across, axis), axis));
  across.e = v_splat(0);
  return p_scale(1 / v_sqrt(p_dot3(across, across)), across);
}
