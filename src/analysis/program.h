/* The compiled analysis: a straight list of instructions, each of which writes registers of its own.
 * A register is one vreal of the scratch, and holds a number or the bits of a mask; jets and other
 * structures take several in a row. */
#pragma once

#include "analysis/analysis.h"

/* These follow fks_operation, whose members are opcodes too. `a` and `b` are the operands. */
typedef enum {
  /* For each of `count` elements, like the operations of expressions. */
  FKS_DO_RAPIDITY = FKS_OP_OR + 1, /* of the jet a */
  FKS_DO_PSEUDORAPIDITY,
  FKS_DO_AZIMUTH,
  FKS_DO_JET_MASS,
  FKS_DO_JET_TO_LAB, /* by the basis in `data`, or else by the event's */
  FKS_DO_BIN,        /* of the value a where b; `data` has the edges of `parameter` bins */
  FKS_DO_ROUND_TO_ONE,
  /* Once. */
  FKS_DO_READ_EVENT,      /* its vreal number `parameter` */
  FKS_DO_PARTONS,         /* as jets; `parameter` is of fks_parton_flags */
  FKS_DO_FIND_PAIRS,      /* of the partons a; `data` is an fks_pair_search */
  FKS_DO_CLUSTER,         /* the partons a with the pairs b; `data` is an fks_clustering */
  FKS_DO_SISCONE,         /* likewise, without b */
  FKS_DO_ORDER_BY_ENERGY, /* the jets a */
  FKS_DO_MERGE_ALL,       /* by the fks_jet_algorithm `parameter` */
  FKS_DO_EXCLUSIVE_JETS,  /* of the history a at y_cut = b */
  FKS_DO_KEEP,            /* the jets a where b */
  FKS_DO_SUM,             /* of the row a */
  FKS_DO_MASS_OF,         /* the jets a in the set `parameter` */
  FKS_DO_AZIMUTH_BETWEEN, /* the jets a and b, without its sign */
  FKS_DO_THRUST_T,        /* given ht = a */
  FKS_DO_THRUST,
  FKS_DO_JET_MASSES, /* given the thrust a */
  FKS_DO_BROADENINGS,
  FKS_DO_C_PARAMETER,
  FKS_DO_D_PARAMETER,
} fks_opcode;

typedef enum { FKS_PARTONS_IN_LAB = 1, FKS_PARTONS_WITH_RAPIDITY = 2 } fks_parton_flags;

/* One value if the stride is 0, and else a row with an element for each jet. */
typedef struct {
  int first, stride;
} fks_operand;

typedef struct {
  int opcode, count, target, parameter;
  fks_operand a, b;
  const void *data;
  size_t data_size;
} fks_instruction;

typedef struct {
  int64_t bits;
  int target;
} fks_constant;

typedef struct {
  int n_partons, n_registers, n_constants, n_instructions;
  const fks_constant *constants;
  const fks_instruction *instructions;
} fks_program;

void fks_program_run(const fks_program *program, const fks_event *event, vreal *registers);
