#include "amplitude/loop/point.h"

#include "amplitude/electroweak.h"
#include "amplitude/recursion/wave_functions.h"

static int amplitudes_size(const fks_loop_program *program) {
  return program->n_classes * program->n_colours;
}

int fks_loop_point_scratch(const fks_loop_program *program) {
  size_t bytes = sizeof(fks_loop_momenta) + sizeof(vfield) * (size_t)program->lines.count +
                 2 * sizeof(vcomplex) * (size_t)amplitudes_size(program);
  return (int)(bytes / sizeof(vreal)) + FKS_INTEGRALS_ROOM * program->topologies.n_integrals;
}

static void lay_out(fks_loop_point *point, vreal *scratch) {
  const fks_loop_program *program = point->evaluation.program = point->group->program;
  point->evaluation.momenta = (fks_loop_momenta *)scratch;
  point->evaluation.currents = (vfield *)(point->evaluation.momenta + 1);
  point->tree = (vcomplex *)(point->evaluation.currents + program->lines.count);
  point->projected = point->tree + amplitudes_size(program);
  point->evaluation.integrals = (vreal *)(point->projected + amplitudes_size(program));
}

static int massless_legs(const fks_content *content) {
  return fks_coloured_legs(content) + content->n_photons;
}

/* The components of a tensor of high rank would lose many digits in a fast frame. */
static void go_to_rest_frame(fks_loop_point *point) {
  const fks_kinematics *kinematics = point->kinematics;
  const int *legs = point->group->legs;
  vmomentum total = {0};
  vreal mass2 = {0};
  for (int i = 0; i < massless_legs(&point->group->program->content); i++) {
    total = p_add(total, kinematics->p[legs[i]]);
    for (int j = 0; j < i; j++)
      mass2 += kinematics->s[legs[i]][legs[j]];
  }
  vreal mass = v_sqrt(mass2), inverse = 1 / mass, inverse_sum = 1 / (total.e + mass);
  for (int i = 0; i < kinematics->n_momenta; i++) {
    vreal energy = {0};
    for (int j = 0; j < massless_legs(&point->group->program->content); j++)
      energy += 0.5 * inverse * kinematics->s[i][legs[j]];
    point->p[i] = p_subtract(kinematics->p[i], p_scale((kinematics->p[i].e + energy) * inverse_sum, total));
    point->p[i].e = energy;
  }
}

static vcomplex heavy_ratio_of(const fks_loop_list *list, const fks_kinematics *kinematics) {
  return fks_is_chiral(&list->model) ? fks_heavy_propagator(&list->model, kinematics, list->leptons).chi
                                     : (vcomplex){0};
}

void fks_loop_point_init(fks_loop_point *point, const fks_loop_list *list, const fks_loop_group *group,
                         const fks_kinematics *kinematics, vreal mu2, vreal *scratch) {
  *point = (fks_loop_point){list, group, kinematics, .mu2 = mu2};
  point->interference =
      (fks_interference){list, group, &point->evaluation.chiralities, heavy_ratio_of(list, kinematics)};
  lay_out(point, scratch);
  go_to_rest_frame(point);
  for (int j = 0, pair = 0; j < fks_coloured_legs(&group->program->content); j++)
    for (int i = 0; i < j; i++)
      point->logs[pair++] = v_log(kinematics->s[group->legs[i]][group->legs[j]] / mu2);
}

void fks_loop_point_prepare(fks_loop_point *point, double stretch, fks_integral_method *method) {
  const fks_loop_program *program = point->group->program;
  int n_massless = massless_legs(&program->content);
  fks_integral_input input = {&program->topologies, .mu2 = point->mu2};
  for (int leg = 0; leg < n_massless; leg++) {
    int place = point->group->legs[leg];
    fks_set_integral_leg(&input, leg, place, p_scale(v_splat(stretch), point->p[place]));
  }
  method(&input, point->evaluation.momenta, point->evaluation.integrals);
  for (int leg = 0; leg < n_massless; leg++) {
    vmomentum p;
    memcpy(&p, point->evaluation.momenta->momenta[1 << leg], sizeof p);
    point->evaluation.spinors[leg] =
        fks_weyl_spinor(p_scale(v_splat(point->group->legs[leg] < 2 ? 1 : -1), p));
  }
  for (int i = 0; i < 2 * program->content.n_lepton_currents; i++)
    point->evaluation.spinors[n_massless + i] =
        fks_weyl_spinor(p_scale(v_splat(stretch), point->p[point->list->leptons[i]]));
}

fks_chiralities fks_chiralities_of(const fks_loop_group *group, int helicity) {
  fks_chiralities chiralities;
  for (int leg = 0; leg < FKS_LOOP_MAX_LEGS; leg++)
    chiralities.of[leg] = v_splat(fks_has_leg(group->helicities[helicity], leg) ? 1 : -1);
  return chiralities;
}

static fks_leg_set all_legs(const fks_loop_point *point) {
  return fks_set_range(0, point->group->program->topologies.n_legs);
}

void fks_loop_point_step(fks_loop_point *point, int helicity, bool for_loops) {
  const fks_leg_set *helicities = point->group->helicities;
  fks_leg_set changed = helicity ? helicities[helicity] ^ helicities[helicity - 1] : all_legs(point);
  point->evaluation.chiralities = fks_chiralities_of(point->group, helicity);
  fks_update_currents(&point->evaluation, changed, for_loops);
  fks_evaluate_tree(&point->evaluation, point->tree);
}

void fks_loop_point_choose(fks_loop_point *point, const fks_chiralities *chiralities) {
  point->evaluation.chiralities = *chiralities;
  fks_update_currents(&point->evaluation, all_legs(point), true);
  fks_evaluate_tree(&point->evaluation, point->tree);
}

void fks_loop_point_add_tree(const fks_loop_point *point, vreal *sums) {
  const fks_loop_program *program = point->group->program;
  fks_project_tree(program, point->tree, point->projected);
  fks_add_interference(&point->interference, point->tree, point->projected, program->n_tree_classes, sums);
}

void fks_loop_point_add_correlated(const fks_loop_point *point, vreal *sums) {
  const fks_loop_program *program = point->group->program;
  fks_project_correlated(program, point->logs, point->tree, point->projected);
  fks_add_interference(&point->interference, point->tree, point->projected, program->n_tree_classes, sums);
}

void fks_loop_point_add_loop(const fks_loop_point *point, vreal *sums) {
  fks_evaluate_loop(&point->evaluation, point->projected);
  fks_add_interference(&point->interference, point->tree, point->projected, point->group->program->n_classes,
                       sums);
}
