/* fksjet_generate in its steps, on one process or on a team. Each rank does the same warm-up and writes a
 * file of its own. Rank 0 has the folder, the fixed-order run and the result. */
#pragma once

#include "fksjet/generate.h"
#include "generate/rounds.h"
#include "run/run.h"

#define FKS_MOST_MATCHED_EVENTS UINT64_C(100000000000)

/* Starts as {0}, and must not move. */
typedef struct {
  fksjet_generate_options options;
  const fks_team *team; /* NULL for none */
  fksjet_run *run;      /* whose arena has all this, and whose notice tells of the folder */
  fks_folder folder;
  fks_event_plan plan;
  fks_event_output output;
  fks_event_rounds rounds;
  fksjet_observer observer;
  void *user;
  double start, start_cpu;
  bool interrupted;
} fks_generation;

/* Refuses bad input before any long work. It does not talk to the team. */
fksjet_status fks_generation_prepare(fks_generation *generation, const fks_card *card,
                                     fksjet_generate_options options, const fks_team *team,
                                     fksjet_error *error);

/* On all ranks together. Rank 0 gets the result, which has not been stored. */
fksjet_status fks_generation_run(fks_generation *generation, fksjet_observer observer, void *user,
                                 fksjet_result **result, fksjet_error *error);

/* After a failure too. */
void fks_generation_release(fks_generation *generation);
