/* A bar on a terminal, and otherwise plain lines at growing intervals. It goes to standard error. */
#pragma once

#include "fksjet/fksjet.h"

typedef struct {
  bool terminal;
  int columns;
  double next_time;
  bool drawn;
  const char *unit; /* what is counted after the warm-up */
} cli_progress;

cli_progress cli_progress_start(void);
void cli_progress_show(cli_progress *display, const fksjet_progress *progress);
void cli_progress_end(cli_progress *display);
