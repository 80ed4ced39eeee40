/* A lepton current with a quark pair and at most one gluon: the trees and their correlations, and the
 * loop of the pair alone. The helicity amplitudes are in Giele and Glover, Phys. Rev. D46 (1992) 1980. */
#include "amplitude/closed/current_born.h"

#include "amplitude/closed/formula_sets.h"
#include "amplitude/closed/invariants.h"

FKS_INLINE void two_values(const fks_plan *plan, const fks_kinematics *kinematics, vreal values[2]) {
  const int *leg = plan->slots.leg;
  vreal inverse_q2 = 1 / kinematics->s[leg[2]][leg[3]];
  FKS_UNROLL
  for (int n = 0; n < 2; n++)
    values[n] =
        fks_plan_sign(plan, 1 << 0 | 1 << (2 + n)) * v_square(kinematics->s[leg[0]][leg[2 + n]] * inverse_q2);
  fks_sum_classes(plan, 2, values);
}

static void two_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                     vreal *tree) {
  (void)scratch;
  vreal values[2];
  two_values(fks_plan_of(amplitudes), kinematics, values);
  fks_plan_sum(fks_plan_of(amplitudes), kinematics, values, tree);
}

static void two_correlated(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                           const vreal (*pair_weights)[FKS_MAX_LEGS], int spin_leg,
                           const vmomentum *polarisation, vreal *scratch, vreal *tree, vreal *colour,
                           vreal *spin) {
  (void)polarisation;
  vreal by_gluon[3];
  two_tree(amplitudes, kinematics, scratch, tree);
  fks_simple_colour(&fks_plan_of(amplitudes)->slots, pair_weights, by_gluon);
  for (int n = 0; n < amplitudes->n_subprocesses; n++) {
    colour[n] = by_gluon[0] * tree[n];
    if (spin_leg >= 0)
      spin[n] = v_splat(0);
  }
}

/* The quark's form factor. */
static void two_loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                     const fks_loop_call *call, vreal *scratch, vreal *finite) {
  const fks_slots *slots = &fks_plan_of(amplitudes)->slots;
  vreal l = v_log(call->mu2 / kinematics->s[slots->leg[2]][slots->leg[3]]);
  vreal c0 = FKS_CF * ((fks_is_timelike(slots) ? M_PI * M_PI : 0) - 8 - 3 * l - l * l);
  two_tree(amplitudes, kinematics, scratch, finite);
  for (int n = 0; n < amplitudes->n_subprocesses; n++)
    finite[n] *= c0;
}

enum { THREE_SLOTS = 5, LEPTON = 3 };

/* Trees have none, but share their terms with the loop. */
FKS_INLINE void clear_odd_values(const fks_plan *plan, vreal *values) {
  if (plan->need != FKS_NEED_LOOP)
    return;
  FKS_UNROLL
  for (int n = FKS_CURRENT_ODD; n < FKS_CURRENT_VALUES; n++)
    values[n] = v_splat(0);
}

/* The tree's values, and for each slot of the gluon the reciprocal of its denominator. */
FKS_INLINE void three_values(const fks_plan *plan, const fks_invariants *x, vreal *values, vreal *poles) {
  vreal all = 1 / (x->s[LEPTON][LEPTON + 1] * x->s[0][1] * x->s[0][2] * x->s[1][2]);
  FKS_UNROLL
  for (int g = 0; g < 3; g++) {
    int i = fks_slot_besides(g, LEPTON, 0), j = fks_slot_besides(g, LEPTON, 1);
    poles[g] = all * x->s[i][j];
    FKS_UNROLL
    for (int n = 0; n < 2; n++)
      values[2 * g + n] = poles[g] * fks_equal_gluons(plan, x, i, j, LEPTON + n, LEPTON + 1 - n, 1 << g);
    fks_sum_classes(plan, 2, values + 2 * g);
  }
  clear_odd_values(plan, values);
}

static void three_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                       vreal *tree) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  fks_invariants x;
  fks_find_invariants(&plan->slots, kinematics, THREE_SLOTS, &x);
  vreal values[FKS_CURRENT_VALUES], poles[3];
  three_values(plan, &x, values, poles);
  fks_plan_sum(plan, kinematics, values, tree);
}

/* The trace of e g i k l j, with e the polarisation of the gluon g, given e.p of each slot. */
FKS_INLINE vreal polarised_trace(const fks_invariants *x, const vreal *e_dot, int g, int i, int k, int l,
                                 int j) {
  const vreal(*s)[FKS_MAX_SLOTS] = x->s;
  return e_dot[i] * (s[g][k] * s[l][j] - s[g][l] * s[k][j] + s[g][j] * s[k][l]) -
         e_dot[k] * (s[g][i] * s[l][j] - s[g][l] * s[i][j] + s[g][j] * s[i][l]) +
         e_dot[l] * (s[g][i] * s[k][j] - s[g][k] * s[i][j] + s[g][j] * s[i][k]) -
         e_dot[j] * (s[g][i] * s[k][l] - s[g][k] * s[i][l] + s[g][l] * s[i][k]);
}

