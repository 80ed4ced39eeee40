/* What takes the production's points beside the histograms: events, and grids. A sum of weights estimates a
 * cross section once it is divided by FKS_REPLICAS times the production's units. */
#pragma once

#include "engine/estimate.h"
#include "folder/folder.h"

static inline const char *fks_sink_name(int sink) {
  return sink == FKS_EVENT_SINK ? "events" : "grids";
}

/* Threads work through no more blocks than this before the sinks are drained. */
enum { FKS_MAX_WAITING_BLOCKS = 4096 };

/* Only `attach` is called on the workers' threads. No block of a total cross section comes here. */
typedef struct {
  void *self; /* NULL if the run has no such sink */
  /* Above 0 where what a point gives waits in memory until `drain`, which then comes sooner. */
  size_t bytes_per_point;
  /* Before a block runs on `thread`. `index` counts from the last drain, in an order that no number of
   * threads changes. */
  void (*attach)(void *self, int thread, int index, const fks_block *block, fks_block_result *result);
  fksjet_status (*drain)(void *self, int n_blocks, fksjet_error *error);
  /* Whether it asks for the run to end. May be NULL. */
  bool (*has_enough)(const void *self);
  /* This rank's state, for a checkpoint or for the first rank. The bytes are taken from `arena`. */
  fksjet_status (*save)(void *self, fks_arena *arena, const void **bytes, size_t *size, fksjet_error *error);
  /* Takes in a saved state, which may be damaged: a checkpoint's before any block, or another rank's. */
  fksjet_status (*absorb)(void *self, const void *bytes, size_t size, fksjet_error *error);
  /* Always last, after a failure too. */
  void (*close)(void *self);
} fks_sink;

typedef struct {
  const void *bytes; /* NULL if that run had no such sink */
  size_t size;
} fks_sink_record;

/* The points of an earlier sampler that a run keeps (run/earlier.h). */
typedef struct {
  uint64_t units;
  double points_per_unit; /* of all terms, rounded up: events are normalised to these */
  fks_sink_record sinks[FKS_SINKS];
  double *shares; /* at the end: what they have in the value of each of the card's bins */
} fks_earlier_points;

/* All that a sink knows of its run. */
typedef struct {
  const fks_generator *generator;
  fks_folder *folder; /* without a path for none */
  int rank, n_ranks;
  bool resumed;                      /* with points of this sampler */
  const fks_earlier_points *earlier; /* NULL for none */
} fks_run_description;

/* The same once the production is over. */
typedef struct {
  uint64_t units;
  const double *sums; /* as engine/estimate.h lays them out */
} fks_run_outcome;
