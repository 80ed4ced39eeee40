#include "card/dimensions.h"

#include <math.h>

fks_measure fks_measure_of_quantity(const fks_quantity *quantity) {
  return (fks_measure){.power = quantity->dimension == FKS_ENERGY2 ? 2 : quantity->dimension == FKS_ENERGY,
                       .unit = quantity->unit};
}

fks_measure fks_measure_of_variable(fks_variable variable) {
  switch (variable.kind) {
  case FKS_VAR_PT:
  case FKS_VAR_M:
  case FKS_VAR_E:
  case FKS_VAR_ET:
  case FKS_VAR_QT_LEPTON:
  case FKS_VAR_QT_BOSON:
  case FKS_VAR_M_WITH_BOSON:
  case FKS_VAR_PARTICLE_PT:
  case FKS_VAR_PARTICLE_M:
  case FKS_VAR_PARTICLE_E:
  case FKS_VAR_MT_LEPTON:
  case FKS_VAR_M_GROOMED:
  case FKS_VAR_E_CURRENT:
  case FKS_VAR_E_LEPTON:
  case FKS_VAR_PT_LEPTON:
  case FKS_VAR_PT_LAB:
  case FKS_VAR_MASS_OF:
  case FKS_VAR_PAIR_MASS:
  case FKS_VAR_HT:
  case FKS_VAR_SQRT_S:
  case FKS_VAR_M_X:
    return (fks_measure){.power = 1};
  case FKS_VAR_Q2:
    return (fks_measure){.power = 2};
  default:
    return (fks_measure){0};
  }
}

bool fks_is_angle(fks_variable_kind kind) {
  return kind == FKS_VAR_PHI || kind == FKS_VAR_DPHI_OF || kind == FKS_VAR_PAIR_DPHI ||
         kind == FKS_VAR_DPHI_LEPTON || kind == FKS_VAR_PHI_LEPTON || kind == FKS_VAR_DPHI_MISS ||
         kind == FKS_VAR_DPHI_PHOTON || kind == FKS_VAR_DPHI_BOSON || kind == FKS_VAR_PARTICLE_PHI ||
         kind == FKS_VAR_DPHI_LEPTONS || kind == FKS_VAR_DPHI_PHOTONS || kind == FKS_VAR_PHI_CS ||
         fks_is_four_jet_angle(kind);
}

static bool is_constant(fks_measured_operand x) {
  return x.node->operation == FKS_OP_NUMBER;
}

static bool is_bare(fks_measured_operand x) {
  return is_constant(x) && x.measure.unit == 0;
}

/* In a sum or a comparison. */
static unsigned doubts_beside(fks_measured_operand x, fks_measured_operand other) {
  bool differ = !is_bare(other) && x.measure.power != other.measure.power;
  if (x.measure.fraction && differ)
    return FKS_DOUBT_FRACTION;
  return differ && is_constant(x) && !is_bare(x) && other.node->operation == FKS_OP_VARIABLE
             ? FKS_DOUBT_DIMENSION
             : 0;
}

static fks_measure of_like(fks_operation operation, fks_measured_operand a, fks_measured_operand b,
                           unsigned *doubts) {
  *doubts |= doubts_beside(a, b) | doubts_beside(b, a);
  if (operation < FKS_OP_LESS && is_bare(a) && a.node->number != 0 && b.measure.power > 0 &&
      b.measure.unit > 1)
    *doubts |= fabs(a.node->number) < fabs(b.node->number) / b.measure.unit ||
                       (operation == FKS_OP_ADD && b.measure.fraction)
                   ? FKS_DOUBT_SHARED_UNIT
                   : 0;
  return is_bare(a) || a.measure.power == 0 ? b.measure : a.measure;
}

