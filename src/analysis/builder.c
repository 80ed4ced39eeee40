#include "analysis/builder.h"

#include <float.h>
#include <limits.h>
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
  if (builder->scratch_size < INT_MAX / 2 && make_room(builder)) {
    int *place = hash_place(builder, &step);
    if (*place)
      return builder->instructions[*place - 1].target;
    if (copy_data(&builder->arena, &step)) {
      step.target = builder->scratch_size;
      builder->scratch_size += step.gives_row ? size * builder->n_partons : size;
      builder->instructions[builder->n_instructions] = step;
      *place = ++builder->n_instructions;
      return step.target;
    }
  }
  builder->out_of_memory = true;
  return 0;
}

static fks_value computed(fks_operand registers) {
  return (fks_value){FKS_COMPUTED, .registers = registers};
}

fks_operand fks_registers_of(fks_builder *builder, fks_value value) {
  fks_request request = {LOAD_CONSTANT, .data = &value.bits, .data_size = sizeof value.bits};
  if (value.kind == FKS_IN_RANGE)
    request = (fks_request){FKS_DO_WITHIN,
                            .a = computed(value.registers),
                            .b = value.has_guard ? computed(value.guard) : fks_truth(true),
                            .data = value.range,
                            .data_size = sizeof value.range,
                            .gives_row = fks_is_row(value)};
  return value.kind == FKS_COMPUTED ? value.registers : fks_emit(builder, request).registers;
}

fks_value fks_emit(fks_builder *builder, fks_request request) {
  fks_instruction step = {request.opcode, .parameter = request.parameter, .gives_row = request.gives_row,
                          .data = request.data, .data_size = request.data_size};
  step.a = fks_registers_of(builder, request.a);
  step.b = fks_registers_of(builder, request.b);
  int size = (int)(request.size ? request.size : sizeof(vreal));
  return computed((fks_operand){find_or_append(builder, step, size), request.gives_row ? size : 0});
}

/* Runs the one instruction now. */
static fks_value fold(int opcode, fks_value a, fks_value b) {
  enum { A = 0, B = sizeof(vreal), RESULT = 2 * B };
  const fks_constant operands[] = {{a.bits, A}, {b.bits, B}};
  const fks_instruction steps[] = {{opcode, RESULT, .a = {A, 0}, .b = {B, 0}}, {.opcode = FKS_DO_STOP}};
  vreal scratch[3];
  static const fks_event unread;
  fks_program_run(&(fks_program){1, sizeof scratch, 2, operands, steps}, &unread, scratch);
  return (fks_value){FKS_LITERAL, .bits = ((vmask)scratch[2])[0]};
}

static fks_value emit_operation(fks_builder *builder, int opcode, fks_value a, fks_value b) {
  return fks_emit(builder,
                  (fks_request){opcode, .a = a, .b = b, .gives_row = fks_is_row(a) || fks_is_row(b)});
}

/* Not a subnormal number, which a processor may be set to read as 0. */
static double next_above(double x) {
  return x == 0 ? DBL_MIN : nextafter(x, INFINITY);
}

/* a < b, a <= b or a == b, where one of them is a finite constant. */
static fks_value in_range(int opcode, fks_value a, fks_value b) {
  bool is_below = b.kind == FKS_LITERAL;
  double bound = is_below ? b.number : a.number;
  if (opcode == FKS_OP_LESS)
    bound = is_below ? -next_above(-bound) : next_above(bound);
  fks_value condition = {FKS_IN_RANGE, is_below ? a.registers : b.registers, .range = {bound, bound}};
  if (opcode != FKS_OP_EQUAL)
    condition.range[is_below ? 0 : 1] = is_below ? -INFINITY : INFINITY;
  return condition;
}

static bool is_true(fks_value value) {
  return value.kind == FKS_LITERAL && value.bits == -1;
}

static fks_value both(fks_builder *builder, fks_value a, fks_value b) {
  if (is_true(a) || is_true(b))
    return is_true(a) ? b : a;
  if (b.kind != FKS_IN_RANGE)
    return a.kind == FKS_IN_RANGE ? both(builder, b, a) : emit_operation(builder, FKS_OP_AND, a, b);
  if (a.kind == FKS_IN_RANGE && memcmp(&a.registers, &b.registers, sizeof a.registers) == 0) {
    b.range[0] = fmax(a.range[0], b.range[0]);
    b.range[1] = fmin(a.range[1], b.range[1]);
    if (!a.has_guard)
      return b;
    a = computed(a.guard);
  }
  b.guard = fks_registers_of(builder, b.has_guard ? both(builder, a, computed(b.guard)) : a);
  b.has_guard = true;
  return b;
}

