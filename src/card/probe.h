/* Asks whether a histogram reaches a configuration. Its expressions are evaluated there, with the variables
 * that the configuration does not fix left unknown, so that it does not matter how they are written. */
#pragma once

#include "card/card.h"

static inline fks_variable fks_pt_of_jet(int rank) {
  return (fks_variable){FKS_VAR_PT, .rank = rank};
}

static inline fks_variable fks_pt_of_particle(fks_particle_role particle) {
  return (fks_variable){FKS_VAR_PARTICLE_PT, .particle = particle};
}

/* The fewest kept jets with which an event can be counted, up to one more than it can have. */
int fks_fewest_jets(const fks_card *card, const fks_histogram_card *h);

/* The largest a for which the condition demands pt > a, or 0. */
double fks_threshold_of(const fks_card *card, const fks_expression *condition, fks_variable pt);

/* These two are for a lowest order of two objects back to back: two jets, a boson and a jet, or two leptons
 * or photons. The first is NaN unless all such events have one value. The second is for a pT just above a
 * threshold, and false if that is 0. */
double fks_value_at_born(const fks_card *card, const fks_histogram_card *h, const fks_expression *expression);
bool fks_takes_born_near(const fks_card *card, const fks_histogram_card *h, double threshold);

bool fks_cut_allows(const fks_card *card, const fks_histogram_card *h, fks_variable variable, double value);
bool fks_cut_between(const fks_card *card, const fks_histogram_card *h, fks_variable variable, double a,
                     double b);

/* Of the axis that has most of them. */
int fks_edges_between(const fks_card *card, const fks_histogram_card *h, fks_variable variable, double a,
                      double b);
