#include "amplitude/loop/estimate.h"

#include <Random123/threefry.h>

#include "amplitude/loop/point.h"

/* The test evaluates again with all momenta stretched by this, at the same mu. */
#define STRETCH 1.3

/* The errors of c0 that are let pass. Sampling the helicities gives it a spread of 1 or more. */
#define ESTIMATE_TOLERANCE 1e-2
#define SUM_TOLERANCE 1e-8

/* How far c0 may lie from its approximation without a test: with at most one quark line, and with more. A
 * loop that has lost its digits is far off. */
static const double PLAUSIBLE[2] = {20, 40};

enum { MOST_DRAWS = 2, VALUES_PER_SUM = 1 + FKS_LOOP_MAX_HELICITIES + 4 * MOST_DRAWS };

/* A helicity that has been drawn, or the sum over all, with its values for each sum. */
typedef struct {
  fks_chiralities chiralities;
  vreal weight; /* 1 / its probability */
  vreal *tree, *correlated, *finite, *stretched;
} term;

typedef struct {
  fks_loop_point point;
  int n_members, n_sums;
  uint64_t seed; /* 0 where the helicities are summed */
  const vreal *expected;
  vreal *summed_tree;
  vreal *of_helicity; /* the trees, [helicity][sum] */
  int n_terms;
  term terms[MOST_DRAWS];
} estimate;

int fks_estimate_scratch(const fks_loop_list *list, const fks_loop_group *group) {
  return VALUES_PER_SUM * fks_count_sums(list, group) + fks_loop_point_scratch(group->program);
}

/* One is enough where all members share out their trees among the helicities in the same way, or have an
 * approximation to make up for that. The trees must have one sign. */
static int count_draws(const fks_loop_list *list, const fks_loop_group *group, bool approximated) {
  bool are_alike =
      group->n_members == 1 || (group->program->n_tree_classes == 1 && !fks_is_chiral(&list->model));
  return (are_alike || approximated) && !list->is_polarised ? 1 : 2;
}

/* The sum has no spread, and needs no trees to draw from. */
static bool is_worth_sampling(const fks_loop_group *group, int n_draws) {
  return group->n_helicities > 2 * n_draws;
}

static void lay_out(estimate *e, vreal *scratch) {
  int n = e->n_sums;
  e->summed_tree = scratch;
  e->of_helicity = scratch + n;
  vreal *values = e->of_helicity + FKS_LOOP_MAX_HELICITIES * n;
  for (int i = 0; i < MOST_DRAWS; i++, values += 4 * n)
    e->terms[i] = (term){.weight = v_splat(1), values, values + n, values + 2 * n, values + 3 * n};
  if (!e->seed)
    e->summed_tree = e->terms->tree;
}

static void clear(const estimate *e, vreal *values) {
  for (int i = 0; i < e->n_sums; i++)
    values[i] = v_splat(0);
}

/* The members' mean share of their unpolarised trees. */
static void find_probabilities(estimate *e, vreal *probabilities) {
  int n = e->n_sums, n_helicities = e->point.group->n_helicities;
  clear(e, e->summed_tree);
  for (int h = 0; h < n_helicities; h++) {
    vreal *trees = e->of_helicity + h * n;
    clear(e, trees);
    fks_loop_point_step(&e->point, h, false);
    fks_loop_point_add_tree(&e->point, trees);
    for (int i = 0; i < n; i++)
      e->summed_tree[i] += trees[i];
    probabilities[h] = v_splat(0);
  }
  for (int i = 0; i < e->n_members; i++) {
    vreal inverse = 1 / (e->n_members * e->summed_tree[i]);
    for (int h = 0; h < n_helicities; h++)
      probabilities[h] += inverse * e->of_helicity[h * n + i];
  }
}

static void draw(const fks_loop_group *group, const vreal *probabilities, vreal uniform, term *drawn) {
  vreal probability = v_splat(1);
  for (int h = 0; h < group->n_helicities; h++) {
    vmask taken = (uniform >= 0) & (probabilities[h] > 0);
    fks_chiralities chiralities = fks_chiralities_of(group, h);
    for (int leg = 0; leg < FKS_LOOP_MAX_LEGS; leg++)
      drawn->chiralities.of[leg] = v_select(taken, chiralities.of[leg], drawn->chiralities.of[leg]);
    probability = v_select(taken, probabilities[h], probability);
    uniform -= probabilities[h];
  }
  drawn->weight = 1 / probability;
}

