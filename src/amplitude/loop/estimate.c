#include "amplitude/loop/estimate.h"

#include <Random123/threefry.h>

#include "amplitude/loop/interference.h"
#include "amplitude/recursion/wave_functions.h"

/* The test evaluates again with all momenta stretched by this, at the same mu. */
#define STRETCH 1.3

/* The errors of c0 that are let pass. An estimate has a far larger spread than the first. */
#define ESTIMATE_TOLERANCE 1e-3
#define SUM_TOLERANCE 1e-8

typedef void integral_method(const fks_integral_input *input, fks_loop_momenta *momenta, vreal *integrals);

/* For each member. */
typedef struct {
  vreal *finite, *stretched; /* bare, in the four-dimensional helicity scheme */
  vreal *tree, *correlated;  /* of the helicities in `finite`; the latter with ln(s_ij / mu^2) */
  vreal *summed_tree;
  vreal *of_helicity; /* [helicity][member] */
  vreal *guess;       /* of finite / tree */
} member_values;

enum { VALUES_PER_MEMBER = 6 + FKS_LOOP_MAX_HELICITIES };

typedef struct {
  const fks_loop_list *list;
  const fks_loop_group *group;
  const fks_kinematics *kinematics;
  const fks_loop_call *call;
  vmomentum p[FKS_MAX_MOMENTA]; /* in the rest frame of the partons and photons */
  fks_loop_evaluation evaluation;
  fks_interference interference;
  vcomplex *tree, *projected;
  member_values values;
  vreal weight; /* 1 / the probability of the helicity that has been drawn */
} estimate;

static int amplitudes_size(const fks_loop_program *program) {
  return program->n_classes * program->n_colours;
}

static int work_size(const fks_loop_program *program) {
  size_t bytes = sizeof(fks_loop_momenta) + sizeof(vfield) * (size_t)program->lines.count +
                 2 * sizeof(vcomplex) * (size_t)amplitudes_size(program);
  return (int)(bytes / sizeof(vreal)) + 2 * program->topologies.n_integrals;
}

int fks_estimate_scratch(const fks_loop_list *list, const fks_loop_group *group) {
  int own = work_size(group->program), of_trees = list->trees->scratch_size + 2 * list->base.n_subprocesses;
  return VALUES_PER_MEMBER * group->n_members + (own > of_trees ? own : of_trees);
}

static void lay_out(estimate *e, vreal *scratch) {
  const fks_loop_program *program = e->evaluation.program = e->group->program;
  int n = e->group->n_members;
  e->values = (member_values){scratch,         scratch + n,     scratch + 2 * n, scratch + 3 * n,
                              scratch + 4 * n, scratch + 6 * n, scratch + 5 * n};
  e->evaluation.momenta = (fks_loop_momenta *)(scratch + VALUES_PER_MEMBER * n);
  e->evaluation.currents = (vfield *)(e->evaluation.momenta + 1);
  e->tree = (vcomplex *)(e->evaluation.currents + program->lines.count);
  e->projected = e->tree + amplitudes_size(program);
  e->evaluation.integrals = (vreal *)(e->projected + amplitudes_size(program));
}

static void clear(const estimate *e, vreal *values) {
  for (int i = 0; i < e->group->n_members; i++)
    values[i] = v_splat(0);
}

static int massless_legs(const fks_content *content) {
  return fks_coloured_legs(content) + content->n_photons;
}

/* The components of a tensor of high rank would lose many digits in a fast frame. */
static void go_to_rest_frame(estimate *e) {
  const fks_kinematics *kinematics = e->kinematics;
  const int *legs = e->group->legs;
  vmomentum total = {0};
  vreal mass2 = {0};
  for (int i = 0; i < massless_legs(&e->group->program->content); i++) {
    total = p_add(total, kinematics->p[legs[i]]);
    for (int j = 0; j < i; j++)
      mass2 += kinematics->s[legs[i]][legs[j]];
  }
  vreal mass = v_sqrt(mass2), inverse = 1 / mass, inverse_sum = 1 / (total.e + mass);
  for (int i = 0; i < kinematics->n_momenta; i++) {
    vreal energy = {0};
    for (int j = 0; j < massless_legs(&e->group->program->content); j++)
      energy += 0.5 * inverse * kinematics->s[i][legs[j]];
    e->p[i] = p_subtract(kinematics->p[i], p_scale((kinematics->p[i].e + energy) * inverse_sum, total));
    e->p[i].e = energy;
  }
}

