/* What `generate` shares with `run`. */
#pragma once

#include "cli/cli.h"
#include "run/run.h"

/* From then on, cli_observe asks to stop after a signal. */
void cli_catch_signals(void);

/* `display` is a cli_progress, or NULL. */
bool cli_observe(const fksjet_progress *progress, void *display);

/* The run's introduction, warnings and notice. */
void cli_announce(const cli_arguments *arguments, const fksjet_run *run);

/* Stores the result, and prints its warnings and its table. */
fksjet_status cli_deliver(const cli_arguments *arguments, fksjet_run *run, fks_folder *folder,
                          const fksjet_result *result, fksjet_error *error);
