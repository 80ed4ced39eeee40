/* An expression, as a number and as a condition, in each kind of collision. */
#include <math.h>

#include "card/arithmetic.h"
#include "card/parser.h"
#include "fuzzing.h"

static double some_value(const void *context, fks_variable variable) {
  (void)context;
  return 1.5 + variable.kind + variable.rank;
}

static void check_nodes(const fks_expression *expression) {
  insist(expression->n_nodes > 0 && expression->n_nodes <= FKS_MAX_EXPRESSION_NODES, "nodes are miscounted");
  for (int i = 0; i < expression->n_nodes; i++) {
    const fks_node *node = &expression->nodes[i];
    insist(isfinite(node->number), "a constant is not finite");
    if (node->operation > FKS_OP_VARIABLE)
      insist(node->left >= 0 && node->left <= node->right && node->right < i, "an operand comes too late");
  }
  fks_evaluate_known(expression, some_value, NULL);
}

static void read_in(fks_collision collision, fks_scope scope, const char *text) {
  fks_card card = {.file = "card.yaml", .collision = collision, .beams[1].kind = FKS_BEAM_PHOTON};
  fksjet_error error;
  fks_reader reader = {.card = &card, .error = &error};
  const fks_yaml node = {.kind = FKS_YAML_SCALAR, .key = "value", .line = 1, .text = text};
  fks_expression expression;
  bool number = accepted(fks_read_formula(&reader, &node, scope, &expression), &error);
  bool condition = accepted(fks_read_condition(&reader, &node, scope, &expression), &error);
  insist(!(number && condition), "both a number and a condition");
  if (number || condition)
    check_nodes(&expression);
  fks_arena_release(&card.arena);
}

static void read_expression(char *text) {
  if (strlen(text) > FKS_MAX_VALUE_BYTES) /* the loader refuses these */
    return;
  read_in(FKS_COLLISION_PARTONS, FKS_SCOPE_ONE_JET | FKS_SCOPE_KEPT_JETS, text);
  read_in(FKS_COLLISION_DIS, FKS_SCOPE_ONE_JET, text);
  read_in(FKS_COLLISION_ANNIHILATION, FKS_SCOPE_KEPT_JETS, text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  with_decoded_text(data, size, read_expression);
  return 0;
}
