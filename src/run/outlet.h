/* What takes the production's points beside the histograms: events, and grids. A sum of weights estimates a
 * cross section once it is divided by FKS_REPLICAS times the production's units. */
#pragma once

#include "engine/engine.h"
#include "output/result.h"

enum { FKS_EVENT_OUTLET, FKS_GRID_OUTLET, FKS_OUTLETS };

static inline const char *fks_outlet_name(int outlet) {
  return outlet == FKS_EVENT_OUTLET ? "events" : "grids";
}

/* An outlet's batch is a list of blocks that threads work through side by side; it has no more than this
 * many, and may be a part of a round. */
enum { FKS_MAX_BATCH = 4096 };

/* Only `attach` is called on the workers' threads. */
typedef struct {
  void *self; /* NULL if the run has no such outlet */
  /* Above 0 where what a point gives waits in memory until `drain`; batches are then kept small. */
  size_t bytes_per_point;
  /* Before a block runs on `thread`; `place` is its index in the batch. */
  void (*attach)(void *self, int thread, int place, const fks_block *block, fks_block_result *result);
  /* After a batch. Places are in an order of the blocks that no number of threads changes. */
  fksjet_status (*drain)(void *self, int n_places, fksjet_error *error);
  /* This process's state, for a checkpoint or for the first rank. The bytes are taken from `arena`. */
  fksjet_status (*save)(void *self, fks_arena *arena, const void **bytes, size_t *size, fksjet_error *error);
  /* Takes in a saved state, which may be damaged: a checkpoint's before any block, or another rank's. */
  fksjet_status (*absorb)(void *self, const void *bytes, size_t size, fksjet_error *error);
  /* Once the result is filled. */
  fksjet_status (*finish)(void *self, uint64_t units, fks_result *result, fksjet_error *error);
  /* Always last, after a failure too. */
  void (*close)(void *self);
} fks_outlet;

struct fksjet_run;

/* Each leaves `outlet`, which starts as zeros, alone if the run does not ask for it. */
fksjet_status fks_event_outlet_open(struct fksjet_run *run, fks_outlet *outlet, fksjet_error *error);
fksjet_status fks_grid_outlet_open(struct fksjet_run *run, fks_outlet *outlet, fksjet_error *error);
