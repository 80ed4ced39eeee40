/* The compiled analysis: a straight list of instructions, each of which writes registers of its own.
 * A register is one vreal of the scratch, and holds a number or the bits of a mask; jets and other
 * structures take several in a row. Places, sizes and strides are in bytes. */
#pragma once

#include <stddef.h>

#include "analysis/analysis.h"

/* These follow fks_operation, whose members are opcodes too, but for >, >=, and those on rows and histograms.
 * `a` and `b` are the operands. */
typedef enum {
  /* For each element of a row, or for one value, like the operations of expressions. */
  FKS_DO_RAPIDITY = FKS_OP_OR + 1, /* of the jet a */
  FKS_DO_PSEUDORAPIDITY,
  FKS_DO_AZIMUTH,
  FKS_DO_JET_MASS,
  FKS_DO_TRANSVERSE_ENERGY,
  FKS_DO_AZIMUTH_BETWEEN, /* the jets a and b, without its sign */
  FKS_DO_COS_ANGLE,
  FKS_DO_PAIR_MASS,
  FKS_DO_PAIR_PT,
  FKS_DO_DISTANCE,
  FKS_DO_JET_TO_LAB, /* by the basis in `data`, or else by the event's */
  FKS_DO_ONLY_BIN,   /* bin 0 where a */
  FKS_DO_FEW_BINS,   /* the bin of the value a where b; `data` is an fks_edges */
  FKS_DO_MANY_BINS,  /* likewise, among `parameter` bins */
  FKS_DO_WITHIN,     /* b and data[0] <= a <= data[1] */
  FKS_DO_ROUND_TO_ONE,
  FKS_DO_ONE_PLUS_SIGN, /* of a + b */
  FKS_DO_HOLDS,         /* whether the members of the jet a include the parton `parameter` */
  /* Once. */
  FKS_DO_READ_EVENT,        /* its vreal at the offset `parameter` */
  FKS_DO_PARTONS,           /* as jets; `parameter` is of fks_parton_flags */
  FKS_DO_FIND_PAIRS,        /* of the partons a; `data` is an fks_pair_search */
  FKS_DO_CLUSTER,           /* the partons a with the pairs b; `data` is an fks_clustering */
  FKS_DO_SISCONE,           /* likewise, without b */
  FKS_DO_ORDER_BY_ENERGY,   /* the jets a */
  FKS_DO_MERGE_ALL,         /* by the fks_jet_algorithm `parameter` */
  FKS_DO_FIND_STAGES,       /* of the history a */
  FKS_DO_EXCLUSIVE_JETS,    /* of the stages a at y_cut = b */
  FKS_DO_EXCLUSIVE_MEMBERS, /* likewise */
  FKS_DO_EE_CAMBRIDGE,      /* of the partons a at y_cut = b */
  FKS_DO_CENTAURO,          /* of the partons a with the radius b; `parameter` is the hadron's side */
  FKS_DO_OWN_MEMBERS,       /* of the partons a */
  FKS_DO_AXIS_DISTANCES,    /* of the partons a in the jets b; `data` is an fks_axis_rule */
  FKS_DO_SOFT_DROP,         /* of the partons a in the jets b; `data` is an fks_soft_drop */
  FKS_DO_FIND_PLACES,       /* by the keys a, among the jets where b */
  FKS_DO_ORDER_BY_PLACE,    /* the jets a with the places b */
  FKS_DO_AT_PLACE,          /* the element of the row a whose place in b is `parameter` */
  FKS_DO_KEEP,              /* the jets a where b */
  FKS_DO_SUM,               /* of the row a */
  FKS_DO_COUNT,             /* the true masks of the row a */
  FKS_DO_MASS_OF,           /* the jets a in the set `parameter` */
  FKS_DO_THRUST_T,          /* given ht = a */
  FKS_DO_THRUST,
  FKS_DO_JET_MASSES, /* given the thrust a */
  FKS_DO_BROADENINGS,
  FKS_DO_C_PARAMETER,
  FKS_DO_D_PARAMETER,
  FKS_DO_FOUR_JET_ANGLES, /* of the first four jets a */
  FKS_DO_CURRENT_SHAPE,   /* the fks_variable_kind `parameter`; a is the sign of the hadron's pz */
  FKS_DO_LEPTON,          /* the scattered one in the laboratory, as a jet; a is that sign */
  FKS_DO_COLOURLESS,      /* the event's lepton or photon `parameter`, as a jet */
  FKS_DO_ADD_JETS,
  FKS_DO_BY_RANK, /* the harder of the jets a and b if `parameter` is 1, and else the softer */
  FKS_DO_TRANSVERSE_MASS,
  FKS_DO_PHI_STAR,
  FKS_DO_COS_THETA_CS, /* of a, beside b; `parameter` says whether the axis follows them */
  FKS_DO_PHI_CS,
  FKS_DO_ISOLATE, /* the photon b among the partons a; `data` is an fks_cones */
  FKS_DO_STOP,
} fks_analysis_opcode;

typedef enum {
  FKS_PARTONS_IN_LAB = 1,
  FKS_PARTONS_WITH_RAPIDITY = 2,
  FKS_PARTONS_UNSORTED = 4,
  FKS_PARTONS_ABSENT = 8 /* the event has none, and the row is of one place without a jet */
} fks_parton_flags;

/* One value if the stride is 0, and else a row with an element for each jet. */
typedef struct {
  int first, stride;
} fks_operand;

typedef struct {
  int opcode, target, parameter;
  bool gives_row;
  int depth; /* the length of the longest chain of instructions that it waits for */
  fks_operand a, b;
  const void *data;
  size_t data_size;
} fks_instruction;

typedef struct {
  int64_t bits;
  int target;
} fks_constant;

typedef struct fks_program {
  int n_partons, scratch_size, n_constants;
  const fks_constant *constants;
  const fks_instruction *instructions; /* up to FKS_DO_STOP */
} fks_program;

static inline const vreal *fks_register_at(const void *start, ptrdiff_t offset) {
  return (const vreal *)((const char *)start + offset);
}

/* For `count` packs of events, each with a scratch after that of the one before. All take an instruction in
 * turn, so that one need not wait for its last result. */
void fks_program_run_packs(const fks_program *program, int count, const fks_event *events, vreal *scratch);

static inline void fks_program_run(const fks_program *program, const fks_event *event, vreal *scratch) {
  fks_program_run_packs(program, 1, event, scratch);
}
