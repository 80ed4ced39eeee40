/* A graph unrolled for a list of helicities: straight-line steps that compute each current once,
 * and leave the partial amplitudes of every helicity.
 *
 * The steps work on an array of vectors, which starts with the two states of each leg. */
#pragma once

#include "amplitude/recursion/graph.h"

/* Sizes in vectors. */
enum { FKS_FERMION_SIZE = 4, FKS_GLUON_SIZE = 14 };

static inline int fks_state_offset(int leg, bool negative) {
  return (2 * leg + negative) * FKS_GLUON_SIZE;
}

/* Where a name says "undotted", "dotted" or "plain", that is said of the current in `a`; a plain
 * gluon is one whose tensor is 0. */
typedef enum {
  FKS_JOIN_GLUONS,
  FKS_JOIN_PLAIN_WITH_GLUON,
  FKS_JOIN_GLUON_WITH_PLAIN,
  FKS_JOIN_PLAIN_GLUONS,
  FKS_JOIN_PAIR, /* `a` is the undotted one */
  FKS_JOIN_UNDOTTED,
  FKS_JOIN_DOTTED,
  FKS_PROPAGATE_GLUON,
  FKS_PROPAGATE_PLAIN,
  FKS_PROPAGATE_UNDOTTED,
  FKS_PROPAGATE_DOTTED,
  FKS_CLOSE_GLUON,
  FKS_CLOSE_PLAIN, /* or with sources whose tensors are 0 */
  FKS_CLOSE_FERMION,
  FKS_OPERATIONS
} fks_opcode;

/* Join: the source of a and b is stored at `out` if `count` is 0, and else shared out among those that
 * start there. Propagate: `count` sources at a, of the legs `set`, become currents. Close: the cut of the
 * currents at a with the sources at b adds to the amplitudes that start at number `out`. */
typedef struct {
  uint8_t operation, count, set;
  int a, b, out;
  union {
    const fks_share *shares;
    const fks_bg_cut *cut;
  };
} fks_bg_step;

/* A run of helicities that have the same couplings. */
typedef struct {
  fks_leg_set helicities; /* of the first */
  int first, count;
} fks_bg_sector;

typedef struct {
  int n_steps, n_sectors, n_propagators;
  const fks_bg_step *steps;
  const fks_bg_sector *sectors;
  const uint8_t *helicities;  /* sector by sector */
  const uint8_t *propagators; /* the sets that have one */
  int work_size;              /* in vectors */
  int n_amplitudes;           /* by helicity, then attachment, then element of the basis */
  double operations;          /* on vectors, roughly */
} fks_bg_program;

typedef struct {
  int count;
  fks_leg_set helicities[FKS_LEG_SETS];
  fks_leg_set linear; /* gluons whose two states are not those of helicity, and both have a tensor */
} fks_helicity_list;

/* Sectors are told apart by their fermions, their lepton current and their linear gluons. Returns
 * false when memory runs out. */
bool fks_bg_program_init(fks_bg_program *program, const fks_bg_graph *graph, int basis_size,
                         const fks_helicity_list *list, fks_arena *arena);