static void draw_helicities(estimate *e) {
  const fks_loop_group *group = e->point.group;
  vreal probabilities[FKS_LOOP_MAX_HELICITIES] = {0}, uniform[MOST_DRAWS] = {0};
  find_probabilities(e, probabilities);
  for (int lane = 0; lane < FKS_LANES; lane++) {
    threefry2x64_ctr_t counter = {{(uint64_t)(group - e->point.list->groups), (uint64_t)lane}};
    threefry2x64_ctr_t bits = threefry2x64(counter, (threefry2x64_key_t){{e->seed}});
    for (int i = 0; i < MOST_DRAWS; i++)
      uniform[i][lane] = 0x1p-53 * (double)(bits.v[i] >> 11);
  }
  for (int i = 0; i < e->n_terms; i++)
    draw(group, probabilities, uniform[i], &e->terms[i]);
}

/* The stretched pass also finds the colour correlations, which only the test needs. */
static void evaluate(estimate *e, const term *t, bool stretched) {
  fks_loop_point *point = &e->point;
  clear(e, stretched ? t->stretched : t->finite);
  clear(e, stretched ? t->correlated : t->tree);
  for (int h = 0; h < (e->seed ? 1 : point->group->n_helicities); h++) {
    if (e->seed)
      fks_loop_point_choose(point, &t->chiralities);
    else
      fks_loop_point_step(point, h, true);
    fks_loop_point_add_loop(point, stretched ? t->stretched : t->finite);
    if (stretched)
      fks_loop_point_add_correlated(point, t->correlated);
    else
      fks_loop_point_add_tree(point, t->tree);
  }
}

/* Stretching the momenta is shrinking mu, which changes the result by its known poles. So the difference
 * tests those, and the rounding errors of all the rest. Returns the largest error over the
 * unpolarised tree. */
static vreal largest_error(const estimate *e) {
  const fks_loop_list *list = e->point.list;
  const fks_content *content = &e->point.group->program->content;
  double dimension = pow(STRETCH, 2 * e->point.kinematics->n_momenta - 8), shift = -2 * log(STRETCH);
  double c2 = -2 * content->n_lines * FKS_CF - content->n_gluons * FKS_CA;
  double c1 = fks_colourless_pole(list, content);
  vreal largest = {0};
  for (const term *t = e->terms; t < e->terms + e->n_terms; t++)
    for (int i = 0; i < e->n_sums; i++) {
      vreal change = shift * ((c1 + 0.5 * shift * c2) * t->tree[i] - 2 * dimension * t->correlated[i]);
      vreal error = v_abs(dimension * t->stretched[i] - t->finite[i] - change) * t->weight /
                    e->summed_tree[i % e->n_members];
      largest = v_max(v_select(v_is_finite(error), error, v_splat(INFINITY)), largest);
    }
  return largest;
}

static void evaluate_terms(estimate *e, bool stretched) {
  for (int i = 0; i < e->n_terms; i++)
    evaluate(e, &e->terms[i], stretched);
}

static vreal test(estimate *e, fks_integral_method *method) {
  fks_loop_point_prepare(&e->point, STRETCH, method);
  evaluate_terms(e, true);
  return largest_error(e);
}

/* Where the members differ, a drawn tree is not the summed one. So the summed tree is taken with the ratio
 * of loop to tree of the other draw, and only the rest is sampled; that is unbiased whatever the ratio. A
 * member with almost no tree in the other helicity has the ratio of them all. Polarised sums take the
 * unpolarised ratio. */
static void add_corrections(const estimate *e, const term *own, const term *other, vreal *values) {
  const double share_of_all = 0.01;
  vreal all_loops = {0}, all_trees = {0};
  for (int i = 0; i < e->n_members; i++) {
    all_loops += share_of_all * other->finite[i] / e->summed_tree[i];
    all_trees += share_of_all * other->tree[i] / e->summed_tree[i];
  }
  for (int i = 0; i < e->n_members; i++) {
    vreal summed = e->summed_tree[i];
    vreal ratio = (other->finite[i] + all_loops * summed) / (other->tree[i] + all_trees * summed);
    for (int sum = i; sum < e->n_sums; sum += e->n_members)
      values[sum] += ratio * (e->summed_tree[sum] - own->weight * own->tree[sum]);
  }
}

/* From the four-dimensional helicity scheme and its coupling to that of 't Hooft and Veltman and MS-bar
 * (Kunszt, Signer and Trocsanyi, hep-ph/9305239). */
static double change_of_scheme(const fks_content *content) {
  return (fks_strong_power(content) - content->n_gluons) * FKS_CA / 6 - content->n_lines * FKS_CF;
}

