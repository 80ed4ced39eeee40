#include "analysis/builder.h"

#include <string.h>

/* Until the program is finished, a constant is an instruction whose data are its bits. */
enum { LOAD_CONSTANT = FKS_OP_NUMBER };

/* FNV-1a. */
static uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size) {
  for (size_t k = 0; k < size; k++)
    hash = (hash ^ ((const unsigned char *)bytes)[k]) * 0x100000001b3u;
  return hash;
}

typedef struct {
  int opcode, parameter;
  fks_operand a, b;
} instruction_key;

static instruction_key key_of(const fks_instruction *step) {
  return (instruction_key){step->opcode, step->parameter, step->a, step->b};
}

static bool same_work(const fks_instruction *first, const fks_instruction *second) {
  instruction_key first_key = key_of(first), second_key = key_of(second);
  return memcmp(&first_key, &second_key, sizeof first_key) == 0 && first->data_size == second->data_size &&
         (first->data_size == 0 || memcmp(first->data, second->data, first->data_size) == 0);
}

/* The place of an equal instruction, or the free one where this one belongs. */
static int *hash_place(const fks_builder *builder, const fks_instruction *step) {
  instruction_key key = key_of(step);
  uint64_t hash = hash_bytes(hash_bytes(0xcbf29ce484222325u, &key, sizeof key), step->data, step->data_size);
  for (hash ^= hash >> 32;; hash++) {
    int *place = &builder->hash_table[hash % (2 * (uint64_t)builder->capacity)];
    if (*place == 0 || same_work(&builder->instructions[*place - 1], step))
      return place;
  }
}

static bool make_room(fks_builder *builder) {
  if (builder->n_instructions < builder->capacity)
    return true;
  int capacity = builder->capacity ? 2 * builder->capacity : 64;
  fks_instruction *instructions = fks_new(&builder->arena, fks_instruction, capacity);
  int *hash_table = fks_new(&builder->arena, int, 2 * capacity);
  if (!instructions || !hash_table)
    return false;
  for (int k = 0; k < builder->n_instructions; k++)
    instructions[k] = builder->instructions[k];
  builder->instructions = instructions;
  builder->hash_table = hash_table;
  builder->capacity = capacity;
  for (int k = 0; k < builder->n_instructions; k++)
    *hash_place(builder, &instructions[k]) = k + 1;
  return true;
}

static bool copy_data(fks_arena *arena, fks_instruction *step) {
  if (step->data_size == 0)
    return true;
  void *copy = fks_arena_array(arena, step->data_size, 1);
  if (copy)
    step->data = memcpy(copy, step->data, step->data_size);
  return copy != NULL;
}

/* The first register of the result. */
static int find_or_append(fks_builder *builder, fks_instruction step, int size) {
  if (make_room(builder)) {
    int *place = hash_place(builder, &step);
    if (*place)
      return builder->instructions[*place - 1].target;
    if (copy_data(&builder->arena, &step)) {
      step.target = builder->n_registers;
      builder->n_registers += size * step.count;
      builder->instructions[builder->n_instructions] = step;
      *place = ++builder->n_instructions;
      return step.target;
    }
  }
  builder->out_of_memory = true;
  return 0;
}

fks_operand fks_registers_of(fks_builder *builder, fks_value value) {
  if (!value.is_constant)
    return value.registers;
  fks_instruction load = {LOAD_CONSTANT, .count = 1, .data = &value.bits, .data_size = sizeof value.bits};
  return (fks_operand){find_or_append(builder, load, 1), 0};
}

fks_value fks_emit(fks_builder *builder, fks_request request) {
  fks_instruction step = {request.opcode, .count = request.gives_row ? builder->n_partons : 1,
                          .parameter = request.parameter, .data = request.data,
                          .data_size = request.data_size};
  step.a = fks_registers_of(builder, request.a);
  step.b = fks_registers_of(builder, request.b);
  int size = request.size ? request.size : 1;
  return (fks_value){.registers = {find_or_append(builder, step, size), request.gives_row ? size : 0}};
}

/* Runs the one instruction now. */
static fks_value fold(int opcode, fks_value a, fks_value b) {
  const fks_constant operands[2] = {{a.bits, 0}, {b.bits, 1}};
  const fks_instruction step = {opcode, .count = 1, .target = 2, .a = {0, 0}, .b = {1, 0}};
  vreal registers[3];
  fks_program_run(&(fks_program){.n_constants = 2, .n_instructions = 1, operands, &step}, NULL, registers);
  return (fks_value){.is_constant = true, .bits = ((vmask)registers[2])[0]};
}

static bool is_true(fks_value value) {
  return value.is_constant && value.bits == -1;
}

static bool is_power_of_two(double x) {
  int exponent;
  return fabs(frexp(x, &exponent)) == 0.5 && isnormal(1 / x);
}

fks_value fks_apply(fks_builder *builder, int opcode, fks_value a, fks_value b) {
  bool binary = opcode >= FKS_OP_ADD && opcode <= FKS_OP_OR;
  if (a.is_constant && (b.is_constant || !binary))
    return fold(opcode, a, b);
  if (opcode == FKS_OP_AND && (is_true(a) || is_true(b)))
    return is_true(a) ? b : a;
  if (opcode == FKS_OP_DIVIDE && b.is_constant && is_power_of_two(b.number))
    return fks_apply(builder, FKS_OP_MULTIPLY, a, fks_number(1 / b.number));
  if (opcode == FKS_OP_POWER && b.is_constant && b.number == 2)
    return fks_apply(builder, FKS_OP_MULTIPLY, a, a);
  return fks_emit(builder,
                  (fks_request){opcode, .a = a, .b = b, .gives_row = fks_is_row(a) || fks_is_row(b)});
}

static bool copy_program(const fks_builder *builder, fks_arena *arena, fks_program *program) {
  fks_constant *constants = fks_new(arena, fks_constant, builder->n_instructions);
  fks_instruction *instructions = fks_new(arena, fks_instruction, builder->n_instructions);
  if (!constants || !instructions)
    return false;
  *program = (fks_program){builder->n_partons, builder->n_registers, 0, 0, constants, instructions};
  for (int k = 0; k < builder->n_instructions; k++) {
    fks_instruction step = builder->instructions[k];
    if (step.opcode == LOAD_CONSTANT)
      constants[program->n_constants++] = (fks_constant){*(const int64_t *)step.data, step.target};
    else if (copy_data(arena, &step))
      instructions[program->n_instructions++] = step;
    else
      return false;
  }
  return true;
}

fksjet_status fks_builder_finish(fks_builder *builder, fks_arena *arena, fks_program *program,
                                 fksjet_error *error) {
  bool copied = !builder->out_of_memory && copy_program(builder, arena, program);
  fks_arena_release(&builder->arena);
  return copied ? FKSJET_OK : fks_out_of_memory(error);
}