static vcomplex z_ratio_of(const fks_loop_list *list, const fks_kinematics *kinematics) {
  const fks_model *model = &list->model;
  if (!model->z_exchange)
    return (vcomplex){0};
  bool timelike = list->leptons[0] < 2 && list->leptons[1] < 2;
  vreal q2 = (timelike ? 1 : -1) * kinematics->s[list->leptons[0]][list->leptons[1]];
  vcomplex pole = {q2 - model->z_mass * model->z_mass,
                   v_splat(timelike ? -model->z_mass * model->z_width : 0)};
  return c_scale(q2 / (pole.re * pole.re + pole.im * pole.im), pole);
}

/* Finds the integrals and the spinors of the stretched momenta. */
static void prepare(estimate *e, double stretch, integral_method *method) {
  const fks_loop_program *program = e->group->program;
  int n_massless = massless_legs(&program->content);
  fks_integral_input input = {&program->topologies, .mu2 = e->call->mu2};
  for (int leg = 0; leg < n_massless; leg++) {
    int place = e->group->legs[leg];
    vmomentum p = p_scale(v_splat(place < 2 ? stretch : -stretch), e->p[place]);
    memcpy(input.legs[leg], &p, sizeof p);
    if (place < 2)
      input.incoming[place] = leg;
  }
  method(&input, e->evaluation.momenta, e->evaluation.integrals);
  for (int leg = 0; leg < n_massless; leg++) {
    vmomentum p;
    memcpy(&p, e->evaluation.momenta->momenta[1 << leg], sizeof p);
    e->evaluation.spinors[leg] = fks_weyl_spinor(p_scale(v_splat(e->group->legs[leg] < 2 ? 1 : -1), p));
  }
  for (int i = 0; i < 2 * program->content.n_lepton_currents; i++)
    e->evaluation.spinors[n_massless + i] =
        fks_weyl_spinor(p_scale(v_splat(stretch), e->p[e->list->leptons[i]]));
}

static fks_leg_set all_legs(const estimate *e) {
  return fks_set_range(0, e->group->program->topologies.n_legs);
}

/* Goes to a helicity of the program's list from the one before it. */
static void step_to(estimate *e, int helicity, bool for_loops) {
  const fks_leg_set *helicities = e->group->program->helicities;
  for (int leg = 0; leg < FKS_LOOP_MAX_LEGS; leg++)
    e->evaluation.chiralities.of[leg] = v_splat(fks_set_has(helicities[helicity], leg) ? 1 : -1);
  fks_update_currents(&e->evaluation,
                      helicity ? helicities[helicity] ^ helicities[helicity - 1] : all_legs(e), for_loops);
  fks_evaluate_tree(&e->evaluation, e->tree);
}

static void add_tree(const estimate *e, vreal weight, vreal *sums) {
  const fks_loop_program *program = e->group->program;
  fks_project_tree(program, e->tree, e->projected);
  fks_add_interference(&e->interference, e->tree, e->projected, program->n_tree_classes, weight, sums);
}

static vreal uniform_lanes(const estimate *e) {
  vreal uniform = {0};
  for (int lane = 0; lane < FKS_LANES; lane++) {
    threefry2x64_ctr_t counter = {{(uint64_t)(e->group - e->list->groups), (uint64_t)lane}};
    uniform[lane] =
        0x1p-53 * (double)(threefry2x64(counter, (threefry2x64_key_t){{e->call->seed}}).v[0] >> 11);
  }
  return uniform;
}

/* One in each lane, with the members' mean share of their trees as its probability. */
static void draw_helicity(estimate *e) {
  const fks_loop_program *program = e->group->program;
  int n = e->group->n_members;
  member_values *values = &e->values;
  clear(e, values->summed_tree);
  for (int h = 0; h < program->n_helicities; h++) {
    step_to(e, h, false);
    clear(e, values->of_helicity + h * n);
    add_tree(e, v_splat(1), values->of_helicity + h * n);
    for (int i = 0; i < n; i++)
      values->summed_tree[i] += values->of_helicity[h * n + i];
  }
  vreal shares[FKS_LOOP_MAX_HELICITIES] = {0}, total = {0}, drawn = v_splat(1);
  for (int i = 0; i < n; i++) {
    vreal inverse = v_where(values->summed_tree[i] > 0, 1 / values->summed_tree[i]);
    for (int h = 0; h < program->n_helicities; h++)
      shares[h] += inverse * values->of_helicity[h * n + i];
    total += inverse * values->summed_tree[i];
  }
  vreal left = total * uniform_lanes(e);
  for (int h = 0; h < program->n_helicities; h++) {
    vmask taken = (left >= 0) & (shares[h] > 0);
    drawn = v_select(taken, shares[h], drawn);
    for (int leg = 0; leg < FKS_LOOP_MAX_LEGS; leg++)
      e->evaluation.chiralities.of[leg] =
          v_select(taken, v_splat(fks_set_has(program->helicities[h], leg) ? 1 : -1),
                   e->evaluation.chiralities.of[leg]);
    left -= shares[h];
  }
  e->weight = total / drawn;
}