static bool is_finite_constant(fks_value value) {
  return value.kind == FKS_LITERAL && isfinite(value.number);
}

static bool is_power_of_two(double x) {
  int exponent;
  return fabs(frexp(x, &exponent)) == 0.5 && isnormal(1 / x);
}

fks_value fks_apply(fks_builder *builder, int opcode, fks_value a, fks_value b) {
  if (opcode == FKS_OP_GREATER || opcode == FKS_OP_GREATER_EQUAL)
    return fks_apply(builder, opcode == FKS_OP_GREATER ? FKS_OP_LESS : FKS_OP_LESS_EQUAL, b, a);
  bool binary = opcode >= FKS_OP_ADD && opcode <= FKS_OP_OR;
  if (a.kind == FKS_LITERAL && (b.kind == FKS_LITERAL || !binary))
    return fold(opcode, a, b);
  if (opcode == FKS_OP_AND)
    return both(builder, a, b);

  if ((opcode == FKS_OP_LESS || opcode == FKS_OP_LESS_EQUAL || opcode == FKS_OP_EQUAL) &&
      (is_finite_constant(a) || is_finite_constant(b)))
    return in_range(opcode, a, b);
  if (opcode == FKS_OP_DIVIDE && b.kind == FKS_LITERAL && is_power_of_two(b.number))
    return emit_operation(builder, FKS_OP_MULTIPLY, a, fks_number(1 / b.number));
  if (opcode == FKS_OP_POWER && b.kind == FKS_LITERAL && b.number == 2)
    return emit_operation(builder, FKS_OP_MULTIPLY, a, a);
  return emit_operation(builder, opcode, a, b);
}

/* Of the instruction that writes an operand. Targets ascend, until the program is scheduled. */
static int depth_at(const fks_instruction *steps, int count, fks_operand operand) {
  for (; count > 1; count -= count / 2)
    if (steps[count / 2].target <= operand.first)
      steps += count / 2;
  return steps->depth;
}

static int by_depth(const void *first, const void *second) {
  const fks_instruction *a = first, *b = second;
  return a->depth != b->depth     ? a->depth - b->depth
         : a->opcode != b->opcode ? b->opcode - a->opcode
                                  : a->target - b->target;
}

/* Puts independent instructions side by side, so that their roots and logarithms overlap in time. */
static void schedule(fks_instruction *steps, int count) {
  for (int k = 1; k < count; k++) {
    int a = depth_at(steps, k, steps[k].a), b = depth_at(steps, k, steps[k].b);
    steps[k].depth = 1 + (a > b ? a : b);
  }
  qsort(steps, count, sizeof *steps, by_depth);
}

static bool copy_program(const fks_builder *builder, fks_arena *arena, fks_program *program) {
  fks_constant *constants = fks_new(arena, fks_constant, builder->n_instructions);
  fks_instruction *instructions = fks_new(arena, fks_instruction, builder->n_instructions + 1);
  if (!constants || !instructions)
    return false;
  *program = (fks_program){builder->n_partons, builder->scratch_size, 0, constants, instructions};
  for (int k = 0; k < builder->n_instructions; k++) {
    fks_instruction step = builder->instructions[k];
    if (step.opcode == LOAD_CONSTANT)
      constants[program->n_constants++] = (fks_constant){*(const int64_t *)step.data, step.target};
    else if (copy_data(arena, &step))
      *instructions++ = step;
    else
      return false;
  }
  instructions->opcode = FKS_DO_STOP;
  return true;
}

fksjet_status fks_builder_finish(fks_builder *builder, fks_arena *arena, fks_program *program,
                                 fksjet_error *error) {
  if (!builder->out_of_memory)
    schedule(builder->instructions, builder->n_instructions);
  bool copied = !builder->out_of_memory && copy_program(builder, arena, program);
  fks_arena_release(&builder->arena);
  return copied ? FKSJET_OK : fks_out_of_memory(error);
}
