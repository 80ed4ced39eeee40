#include "amplitude/loop/approximation.h"

#include "amplitude/loop/narrow.h"

const fks_loop_fit FKS_LOOP_FIT = {
    {{-8.28, -3.40, 5.36, 0.86, 0.71, 0.56, -0.70, 1.81, 0.18, 6.43, -14.42, -3.53, -0.01, 5.20},
     {-14.92, -0.73, 9.16,  0.98,   0.93, 0.76, 0,    0.72, 0.12, -0.52, -4.43,
      -2.26,  0.17,  -1.83, -13.47, 6.77, 0.34, 0.53, 1.67, 0.85, -0.27, -0.05}}};

enum { PAIRS = FKS_LOOP_MAX_LEGS * (FKS_LOOP_MAX_LEGS - 1) / 2 };

bool fks_has_approximation(const fks_content *content) {
  return fks_content_legs(content) >= 5 && fks_bosons(content) <= 1;
}

typedef struct {
  const fks_content *content;
  const double *fit;
  int n_legs;
  fks_leg_set incoming;
  loop_point point; /* with mu = Q */
  uint64_t known[PAIRS];
  vreal boxes[PAIRS][FKS_LOOP_SETS];
} ring_point;

static const invariant *pair_of(const ring_point *r, int a, int b) {
  return &r->point.squares[1u << a | 1u << b];
}

/* N times the finite part of the box with the massless corners a and b, and the legs `between` on one side.
 * A colour-ordered MHV loop of N = 4 is its double poles and one such box for each pair of legs that are not
 * neighbours (Bern, Dixon, Dunbar and Kosower, hep-ph/9403226). */
static vreal box_between(ring_point *r, int a, int b, fks_leg_set between) {
  fks_leg_set beyond = fks_set_range(0, r->n_legs) ^ between ^ 1u << a ^ 1u << b;
  fks_leg_set side = between < beyond ? between : beyond;
  int pair = a < b ? b * (b - 1) / 2 + a : a * (a - 1) / 2 + b;
  if (!(r->known[pair] >> side & 1)) {
    const invariant *squares = r->point.squares, *s = &squares[side | 1u << a], *t = &squares[side | 1u << b];
    r->boxes[pair][side] = FKS_NC * (0.5 * log_squared(log_over(log_of(s), t)) +
                                     easy_box_dilogs(&squares[between], &squares[beyond], s, t));
    r->known[pair] |= UINT64_C(1) << side;
  }
  return r->boxes[pair][side];
}

static bool is_boson(const ring_point *r, int leg) {
  return leg >= fks_coloured_legs(r->content);
}

static bool is_fermion(const ring_point *r, int leg) {
  return leg < fks_first_gluon(r->content);
}

static vreal sum_boxes(ring_point *r, const uint8_t *legs) {
  vreal sum = {0};
  for (int first = 0; first < r->n_legs; first++) {
    fks_leg_set between = 0;
    for (int last = first + 2; last < r->n_legs - (first == 0); last++) {
      between |= 1u << legs[last - 1];
      if (!is_boson(r, legs[first]) && !is_boson(r, legs[last]))
        sum += r->fit[FKS_FIT_BOXES + is_fermion(r, legs[first]) + is_fermion(r, legs[last])] *
               box_between(r, legs[first], legs[last], between);
    }
  }
  return sum;
}

/* The box from a gluon, past its neighbour `near`, to the other end of that quark's line. */
static vreal quark_box(ring_point *r, int gluon, int near, int far) {
  if (is_fermion(r, gluon))
    return v_splat(0);
  vreal line = v_abs(pair_of(r, near, far)->value);
  return box_between(r, gluon, far, 1u << near) * line * line /
         ((line + v_abs(pair_of(r, near, gluon)->value)) * (line + v_abs(pair_of(r, far, gluon)->value)));
}

static bool come_in(const ring_point *r, int a, int b) {
  return r->incoming == (fks_only_leg(a) | fks_only_leg(b));
}