static fks_measure of_product(double sign, fks_measured_operand a, fks_measured_operand b, unsigned *doubts) {
  fks_measure m = {.power = a.measure.power + sign * b.measure.power};
  if (sign > 0 &&
      ((a.measure.fraction && b.measure.power > 0) || (b.measure.fraction && a.measure.power > 0)))
    *doubts |= FKS_DOUBT_FRACTION;
  m.fraction = (a.measure.fraction || b.measure.fraction) && m.power > 0;
  if (is_constant(a) && is_constant(b))
    m.unit = is_bare(b) ? a.measure.unit : is_bare(a) && sign > 0 ? b.measure.unit : 1;
  return m;
}

fks_measure fks_combine_measures(fks_operation operation, fks_measured_operand a, fks_measured_operand b,
                                 unsigned *doubts) {
  fks_measure m = a.measure;
  switch (operation) {
  case FKS_OP_NEGATE:
  case FKS_OP_ABS:
  case FKS_OP_SUM_JETS:
  case FKS_OP_MAX_JETS:
  case FKS_OP_MIN_JETS:
  case FKS_OP_SUM_CONSTITUENTS:
    return m;
  case FKS_OP_WHERE:
    return b.measure;
  case FKS_OP_SQRT:
    return (fks_measure){m.power / 2, m.unit != 0, m.fraction};
  case FKS_OP_POWER:
    return (fks_measure){m.power == 0     ? 0
                         : is_constant(b) ? m.power * b.node->number
                                          : NAN,
                         m.unit != 0, m.fraction};
  case FKS_OP_MULTIPLY:
  case FKS_OP_DIVIDE:
    return of_product(operation == FKS_OP_MULTIPLY ? 1 : -1, a, b, doubts);
  default:
    return operation >= FKS_OP_ADD && operation < FKS_OP_AND ? of_like(operation, a, b, doubts)
                                                             : (fks_measure){0};
  }
}

/* A branch of `if` that is a number stands as one. */
static bool is_number(const fks_node *nodes, int index) {
  return nodes[nodes[index].operation == FKS_OP_WHERE ? nodes[index].right : index].operation ==
         FKS_OP_NUMBER;
}

static bool joins_unlike(const fks_node *node, const fks_node *nodes, const fks_measure *measures) {
  bool joins = node->operation == FKS_OP_ADD || node->operation == FKS_OP_SUBTRACT ||
               node->operation == FKS_OP_MIN || node->operation == FKS_OP_MAX;
  return joins && !is_number(nodes, node->left) && !is_number(nodes, node->right) &&
         measures[node->left].power != measures[node->right].power;
}

static double power_of(const fks_expression *expression, bool strict) {
  fks_measure measures[FKS_MAX_EXPRESSION_NODES], last = {0};
  const fks_node *nodes = expression->nodes;
  unsigned doubts = 0;
  for (int i = 0; i < expression->n_nodes; i++) {
    int left = nodes[i].left, right = nodes[i].right;
    if (nodes[i].operation == FKS_OP_NUMBER)
      last = (fks_measure){0};
    else if (nodes[i].operation == FKS_OP_VARIABLE)
      last = fks_measure_of_variable(nodes[i].variable);
    else if (strict && joins_unlike(&nodes[i], nodes, measures))
      last = (fks_measure){.power = NAN};
    else
      last = fks_combine_measures(nodes[i].operation, (fks_measured_operand){&nodes[left], measures[left]},
                                  (fks_measured_operand){&nodes[right], measures[right]}, &doubts);
    measures[i] = last;
  }
  return last.power;
}

double fks_energy_power(const fks_expression *expression) {
  return power_of(expression, false);
}

double fks_strict_energy_power(const fks_expression *expression) {
  return power_of(expression, true);
}

/* In 500 < m < 2 TeV the unit cannot be shared, and in 1 TeV < m < 2000 it need not be. */
bool fks_may_share_unit(double low, double low_unit, double high, double high_unit) {
  if (low_unit == 0 && high_unit != 0 && high_unit != 1)
    return low != 0 && low * high_unit < high;
  return high_unit == 0 && low_unit != 0 && low >= high && low < high * low_unit;
}
