#include "analysis/conditions.h"

#include "analysis/binning.h"
#include "analysis/program.h"

/* False if the instruction tells nothing apart. Its operands are those of the first element. */
static bool condition_of(const fks_instruction *step, fks_condition *condition) {
  *condition = (fks_condition){.value = step->a.first, .other = -1, .low = 0, .high = INFINITY};
  switch (step->opcode) {
  case FKS_DO_WITHIN:
    condition->low = ((const double *)step->data)[0];
    condition->high = ((const double *)step->data)[1];
    return true;
  case FKS_DO_FEW_BINS:
  case FKS_DO_MANY_BINS:
    condition->edges = step->data;
    condition->n_bins = step->parameter;
    condition->low = condition->edges->lower[0];
    condition->high = condition->edges->top;
    return true;
  case FKS_OP_LESS:
  case FKS_OP_LESS_EQUAL:
  case FKS_OP_EQUAL:
  case FKS_OP_NOT_EQUAL:
    condition->other = step->b.first;
    return true;
  case FKS_OP_MULTIPLY:
    return condition->is_sign = step->a.first == step->b.first;
  default:
    return condition->is_sign = step->opcode == FKS_OP_ABS;
  }
}

bool fks_list_conditions(const fks_program *program, fks_arena *arena, fks_conditions *conditions) {
  size_t n_steps = 0;
  while (program->instructions[n_steps].opcode != FKS_DO_STOP)
    n_steps++;
  *conditions = (fks_conditions){.items = fks_new(arena, fks_condition, n_steps * program->n_partons)};
  for (size_t s = 0; conditions->items && s < n_steps; s++) {
    const fks_instruction *step = &program->instructions[s];
    conditions->has_alternatives |= step->opcode == FKS_OP_OR || step->opcode == FKS_OP_NOT;
    fks_condition condition;
    int n_elements = !condition_of(step, &condition) ? 0 : step->gives_row ? program->n_partons : 1;
    for (int k = 0; k < n_elements && (k == 0 || step->a.stride || condition.other >= 0); k++) {
      conditions->items[conditions->count++] = condition;
      condition.value += step->a.stride;
      condition.other += condition.other < 0 ? 0 : step->b.stride;
    }
  }
  return conditions->items;
}

vreal fks_condition_value(const fks_condition *condition, const vreal *scratch) {
  vreal value = *fks_register_at(scratch, condition->value);
  return condition->other < 0 ? value : *fks_register_at(scratch, condition->other) - value;
}

vmask fks_region_of(const fks_conditions *conditions, const vreal *scratch, vmask *n_met) {
  typedef uint64_t vhash __attribute__((vector_size(sizeof(vmask))));
  vhash hash = {0};
  *n_met = (vmask){0};
  for (const fks_condition *c = conditions->items; c < conditions->items + conditions->count; c++) {
    vreal value = fks_condition_value(c, scratch);
    if (!c->is_sign)
      *n_met -= (value >= c->low) & (value <= c->high);
    hash = (hash + (vhash)(((value >= c->low) & 1) | ((value > c->high) & 2))) * 0x9e3779b97f4a7c15u;
  }
  return (vmask)hash;
}

void fks_condition_window(const fks_condition *condition, double choice, double *low, double *high) {
  if (choice < 0) {
    *low = condition->is_sign ? -INFINITY : condition->low;
    *high = condition->high;
    return;
  }
  int bin = (int)(choice * condition->n_bins);
  *low = condition->edges ? condition->edges->lower[bin] : condition->low;
  *high =
      condition->edges && bin + 1 < condition->n_bins ? condition->edges->lower[bin + 1] : condition->high;
}