static vreal boson_terms(ring_point *r, int antiquark, int boson, int quark) {
  const double *fit = r->fit;
  vreal first = pair_of(r, antiquark, boson)->log, second = pair_of(r, boson, quark)->log;
  vreal sum = fit[FKS_FIT_CHANNEL_LOGS] * (first + second) + fit[FKS_FIT_CHANNEL_PRODUCTS] * first * second;
  if (r->content->n_lepton_currents)
    sum += fit[FKS_FIT_VIRTUAL_BOSONS] + fit[FKS_FIT_VIRTUALITY_LOGS] * r->point.squares[1u << boson].log;
  if (come_in(r, antiquark, quark))
    sum += fit[FKS_FIT_ANNIHILATIONS] + fit[FKS_FIT_ANNIHILATION_LOGS] * pair_of(r, antiquark, quark)->log;
  for (int gluon = fks_first_gluon(r->content); gluon < boson; gluon++)
    sum += fit[FKS_FIT_BOSON_LINE_BOXES] *
               (quark_box(r, gluon, antiquark, quark) + quark_box(r, gluon, quark, antiquark)) +
           fit[FKS_FIT_SUBLEADING_BOXES] * box_between(r, antiquark, quark, 1u << gluon);
  return sum;
}

/* Of legs[1] and legs[2], between their neighbours. */
static vreal link_terms(ring_point *r, const int legs[4]) {
  const double *fit = r->fit;
  const invariant *s = pair_of(r, legs[1], legs[2]);
  if (is_boson(r, legs[1]))
    return boson_terms(r, legs[0], legs[1], legs[2]);
  if (is_boson(r, legs[2]))
    return v_splat(0);
  if (legs[2] >= r->content->n_lines)
    return (fit[FKS_FIT_DIPOLE_LOGS] + fit[FKS_FIT_DIPOLE_SQUARES] * s->log) * s->log -
           fit[FKS_FIT_TIMELIKE_DIPOLES] * s->phase +
           (come_in(r, legs[1], legs[2]) ? fit[FKS_FIT_INCOMING_DIPOLES] : 0);
  return fit[FKS_FIT_QUARK_BOXES] *
             (quark_box(r, legs[0], legs[1], legs[2]) + quark_box(r, legs[3], legs[2], legs[1])) +
         fit[FKS_FIT_LINE_LOGS] * s->log + fit[FKS_FIT_LINE_SQUARES] * log_squared(log_of(s)) -
         fit[FKS_FIT_TIMELIKE_LINES] * s->phase;
}

/* Over the rings of a class, each weighted with its squared Parke-Taylor denominator. */
typedef struct {
  vreal weight, weighted;
} ring_sum;

static void add_ring(ring_point *r, const fks_ring *ring, ring_sum *sum) {
  vreal value = sum_boxes(r, ring->legs), product = v_splat(1);
  int legs[FKS_LOOP_MAX_LEGS + 3] = {0};
  for (int i = 0; i < r->n_legs + 3; i++)
    legs[i] = ring->legs[i < r->n_legs ? i : i - r->n_legs];
  for (int i = 0; i < r->n_legs; i++) {
    value += link_terms(r, legs + i);
    product *= pair_of(r, legs[i], legs[i + 1])->value;
  }
  vreal weight = 1 / v_abs(product);
  sum->weight += weight;
  sum->weighted += weight * value;
}

static void init_ring_point(const fks_loop_group *group, const fks_kinematics *kinematics, vreal q2,
                            ring_point *r) {
  const fks_topologies *topologies = &group->program->topologies;
  fks_integral_input input = {topologies, .mu2 = q2};
  r->incoming = 0;
  for (int leg = 0; leg < topologies->n_legs - topologies->has_current; leg++) {
    fks_set_integral_leg(&input, leg, group->legs[leg], kinematics->p[group->legs[leg]]);
    r->incoming |= fks_is_incoming(group->legs[leg]) ? fks_only_leg(leg) : 0;
  }
  r->content = &group->program->content;
  r->n_legs = topologies->n_legs;
  memset(r->known, 0, sizeof r->known);
  init_point(&input, &r->point);
}

