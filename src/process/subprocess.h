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
  fks_splitting splitting;
  double weight;        /* the final states that it stands for, over the factor for identical particles */
  fks_flavours born;    /* what the splitting leaves */
  fks_flavours pattern; /* equal for subprocesses with the same diagrams */
} fks_subprocess;

/* Those of the real emission in a sector, or with NULL those of the Born. */
fksjet_status fks_subprocesses(const fks_process *process, const fks_sector *sector, fks_arena *arena,
                               const fks_subprocess **list, int *count, fksjet_error *error);

/* The real subprocesses that leave this Born, leg by leg, in the sector of a parton. There are no more than
 * that parton can have flavours. They lack channels and patterns. Returns their number. */
int fks_splittings_of(const fks_process *process, const fks_sector *sector, fks_flavours born,
                      fks_subprocess *reals);

/* The partons to which the last one of a real subprocess has a collinear singularity. */
fks_leg_set fks_collinear_partners(const fks_process *process, fks_flavours real);

/* A renaming of the flavours: quark f becomes image[f], which is negative for a conjugation. */
typedef struct {
  int image[FKS_MAX_FLAVOURS + 1];
} fks_renaming;

static inline int fks_renamed(const fks_renaming *map, int pdg) {
  return !fks_is_quark(pdg) ? pdg : pdg > 0 ? map->image[pdg] : -map->image[-pdg];
}

typedef struct {
  int count;
  fks_renaming members[2 * 720];
} fks_symmetry_group;

/* The renamings that leave the process's amplitudes as they are. */
void fks_symmetries_of(const fks_process *process, fks_symmetry_group *group);

/* The same for all that those turn into each other, with each leg in its place. */
fks_flavours fks_canonical_flavours(const fks_symmetry_group *group, fks_flavours flavours);