/* With a and b the moduli of the gluon's two helicity amplitudes, a linear polarisation has (a
 * - b)^2 / 2 + 2 a b cos^2(phi). Their relative phase is twice that of [gi]<ik>[kl]<lj>[jg],
 * whose real part in the polarisation's basis is half of the trace above. An incoming gluon
 * changes the sign of a b. */
FKS_INLINE void polarised_values(const fks_plan *plan, const fks_invariants *x, const vreal *e_dot, int g,
                                 vreal pole, vreal *values) {
  int i = fks_slot_besides(g, LEPTON, 0), j = fks_slot_besides(g, LEPTON, 1);
  double sign = plan->slots.sign[g];
  FKS_UNROLL
  for (int n = 0; n < 2; n++) {
    int k = LEPTON + n, l = LEPTON + 1 - n;
    vreal trace = polarised_trace(x, e_dot, g, i, k, l, j);
    values[n] = 0.5 * fks_plan_sign(plan, 1 << i | 1 << k) * pole *
                (v_square(x->s[i][k] - sign * x->s[j][l]) + sign * pole * trace * trace);
  }
  fks_sum_classes(plan, 2, values);
}

static void three_correlated(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                             const vreal (*pair_weights)[FKS_MAX_LEGS], int spin_leg,
                             const vmomentum *polarisation, vreal *scratch, vreal *tree, vreal *colour,
                             vreal *spin) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  fks_invariants x;
  fks_find_invariants(&plan->slots, kinematics, THREE_SLOTS, &x);
  vreal values[FKS_CURRENT_VALUES], colour_values[FKS_CURRENT_VALUES], poles[3], by_gluon[3],
      e_dot[THREE_SLOTS];
  three_values(plan, &x, values, poles);
  fks_simple_colour(&plan->slots, pair_weights, by_gluon);
  FKS_UNROLL
  for (int n = 0; n < FKS_CURRENT_ODD; n++)
    colour_values[n] = by_gluon[n / 2] * values[n];
  clear_odd_values(plan, colour_values);
  fks_plan_sum_two(plan, kinematics, (const vreal *[]){values, colour_values}, (vreal *[]){tree, colour});
  if (spin_leg < 0)
    return;
  FKS_UNROLL
  for (int slot = 0; slot < THREE_SLOTS; slot++)
    e_dot[slot] = p_dot(*polarisation, kinematics->p[plan->slots.leg[slot]]);
  FKS_UNROLL
  for (int g = 0; g < 3; g++)
    if (plan->slots.leg[g] != spin_leg) {
      values[2 * g] = values[2 * g + 1] = v_splat(0);
    } else if (plan->slots.polarised >> g & 1) { /* a difference of helicities singles out no direction */
      values[2 * g] *= 0.5;
      values[2 * g + 1] *= 0.5;
    } else {
      polarised_values(plan, &x, e_dot, g, poles[g], values + 2 * g);
    }
  fks_plan_sum(plan, kinematics, values, spin);
}

static void add_two(fks_plan *plan, const fks_crossed *crossed) {
  fks_add_squared_coupling(plan, crossed, 0, 0, 4 * FKS_NC, FKS_EVEN);
}

/* Only an incoming parton gives the loop an absorptive part that is not a multiple of the tree. */
static void add_three(fks_plan *plan, const fks_crossed *crossed) {
  int g = crossed->gluon[0], line = fks_slot_besides(g, LEPTON, 0);
  fks_add_squared_coupling(plan, crossed, 2 * g, line, 4 * FKS_ADJOINT, FKS_EVEN);
  if (plan->need == FKS_NEED_LOOP && fks_is_incoming(plan->slots.leg[0]))
    fks_add_squared_coupling(plan, crossed, FKS_CURRENT_ODD + 2 * g, line, 4 * FKS_ADJOINT, FKS_ODD);
}

const fks_formula_set fks_current_two_partons = {
    .n_partons = 2,
    .n_leptons = 2,
    .methods = {.tree = two_tree, .correlated = two_correlated, .loop = two_loop},
    .add_terms = add_two,
    .isotropic = true,
    .tree_cost = 5,
    .loop_cost = 13};

const fks_formula_set fks_current_three_partons = {
    .n_partons = 3,
    .n_leptons = 2,
    .methods = {.tree = three_tree, .correlated = three_correlated, .loop = fks_current_three_loop},
    .add_terms = add_three,
    .tree_cost = 8,
    .loop_cost = 220};
