/* Writes a program, with constants folded and every instruction there only once. */
#pragma once

#include <stddef.h>

#include "analysis/program.h"

/* The registers that a type takes, and where a member starts among them. */
#define FKS_REGISTERS(type) ((int)(sizeof(type) / sizeof(vreal)))
#define FKS_REGISTER_OF(type, member) ((int)(offsetof(type, member) / sizeof(vreal)))

/* A constant, or what an instruction gives. {0} is the operand that an instruction does not have. */
typedef struct {
  fks_operand registers;
  bool is_constant;
  union {
    double number;
    int64_t bits;
  };
} fks_value;

/* Starts as {.n_partons = n}. After memory has run out it goes on giving values, and finishing fails. */
typedef struct {
  int n_partons, n_registers, n_instructions, capacity;
  fks_instruction *instructions;
  int *hash_table; /* 2 * capacity places, each an instruction's index plus 1, or 0 */
  bool out_of_memory;
  fks_arena arena;
} fks_builder;

typedef struct {
  int opcode, parameter;
  fks_value a, b;
  const void *data; /* is copied */
  size_t data_size;
  int size; /* the registers of one element of the result; 0 stands for 1 */
  bool gives_row;
} fks_request;

fks_value fks_emit(fks_builder *builder, fks_request request);

/* An operation on each element: it gives a row if either operand is one. */
fks_value fks_apply(fks_builder *builder, int opcode, fks_value a, fks_value b);

/* Where a value is, once the program has run. */
fks_operand fks_registers_of(fks_builder *builder, fks_value value);

static inline fks_value fks_number(double number) {
  return (fks_value){.is_constant = true, .number = number};
}

static inline fks_value fks_truth(bool truth) {
  return (fks_value){.is_constant = true, .bits = truth ? -1 : 0};
}

static inline bool fks_is_row(fks_value value) {
  return value.registers.stride != 0;
}

/* A single value is its own every element. */
static inline fks_value fks_element(fks_value row, int k) {
  row.registers = (fks_operand){row.registers.first + k * row.registers.stride, 0};
  return row;
}

/* A member of a structure, or of each in a row. */
static inline fks_value fks_member(fks_value structure, int offset) {
  structure.registers.first += offset;
  return structure;
}

/* Copies the program into `arena`, and frees the builder's own memory. */
fksjet_status fks_builder_finish(fks_builder *builder, fks_arena *arena, fks_program *program,
                                 fksjet_error *error);
