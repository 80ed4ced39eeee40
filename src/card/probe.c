#include "card/probe.h"

#include <math.h>

#include "card/arithmetic.h"
#include "card/axes.h"
#include "card/variables.h"

/* Cuts on two objects count as symmetric if they are within this ratio. */
static const double nearly_symmetric = 1.05;

/* What is known of an event: one variable, and with `born` what its lowest order fixes. */
typedef struct {
  const fks_card *card;
  fks_variable variable;
  double value;
  const fks_process_card *born;
  double pt; /* of both objects of that, which are back to back; NaN if unknown */
} probe;

static bool is_jet_pt(const fks_card *card, fks_variable variable) {
  return variable.kind == FKS_VAR_PT ||
         (variable.kind == FKS_VAR_PT_LAB && card->collision != FKS_COLLISION_DIS);
}

/* Two leptons or two photons, and nothing else. */
static double value_without_partons(const probe *p, fks_variable variable) {
  switch (variable.kind) {
  case FKS_VAR_PARTICLE_PT:
    return variable.particle == FKS_PARTICLE_BOSON ? 0 : p->pt;
  case FKS_VAR_MT_LEPTON:
    return 2 * p->pt;
  case FKS_VAR_DPHI_LEPTONS:
  case FKS_VAR_DPHI_PHOTONS:
    return M_PI;
  default:
    return variable.kind == FKS_VAR_HT || variable.kind == FKS_VAR_PHI_STAR ? 0 : NAN;
  }
}

static double value_at_born(const probe *p, fks_variable variable) {
  if (p->born->jets == 0)
    return value_without_partons(p, variable);
  bool of_boson = variable.particle == FKS_PARTICLE_BOSON || p->born->bosons == FKS_BOSONS_PHOTON;
  if (variable.kind == FKS_VAR_HT)
    return p->born->jets * p->pt;
  if (variable.kind == FKS_VAR_DPHI_BOSON ||
      (variable.kind == FKS_VAR_DPHI_PHOTON && p->born->bosons == FKS_BOSONS_PHOTON))
    return M_PI;
  return is_jet_pt(p->card, variable) || (variable.kind == FKS_VAR_PARTICLE_PT && of_boson) ? p->pt : NAN;
}

static double known_value(const void *context, fks_variable variable) {
  const probe *p = context;
  if (variable.kind == p->variable.kind && variable.particle == p->variable.particle &&
      (variable.kind != FKS_VAR_DURHAM_Y || variable.rank == 2) && fks_softest_rank(variable) <= 2)
    return p->value;
  if (variable.kind == FKS_VAR_SQRT_S)
    return p->card->sqrt_s;
  return p->born ? value_at_born(p, variable) : NAN;
}

static double evaluate(const fks_expression *e, probe p) {
  return fks_evaluate_known(e, known_value, &p);
}

static probe with_value(const fks_card *card, fks_variable variable, double value) {
  return (probe){card, variable, .value = value};
}

static probe at_born(const fks_card *card, const fks_histogram_card *h, double pt) {
  return (probe){card, {.kind = FKS_VAR_NJETS}, h->process->jets, h->process, pt};
}

double fks_value_at_born(const fks_card *card, const fks_histogram_card *h,
                         const fks_expression *expression) {
  return evaluate(expression, at_born(card, h, NAN));
}

bool fks_cut_allows(const fks_card *card, const fks_histogram_card *h, fks_variable variable, double value) {
  return evaluate(&h->cut, with_value(card, variable, value)) != 0;
}

int fks_fewest_jets(const fks_card *card, const fks_histogram_card *h) {
  const fks_expression *expressions[] = {
      fks_binned_expression(h), &h->second,     &h->third, &h->where, &h->cut,
      &h->scale.mu_r,           &h->scale.mu_f, NULL};
  int fewest = 0;
  for (const fks_expression **e = expressions; *e; e++)
    for (int i = 0; i < (*e)->n_nodes; i++) {
      const fks_node *node = &(*e)->nodes[i];
      if (node->operation == FKS_OP_VARIABLE && fks_softest_rank(node->variable) > fewest)
        fewest = fks_softest_rank(node->variable);
    }
  while (fewest <= h->process->jets + (int)h->process->order &&
         evaluate(&h->cut, with_value(card, (fks_variable){.kind = FKS_VAR_NJETS}, fewest)) == 0)
    fewest++;
  return fewest;
}

/* The variable, or a minimum that it enters. */
static bool is_bounded_by(const fks_card *card, const fks_node *nodes, int index, fks_variable pt) {
  const fks_node *node = &nodes[index];
  if (node->operation == FKS_OP_MIN)
    return is_bounded_by(card, nodes, node->left, pt) || is_bounded_by(card, nodes, node->right, pt);
  return node->operation == FKS_OP_VARIABLE && node->variable.rank == pt.rank &&
         node->variable.particle == pt.particle &&
         (pt.kind == FKS_VAR_PT ? is_jet_pt(card, node->variable) : node->variable.kind == pt.kind);
}

static double threshold_at(const fks_card *card, const fks_node *nodes, int index, fks_variable pt) {
  const fks_node *node = &nodes[index];
  if (node->operation == FKS_OP_AND)
    return fmax(threshold_at(card, nodes, node->left, pt), threshold_at(card, nodes, node->right, pt));
  bool greater = node->operation == FKS_OP_GREATER || node->operation == FKS_OP_GREATER_EQUAL;
  bool less = node->operation == FKS_OP_LESS || node->operation == FKS_OP_LESS_EQUAL;
  const fks_node *bound = &nodes[greater ? node->right : node->left];
  bool found = (greater || less) && bound->operation == FKS_OP_NUMBER &&
               is_bounded_by(card, nodes, greater ? node->left : node->right, pt);
  return found ? bound->number : 0;
}

double fks_threshold_of(const fks_card *card, const fks_expression *condition, fks_variable pt) {
  return condition->n_nodes ? threshold_at(card, condition->nodes, condition->n_nodes - 1, pt) : 0;
}

bool fks_takes_born_near(const fks_card *card, const fks_histogram_card *h, double threshold) {
  probe born = at_born(card, h, threshold * nearly_symmetric);
  for (int a = 0; a < fks_count_axes(h); a++)
    if (evaluate(fks_axis_of(h, a).expression, born) < fks_axis_of(h, a).edges[0])
      return false;
  return threshold > 0 && evaluate(&h->cut, born) != 0 && evaluate(&h->where, born) != 0;
}

/* Just inside the interval from `a` to `b`, so that rounding does not count an edge at its end. */
static double inside(double a, double b) {
  return a + 1e-9 * (b - a);
}

int fks_edges_between(const fks_card *card, const fks_histogram_card *h, fks_variable variable, double a,
                      double b) {
  int most = 0;
  for (int index = 0; index < fks_count_axes(h); index++) {
    fks_histogram_axis axis = fks_axis_of(h, index);
    double one = evaluate(axis.expression, with_value(card, variable, inside(a, b)));
    double other = evaluate(axis.expression, with_value(card, variable, inside(b, a)));
    int count = 0;
    for (const double *edge = axis.edges; edge < axis.edges + axis.n_edges; edge++)
      count += (one < *edge && *edge < other) || (other < *edge && *edge < one);
    most = count > most ? count : most;
  }
  return most;
}

bool fks_cut_between(const fks_card *card, const fks_histogram_card *h, fks_variable variable, double a,
                     double b) {
  return fks_cut_allows(card, h, variable, inside(a, b)) != fks_cut_allows(card, h, variable, inside(b, a));
}
