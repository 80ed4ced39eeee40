/* The flavour sums of the paper, with every subprocess that symmetry makes equal counted once. */
#pragma once

#include "base/error.h"
#include "process/flavours.h"
#include "process/process.h"
#include "process/sector.h"

/* Parton b splits into a, which goes on, and the radiated parton i: the kernel P_ab. */
typedef enum {
  FKS_SPLIT_NONE, /* this subprocess has no singularity in this sector */
  FKS_SPLIT_QQ,
  FKS_SPLIT_GG,
  FKS_SPLIT_GQ,
  FKS_SPLIT_QG,
  FKS_SPLIT_QPHOTON,
  FKS_SPLITTINGS
} fks_splitting;

typedef struct {
  fks_flavours flavours;
  int channel;
  double weight; /* the final states that it stands for, over the factor for identical particles */
  fks_splitting splitting;
  fks_flavours born;    /* what the splitting leaves */
  fks_flavours pattern; /* equal for subprocesses that can share much of their work */
} fks_subprocess;

/* Those of the real emission in a sector, or with NULL those of the Born. */
fksjet_status fks_subprocesses(const fks_process *process, const fks_sector *sector, fks_arena *arena,
                               const fks_subprocess **list, int *count, fksjet_error *error);
