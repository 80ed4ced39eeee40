#include "card/linearity.h"

#include <math.h>

#include "card/card_limits.h"
#include "card/dimensions.h"

/* A degree is the power of z by which a node grows: NaN if there is none, and any one for a node that is 0.
 */
#define ANY_DEGREE INFINITY

static double degree_of_variable(fks_variable variable, fks_subject subject) {
  if (variable.kind == FKS_VAR_PAIR_MASS)
    return subject == FKS_OF_CONSTITUENT ? 0 : 0.5;
  if (variable.subject != subject)
    return 0;
  return variable.kind == FKS_VAR_QT_LEPTON || variable.kind == FKS_VAR_QT_BOSON ||
                 variable.kind == FKS_VAR_M_WITH_BOSON
             ? NAN
         : variable.kind == FKS_VAR_Z ? 1
                                      : fks_measure_of_variable(variable).power;
}

static double degree_of(const fks_node *node, const fks_node *nodes, const double *degrees) {
  double left = degrees[node->left], right = degrees[node->right];
  switch (node->operation) {
  case FKS_OP_NEGATE:
  case FKS_OP_ABS:
    return left;
  case FKS_OP_WHERE:
    return right;
  case FKS_OP_SQRT:
    return left / 2;
  case FKS_OP_MULTIPLY:
    return left + right;
  case FKS_OP_DIVIDE:
    return left - right;
  case FKS_OP_POWER:
    if (nodes[node->right].operation == FKS_OP_NUMBER)
      return nodes[node->right].number == 0 ? 0 : left * nodes[node->right].number;
    return left == 0 && right == 0 ? 0 : NAN;
  case FKS_OP_ADD:
  case FKS_OP_SUBTRACT:
  case FKS_OP_MIN:
  case FKS_OP_MAX:
    return left == ANY_DEGREE ? right : right == ANY_DEGREE || fabs(left - right) < 1e-9 ? left : NAN;
  default:
    return left == 0 || left == ANY_DEGREE ? 0 : NAN;
  }
}

bool fks_is_linear_in(const fks_expression *expression, fks_subject subject) {
  double degrees[FKS_MAX_EXPRESSION_NODES], last = NAN;
  for (int i = 0; i < expression->n_nodes; i++) {
    const fks_node *node = &expression->nodes[i];
    if (node->operation == FKS_OP_NUMBER)
      last = node->number == 0 ? ANY_DEGREE : 0;
    else if (node->operation == FKS_OP_VARIABLE)
      last = degree_of_variable(node->variable, subject);
    else /* a sum over constituents has a subject of its own */
      last = node->operation == FKS_OP_SUM_CONSTITUENTS ? 0 : degree_of(node, expression->nodes, degrees);
    degrees[i] = last;
  }
  return last == ANY_DEGREE || fabs(last - 1) < 1e-9;
}
