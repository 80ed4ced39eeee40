#pragma once

#include "run/integrate.h"
#include "run/total.h"

struct fksjet_run {
  fks_arena arena;
  double start_cpu;
  fks_integration main;
  bool normalised;
  fks_total_card total_card;
  fks_integration total;
};

/* Fills a zeroed result from the finished integrations. */
fksjet_status fks_collect_result(const fksjet_run *run, fksjet_result *result, fksjet_error *error);

double fks_cpu_seconds(void);