static void add_known_poles(const estimate *e, const vreal *logs) {
  const fks_loop_program *program = e->group->program;
  add_tree(e, e->weight, e->values.tree);
  fks_project_correlated(program, logs, e->tree, e->projected);
  fks_add_interference(&e->interference, e->tree, e->projected, program->n_tree_classes, e->weight,
                       e->values.correlated);
}

/* Over all helicities, or the one that has been drawn. With `logs`, also the trees. */
static void sum_loops(estimate *e, const vreal *logs, vreal *sums) {
  const fks_loop_program *program = e->group->program;
  clear(e, sums);
  for (int h = 0; h < (e->call->seed ? 1 : program->n_helicities); h++) {
    if (e->call->seed) {
      fks_update_currents(&e->evaluation, all_legs(e), true);
      fks_evaluate_tree(&e->evaluation, e->tree);
    } else {
      step_to(e, h, true);
    }
    fks_evaluate_loop(&e->evaluation, e->projected);
    fks_add_interference(&e->interference, e->tree, e->projected, program->n_classes, e->weight, sums);
    if (logs)
      add_known_poles(e, logs);
  }
}

/* Evaluates twice, of which the first has been prepared, and returns the largest error of c0. Stretching
 * the momenta shrinks mu, which changes the result by its known poles: so the difference tests those, and
 * the rounding errors of all the rest. */
static vreal evaluate_and_test(estimate *e, integral_method *method, const vreal *logs) {
  const fks_content *content = &e->group->program->content;
  const member_values *values = &e->values;
  clear(e, values->tree);
  clear(e, values->correlated);
  sum_loops(e, logs, values->finite);
  prepare(e, STRETCH, method);
  sum_loops(e, NULL, values->stretched);

  double dimension = pow(STRETCH, 2 * e->kinematics->n_momenta - 8), shift = -2 * log(STRETCH);
  double c2 = -2 * content->n_lines * FKS_CF - content->n_gluons * FKS_CA;
  double c1 = (fks_strong_power(content) - content->n_gluons) * fks_loop_gamma(e->list, true) -
              2 * content->n_lines * fks_loop_gamma(e->list, false);
  vreal largest = {0};
  for (int i = 0; i < e->group->n_members; i++) {
    vreal change = shift * ((c1 + 0.5 * shift * c2) * values->tree[i] - 2 * values->correlated[i]);
    vreal error = v_abs(dimension * values->stretched[i] - values->finite[i] - change) /
                  (e->call->seed ? values->summed_tree[i] : values->tree[i]);
    largest = v_max(v_select(v_is_finite(error), error, v_splat(INFINITY)), largest);
  }
  return largest;
}

static void find_logs(const estimate *e, vreal *logs) {
  const int *legs = e->group->legs;
  for (int j = 0; j < fks_coloured_legs(&e->group->program->content); j++)
    for (int i = 0; i < j; i++)
      *logs++ = v_log(e->kinematics->s[legs[i]][legs[j]] / e->call->mu2);
}

/* From the four-dimensional helicity scheme and its coupling to that of 't Hooft and Veltman and MS-bar
 * (Kunszt, Signer and Trocsanyi, hep-ph/9305239). */
static double change_of_scheme(const fks_content *content) {
  return (fks_strong_power(content) - content->n_gluons) * FKS_CA / 6 - content->n_lines * FKS_CF;
}

static bool members_share_helicities(const estimate *e) {
  return e->group->n_members == 1 || (e->group->program->n_tree_classes == 1 && !e->list->model.z_exchange);
}

/* Where the members' trees differ in their helicities, the drawn tree is not the summed one, and only what
 * a guess leaves of c0 is sampled. The guess is the logarithms of Catani's operator (hep-ph/9802439), with
 * those of the coupling spread over the pairs, and the constant of the quark's form factor. */
