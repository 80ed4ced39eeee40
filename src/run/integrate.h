/* Warm-up and production of one card, up to the first of its limits. */
#pragma once

#include "fksjet/fksjet.h"
#include "run/production.h"

typedef struct {
  fks_integrator integrator;
  fks_production production;
  fks_block_counts warm_up_counts;
  fks_run_card limits;
  double start; /* on fks_wall_seconds */
  fksjet_observer observer;
  void *user;
  const char *stopped_by;
} fks_integration;

double fks_wall_seconds(void);

/* The clock starts here, and the limits are the card's. */
fksjet_status fks_integration_init(fks_integration *integration, const fks_card *card, fks_arena *arena,
                                   fksjet_error *error);

fksjet_status fks_integration_warm_up(fks_integration *integration, fks_arena *arena, fksjet_error *error);

/* The warm-up, then the production. */
fksjet_status fks_integrate(fks_integration *integration, fks_arena *arena, fksjet_error *error);

fks_block_counts fks_integration_counts(const fks_integration *integration);

typedef struct {
  fks_estimate lo, full;
} fks_bin_estimate;

/* Of the components with this name, or of all for NULL. */
fks_bin_estimate fks_integration_bin(const fks_integration *integration, const char *component, int bin);
