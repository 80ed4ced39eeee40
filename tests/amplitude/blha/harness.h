/* One list with the test provider's loops. */
#pragma once

#include "amplitude/blha/blha.h"
#include "amplitude/reference.h"
#include "card/cards.h"

#define LOOPS "loops: {provider: blha, library: '" PROVIDER "'}\n"
#define FAULT(name) "loops.order_lines=Extra Fault " name

typedef struct {
  fks_arena arena;
  fks_card *card;
  fks_blha *blha;
  const fks_amplitudes *own, *list; /* the closed forms, and the provider's, of the last list */
  fksjet_error error;
} trial;

/* Takes over the card. */
trial *trial_of(fks_card *card);

/* The lepton that a beam's becomes, or those of the bosons. */
fks_colourless colourless_of(const fks_process_card *process, const fks_flavours *flavours);

/* `settings` are as for try_card. */
trial *trial_new(const char *text, const char *settings);
void trial_add(trial *t, int n_legs, int count, const fks_flavours *subprocesses);
void trial_start(trial *t);
void trial_free(trial *t);

/* Expects the start to fail as bad input, with `message`, and frees the trial. */
void assert_start_refused(trial *t, const char *message);

/* A proton-proton card, with u d -> u d, u g -> g u and g g -> g g. */
extern const fks_flavours dijets[3];
trial *dijet_trial(const char *settings);

/* For lists of at most three subprocesses. */
typedef struct {
  vreal of[3];
} loops;

loops loops_of(const fks_amplitudes *list, const fks_kinematics *kinematics, fks_loop_call call);
