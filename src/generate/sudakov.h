/* The exponent of the Sudakov factor: R / B for one leg of Born events in lanes. */
#pragma once

#include "generate/matching.h"

typedef struct {
  const fks_event_kind *kind;
  const fks_emitter *emitter;
  vreal tree;
  vreal lowest_log_mu2, highest_log_mu2; /* of the densities */
  vreal rates[FKS_MAX_FLAVOURS_OF_LEG];  /* of each outcome, once they are found */
} fks_emitting;

/* Gives the events of a chain of one Born what their emissions need. */
void fks_prepare_emissions(fks_matcher *matcher, const fks_event_list *events, int head);

/* Puts a prepared event in a lane, of the matcher's sample too. */
void fks_load_emitting(fks_matcher *matcher, fks_emitting *emitting, int lane,
                       const fks_matched_event *event);

/* Of the sample's emission, whose squared hardness is t: per d(xi) du, and without alpha_s / 2 pi. Returns
 * the sum of the outcomes' rates. */
vreal fks_emission_rates(fks_matcher *matcher, fks_emitting *emitting, vreal log_t);
