/* A process as the order and contract files name it. */
#pragma once

#include "base/particles.h"

enum { FKS_BLHA_MAX_LEGS = FKS_MAX_LEGS + 1, FKS_BLHA_MAX_LABELS = 32 };

/* Two incoming particles, then all outgoing ones, the colourless ones included. */
typedef struct {
  int count;
  int pdg[FKS_BLHA_MAX_LEGS];
} fks_blha_legs;

typedef struct fks_blha_process {
  fks_blha_legs legs; /* in the contract's order, once that is read */
  int n_labels;       /* 0 until then; the process is the sum of its labels */
  int labels[FKS_BLHA_MAX_LABELS];
  struct fks_blha_process *next;
} fks_blha_process;

/* Whether the two differ at most in the order of the outgoing legs. If so, leg i of `theirs` is
 * leg order[i] of `ours`. */
bool fks_blha_match(const fks_blha_legs *ours, const fks_blha_legs *theirs, int order[FKS_BLHA_MAX_LEGS]);

/* The powers of alpha and alpha_s in the Born. */
int fks_blha_qed_power(const fks_blha_legs *legs);
int fks_blha_qcd_power(const fks_blha_legs *legs);

/* Such as "2 21 -> 2 21". */
typedef struct {
  char text[16 * FKS_BLHA_MAX_LEGS];
} fks_blha_name;

fks_blha_name fks_blha_name_of(const fks_blha_legs *legs);