static vreal mean_over_rings(const fks_loop_list *list, const fks_loop_program *program,
                             const fks_loop_member *member, const ring_sum *sums) {
  ring_sum all = {0};
  for (int i = 0; i < program->n_tree_classes; i++) {
    const fks_class_coupling *coupling = &member->couplings[i];
    double strength = list->model.w_exchange ? coupling->heavy[0] + coupling->heavy[1] : coupling->photon,
           share = strength * strength;
    all.weight += share * sums[i].weight;
    all.weighted += share * sums[i].weighted;
  }
  return all.weighted / all.weight;
}

/* finite += tree x (all of c0 but its double logarithms) */
static void add_group(const fks_loop_list *list, const fks_loop_group *group, vreal log_q2_over_mu2,
                      ring_point *r, const vreal *trees, vreal *finite) {
  const fks_loop_program *program = group->program;
  const double *fit = r->fit;
  ring_sum sums[FKS_LOOP_MAX_TREE_CLASSES] = {0};
  for (const fks_ring *ring = program->rings.items; ring < program->rings.items + program->rings.count;
       ring++)
    add_ring(r, ring, &sums[ring->class]);
  vreal common = fit[FKS_FIT_CONSTANT] + fit[FKS_FIT_GLUONS] * r->content->n_gluons +
                 fit[FKS_FIT_LINES] * r->content->n_lines -
                 fks_colourless_pole(list, r->content) * log_q2_over_mu2;
  for (const fks_loop_member *member = group->members; member < group->members + group->n_members; member++) {
    vreal c0 = common + mean_over_rings(list, program, member, sums);
    finite[member->subprocess] += trees[member->subprocess] * v_where(v_is_finite(c0), c0);
  }
}

/* The weights of T_i.T_j that the double poles leave. Returns ln(Q^2 / mu^2). */
static vreal find_double_logs(const fks_loop_group *group, const fks_kinematics *kinematics, vreal mu2,
                              vreal (*weights)[FKS_MAX_LEGS]) {
  int n_coloured = fks_coloured_legs(&group->program->content);
  vreal sum = {0};
  for (int b = 0; b < n_coloured; b++)
    for (int a = 0; a < b; a++) {
      int i = group->legs[a], j = group->legs[b];
      vreal log = v_log(kinematics->s[i][j] / mu2);
      weights[i][j] = weights[j][i] = log * log - ((i < 2) == (j < 2) ? M_PI * M_PI : 0);
      sum += log;
    }
  return sum / (0.5 * n_coloured * (n_coloured - 1));
}

void fks_approximate_loops(const fks_loop_list *list, const fks_loop_fit *fit,
                           const fks_kinematics *kinematics, vreal mu2, vreal *scratch, vreal *finite) {
  vreal weights[FKS_MAX_LEGS][FKS_MAX_LEGS], *trees = scratch, *rest = trees + list->base.n_subprocesses;
  vreal log_q2_over_mu2 = find_double_logs(list->groups, kinematics, mu2, weights);
  list->trees->methods.correlated(list->trees, kinematics, (const vreal(*)[FKS_MAX_LEGS])weights, -1, NULL,
                                  rest, trees, finite, NULL);
  ring_point *r = (ring_point *)rest;
  r->fit = fit->of[fks_bosons(&list->groups->program->content)];
  for (const fks_loop_group *group = list->groups; group < list->groups + list->n_groups; group++) {
    init_ring_point(group, kinematics, mu2 * v_exp(log_q2_over_mu2), r);
    add_group(list, group, log_q2_over_mu2, r, trees, finite);
  }
}

int fks_approximation_scratch(const fks_loop_list *list) {
  int of_rings = (int)(sizeof(ring_point) / sizeof(vreal)), of_trees = list->trees->scratch_size;
  return list->base.n_subprocesses + (of_rings > of_trees ? of_rings : of_trees);
}

double fks_approximation_operations(const fks_loop_program *program) {
  int n_legs = program->topologies.n_legs, n_boxes = n_legs == 5 ? 15 : 105;
  return 40.0 * (1 << n_legs) + 300.0 * n_boxes + 40.0 * n_legs * program->rings.count;
}
