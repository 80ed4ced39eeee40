#include "card/ties.h"

#include <math.h>

#include "card/arithmetic.h"
#include "card/variables.h"

enum { MOST_TRIALS = 48 };

bool fks_has_balanced_dijets(const fks_card *card, const fks_histogram_card *h) {
  return h->process->jets == 2 && !h->process->bosons && h->jets >= 0 &&
         (card->collision == FKS_COLLISION_PARTONS || card->jets[h->jets].breit_frame);
}

/* An event in which all that tells the two apart has these values, and all else the last. */
typedef struct {
  const fks_card *card;
  bool of_leptons;
  double of_rank[2], rest;
} trial;

/* 1 or 2 for a variable in which the two differ, else 0. An azimuth is spread evenly for both. */
static int rank_in_tie(const trial *t, fks_variable variable) {
  fks_variable_kind kind = variable.kind;
  if (t->of_leptons) {
    bool differs = kind == FKS_VAR_PARTICLE_Y || kind == FKS_VAR_PARTICLE_ETA || kind == FKS_VAR_PARTICLE_E;
    return differs *
           ((variable.particle == FKS_PARTICLE_LEPTON_1) + 2 * (variable.particle == FKS_PARTICLE_LEPTON_2));
  }
  bool shared = kind == FKS_VAR_PT || kind == FKS_VAR_ET || kind == FKS_VAR_M || kind == FKS_VAR_PHI ||
                fks_is_groomed(kind) || (kind == FKS_VAR_PT_LAB && t->card->collision != FKS_COLLISION_DIS);
  return kind <= FKS_VAR_ETA_LAB && !shared && variable.rank <= 2 ? variable.rank : 0;
}

static double value_in_trial(const void *context, fks_variable variable) {
  const trial *t = context;
  int rank = rank_in_tie(t, variable);
  return rank ? t->of_rank[rank - 1] : t->rest;
}

/* On both sides of each of the expression's numbers, so that no window is missed. None without a rank. */
static int choose_values(const trial *t, const fks_expression *e, double values[MOST_TRIALS]) {
  int count = 2;
  bool ranked = false;
  values[0] = 0.37;
  values[1] = -1.3;
  for (const fks_node *node = e->nodes; node < e->nodes + e->n_nodes; node++) {
    ranked |= node->operation == FKS_OP_VARIABLE && rank_in_tie(t, node->variable);
    for (int side = -1; node->operation == FKS_OP_NUMBER && side <= 1 && count < MOST_TRIALS; side += 2)
      values[count++] = node->number + side * 1e-3;
  }
  return ranked ? count : 0;
}

static bool changes_with_ranks(trial t, const fks_expression *e, double one, double other) {
  double found[2];
  for (int k = 0; k < 2; k++) {
    t.of_rank[k] = one;
    t.of_rank[!k] = other;
    found[k] = fks_evaluate_known(e, value_in_trial, &t);
  }
  return isnan(found[0]) != isnan(found[1]) ||
         fabs(found[0] - found[1]) > 1e-9 * (1 + fabs(found[0]) + fabs(found[1]));
}

/* The other variables are left unknown, which no cut on them rejects, and then given a value. */
static bool is_asymmetric(trial t, const fks_expression *e) {
  double values[MOST_TRIALS];
  int count = e->n_nodes ? choose_values(&t, e, values) : 0;
  for (int pass = 0; pass < 2; pass++) {
    t.rest = pass ? 0.61 : NAN;
    for (int a = 0; a < count; a++)
      for (int b = 0; b < a; b++)
        if (changes_with_ranks(t, e, values[a], values[b]))
          return true;
  }
  return false;
}

/* Two photons tie too, but their cross section is the same either way. */
bool fks_depends_on_a_tie(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  trial t = {card, .of_leptons = h->process->bosons == FKS_BOSONS_Z && h->process->jets == 0};
  bool of_jets = fks_has_balanced_dijets(card, h) && !card->jets[h->jets].rank.n_nodes &&
                 card->jets[h->jets].algorithm != FKS_JETS_CENTAURO;
  if (h->process->order != FKS_LO || !(t.of_leptons || of_jets))
    return false;
  bool found = false;
  fks_expression_list list = fks_expressions_of(h);
  for (const fks_expression **e = list.items; *e && !found; e++)
    found = is_asymmetric(t, *e);
  if (found)
    fks_phrase_add(warning,
                   "it tells the first %s from the second, but at LO they have the same pt, so their ranks "
                   "and the result are arbitrary; treat both alike, or %s",
                   of_jets ? "jet" : "lepton",
                   of_jets ? "give the jets another `rank`" : "name them by charge, as in eta_lepton_plus");
  return found;
}
