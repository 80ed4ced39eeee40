#include "amplitude/recursion/point.h"

#include <string.h>

#include "amplitude/electroweak.h"

static bool is_incoming(int leg) {
  return leg < 2;
}

/* 2 p_i.p_j of the outgoing momenta. */
static vreal signed_invariant(const fks_kinematics *kinematics, int i, int j) {
  return is_incoming(i) == is_incoming(j) ? kinematics->s[i][j] : -kinematics->s[i][j];
}

static void init_lepton_current(fks_bg_point *point) {
  const fks_model *model = &point->list->model;
  const int *leptons = point->list->leptons;
  point->inverse_q2 = 1 / fks_boson_invariant(point->kinematics, leptons[0], leptons[1]);
  if (fks_is_chiral(model))
    point->heavy_ratio = fks_heavy_propagator(model, point->kinematics, leptons).chi;
}

void fks_bg_point_init(fks_bg_point *point, const fks_recursion_list *list, const fks_kinematics *kinematics,
                       vreal *scratch) {
  point->list = list;
  point->kinematics = kinematics;
  point->propagators = (vpropagator *)scratch;
  memset(point->known, 0, sizeof point->known);
  for (int i = 0; i < kinematics->n_momenta; i++)
    point->spinors[i] = fks_weyl_spinor(kinematics->p[i]);
  if (list->leptons[0] >= 0)
    init_lepton_current(point);
}

void fks_bg_point_load_fermions(const fks_bg_point *point, const fks_content *content, const int *legs,
                                vreal *work) {
  for (int leg = 0; leg < fks_first_gluon(content); leg++) {
    const vspinor *spinor = &point->spinors[legs[leg]];
    *(vspinor *)(work + fks_state_offset(leg, true)) = *spinor;
    *(vspinor *)(work + fks_state_offset(leg, false)) = w_conjugate(spinor);
  }
}

void fks_bg_point_load_vectors(const fks_bg_point *point, const fks_content *content, const int *legs,
                               vreal *work) {
  int leg = fks_first_gluon(content);
  for (; leg < fks_coloured_legs(content) + content->n_photons; leg++)
    fks_gluon_states(&point->spinors[legs[leg]], point->kinematics->p[legs[leg]].e, is_incoming(legs[leg]),
                     fks_states_in(work, leg));
  if (content->n_lepton_currents) {
    const vspinor *lepton = &point->spinors[point->list->leptons[0]];
    const vspinor *antilepton = &point->spinors[point->list->leptons[1]];
    fks_states_in(work, leg)->negative.vector = fks_lepton_state(lepton, antilepton, point->inverse_q2);
    fks_states_in(work, leg)->positive.vector = fks_lepton_state(antilepton, lepton, point->inverse_q2);
  }
}

/* A set's invariant is also that of the other legs, whose sum is the safer one where it has no
 * leptons, or has outgoing legs alone. Two legs always have their own. */
static bool prefers_other_legs(const fks_recursion_list *list, fks_leg_set set) {
  if (list->leptons[0] >= 0)
    return fks_has_leg(set, list->leptons[0]) || fks_has_leg(set, list->leptons[1]);
  return fks_has_leg(set, 0) && fks_has_leg(set, 1) && fks_count_legs(set) > 2;
}

static void compute_propagator(const fks_bg_point *point, fks_leg_set set, vpropagator *propagator) {
  const fks_kinematics *kinematics = point->kinematics;
  bool reversed = prefers_other_legs(point->list, set);
  vmomentum momentum = {0};
  vreal square = {0};
  for (fks_leg_set left = reversed ? point->list->legs ^ set : set; left; left &= left - 1) {
    int i = fks_set_first(left);
    momentum = is_incoming(i) == reversed ? p_add(momentum, kinematics->p[i])
                                          : p_subtract(momentum, kinematics->p[i]);
    for (fks_leg_set later = left & (left - 1); later; later &= later - 1)
      square += signed_invariant(kinematics, i, fks_set_first(later));
  }
  *propagator = (vpropagator){w_lightcone(momentum), 1 / square};
}

void fks_bg_point_find_propagators(fks_bg_point *point, const fks_bg_program *program, const int *legs,
                                   const vpropagator **of_set) {
  for (int i = 0; i < program->n_propagators; i++) {
    fks_leg_set set = 0;
    for (fks_leg_set left = program->propagators[i]; left; left &= left - 1)
      set |= 1u << legs[fks_set_first(left)];
    if (!point->known[set])
      compute_propagator(point, set, &point->propagators[set]);
    point->known[set] = true;
    of_set[program->propagators[i]] = &point->propagators[set];
  }
}