static void write_results(const estimate *e, vmask lanes, vreal *finite) {
  const fks_loop_group *group = e->point.group;
  vreal *sums = e->of_helicity; /* which is no longer needed */
  clear(e, sums);
  for (int k = 0; k < e->n_terms; k++) {
    for (int i = 0; i < e->n_sums; i++)
      sums[i] += e->terms[k].weight * e->terms[k].finite[i];
    if (e->n_terms == 2)
      add_corrections(e, &e->terms[k], &e->terms[1 - k], sums);
  }
  for (int i = 0; i < e->n_members; i++) {
    int sum = e->n_sums - e->n_members + i;
    int subprocess = group->members[i].subprocess;
    vreal of_scheme = change_of_scheme(&group->program->content) * e->summed_tree[sum];
    vreal value = sums[sum] / (double)e->n_terms + of_scheme, *result = &finite[subprocess];
    if (e->expected && e->seed && e->n_terms == 1) /* as in add_corrections, with the approximation's ratio */
      value += (e->expected[subprocess] - of_scheme) *
               (1 - e->terms->weight * e->terms->tree[i] / e->summed_tree[i]);
    *result = v_all(lanes) ? value : v_select(lanes, value, *result);
  }
}

static bool is_plausible(const estimate *e, vmask lanes, const vreal *finite) {
  const fks_loop_group *group = e->point.group;
  double most = PLAUSIBLE[group->program->content.n_lines > 1];
  vmask plausible = v_true();
  for (int i = 0; i < e->n_members; i++) {
    int subprocess = group->members[i].subprocess;
    plausible &= v_abs(finite[subprocess] - e->expected[subprocess]) < most * e->summed_tree[i];
  }
  return v_all(plausible | ~lanes);
}

void fks_estimate_group(const fks_loop_list *list, const fks_loop_group *group,
                        const fks_kinematics *kinematics, const fks_loop_call *call, const vreal *expected,
                        vreal *scratch, vreal *finite, fks_loop_troubles *troubles) {
  int n_draws = count_draws(list, group, expected);
  uint64_t seed = is_worth_sampling(group, n_draws) ? call->seed : 0;
  estimate e = {.n_members = group->n_members,
                .n_sums = fks_count_sums(list, group),
                .seed = seed,
                .expected = expected,
                .n_terms = seed ? n_draws : 1};
  lay_out(&e, scratch);
  fks_loop_point_init(&e.point, list, group, kinematics, call->mu2, scratch + VALUES_PER_SUM * e.n_sums);
  fks_loop_point_prepare(&e.point, 1, fks_integrals_narrow);
  if (e.seed)
    draw_helicities(&e);
  evaluate_terms(&e, false);
  write_results(&e, v_true(), finite);
  if (expected && is_plausible(&e, call->lanes, finite))
    return;

  vreal error = test(&e, fks_integrals_narrow);
  double tolerance = call->seed ? ESTIMATE_TOLERANCE : SUM_TOLERANCE;
  troubles->rescued |= call->lanes & (error > tolerance);
  fks_integral_method *const rescues[] = {fks_integrals_wide, fks_integrals_interpolated};
  for (int i = 0; i < 2 && v_any(call->lanes & (error > tolerance)); i++) {
    fks_loop_point_prepare(&e.point, 1, rescues[i]);
    evaluate_terms(&e, false);
    vreal new_error = test(&e, rescues[i]);
    vmask improved = (error > tolerance) & (new_error < error);
    write_results(&e, improved, finite);
    error = v_select(improved, new_error, error);
  }
  troubles->unstable |= call->lanes & (error > ESTIMATE_TOLERANCE);
}

double fks_estimate_operations(const fks_loop_list *list, const fks_loop_group *group, bool approximated) {
  const fks_loop_program *program = group->program;
  double n_classes = program->n_tree_classes, n_colours = program->n_colours;
  double of_member = (fks_is_chiral(&list->model) ? 12 : 2) * n_classes;
  double of_square = n_classes * (n_colours * (2 * n_colours + 4 * n_classes) + of_member * group->n_members);
  double of_draw = group->n_helicities * (0.5 * fks_tree_operations(program) + of_square);
  double of_integrals = 30.0 * program->topologies.n_integrals + 500.0 * program->topologies.list.count;
  double of_term = fks_tree_operations(program) + fks_loop_operations(program);
  double n_passes = approximated ? 1.1 : 2;
  int n_draws = count_draws(list, group, approximated);
  if (!is_worth_sampling(group, n_draws))
    return n_passes * (of_integrals + group->n_helicities * of_term);
  return of_draw + n_passes * (of_integrals + n_draws * of_term);
}