static void guess_ratios(const estimate *e, const vreal *logs) {
  const fks_content *content = &e->group->program->content;
  const fks_amplitudes *trees = e->list->trees;
  const int *legs = e->group->legs;
  double casimirs = 2 * content->n_lines * FKS_CF + content->n_gluons * FKS_CA;
  double of_coupling = 2 * fks_strong_power(content) * fks_loop_gamma(e->list, true) / casimirs;
  double of_leg[2] = {fks_loop_gamma(e->list, false) / FKS_CF, fks_loop_gamma(e->list, true) / FKS_CA};
  vreal weights[FKS_MAX_LEGS][FKS_MAX_LEGS] = {0};
  for (int j = 0; j < fks_coloured_legs(content); j++)
    for (int i = 0; i < j; i++, logs++) {
      double single =
          of_leg[i >= fks_first_gluon(content)] + of_leg[j >= fks_first_gluon(content)] - of_coupling;
      weights[legs[i]][legs[j]] = weights[legs[j]][legs[i]] =
          *logs * (*logs - single) - ((legs[i] < 2) == (legs[j] < 2) ? M_PI * M_PI : 0);
    }
  vreal *tree = (vreal *)e->evaluation.momenta, *colour = tree + trees->n_subprocesses;
  trees->methods.correlated(trees, e->kinematics, (const vreal(*)[FKS_MAX_LEGS])weights, -1, NULL,
                            colour + trees->n_subprocesses, tree, colour, NULL);
  for (int i = 0; i < e->group->n_members; i++) {
    int subprocess = e->group->members[i].subprocess;
    e->values.guess[i] = colour[subprocess] / tree[subprocess] - 8 * FKS_CF * content->n_lines;
  }
}

static void write_results(const estimate *e, vmask lanes, vreal *finite) {
  const member_values *values = &e->values;
  for (int i = 0; i < e->group->n_members; i++) {
    vreal value = values->finite[i] + change_of_scheme(&e->group->program->content) * values->tree[i];
    if (e->call->seed && !members_share_helicities(e))
      value += values->guess[i] * (values->summed_tree[i] - values->tree[i]);
    vreal *result = &finite[e->group->members[i].subprocess];
    *result = v_all(lanes) ? value : v_select(lanes, value, *result);
  }
}

void fks_estimate_group(const fks_loop_list *list, const fks_loop_group *group,
                        const fks_kinematics *kinematics, const fks_loop_call *call, vreal *scratch,
                        vreal *finite, fks_loop_troubles *troubles) {
  estimate e = {list, group, kinematics, call, .weight = v_splat(1)};
  e.interference = (fks_interference){list, group, &e.evaluation.chiralities, z_ratio_of(list, kinematics)};
  vreal logs[FKS_LOOP_MAX_LEGS * (FKS_LOOP_MAX_LEGS - 1) / 2];
  lay_out(&e, scratch);
  find_logs(&e, logs);
  if (call->seed && !members_share_helicities(&e))
    guess_ratios(&e, logs);
  go_to_rest_frame(&e);
  prepare(&e, 1, fks_integrals_narrow);
  if (call->seed)
    draw_helicity(&e);
  vreal error = evaluate_and_test(&e, fks_integrals_narrow, logs);
  write_results(&e, v_true(), finite);

  vmask failed = call->lanes & (error > (call->seed ? ESTIMATE_TOLERANCE : SUM_TOLERANCE));
  if (!v_any(failed))
    return;
  prepare(&e, 1, fks_integrals_wide);
  error = evaluate_and_test(&e, fks_integrals_wide, logs);
  write_results(&e, failed, finite);
  troubles->rescued |= failed;
  troubles->unstable |= failed & (error > ESTIMATE_TOLERANCE);
}

double fks_estimate_operations(const fks_loop_group *group) {
  const fks_loop_program *program = group->program;
  int n_classes = program->n_tree_classes;
  double of_square = n_classes * (program->n_colours * (2.0 * program->n_colours + 4 * n_classes) +
                                  2.0 * n_classes * group->n_members);
  double of_draw = program->n_helicities * (0.5 * fks_tree_operations(program) + of_square);
  double of_integrals = 30.0 * program->topologies.n_integrals + 500.0 * program->topologies.list.count;
  return of_draw + 2 * (of_integrals + fks_tree_operations(program) + fks_loop_operations(program));
}
