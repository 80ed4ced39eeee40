#include "card/intervals.h"

#include <math.h>

#include "card/arithmetic.h"
#include "card/card_limits.h"

static const fks_interval ANY = {-INFINITY, INFINITY};

/* The shapes have the bounds that hold for any number of partons, rounded outward as their plots are. */
static fks_interval defined_range(fks_variable_kind kind) {
  switch (kind) {
  case FKS_VAR_PT:
  case FKS_VAR_PT_LAB:
  case FKS_VAR_ET:
  case FKS_VAR_QT_LEPTON:
  case FKS_VAR_QT_BOSON:
  case FKS_VAR_M_WITH_BOSON:
  case FKS_VAR_PARTICLE_PT:
  case FKS_VAR_PARTICLE_M:
  case FKS_VAR_PARTICLE_E:
  case FKS_VAR_MT_LEPTON:
  case FKS_VAR_DR_LEPTON:
  case FKS_VAR_DR_PHOTON:
  case FKS_VAR_DR_BOSON:
  case FKS_VAR_DR_LEPTONS:
  case FKS_VAR_DR_PHOTONS:
  case FKS_VAR_PHI_STAR:
  case FKS_VAR_RG:
  case FKS_VAR_M_GROOMED:
  case FKS_VAR_E_CURRENT:
  case FKS_VAR_E_LEPTON:
  case FKS_VAR_PT_LEPTON:
  case FKS_VAR_DR_FROM_WINNER:
  case FKS_VAR_M:
  case FKS_VAR_E:
  case FKS_VAR_MASS_OF:
  case FKS_VAR_M_X:
  case FKS_VAR_PAIR_DR:
  case FKS_VAR_PAIR_MASS:
  case FKS_VAR_DR_FROM_AXIS:
  case FKS_VAR_HT:
  case FKS_VAR_Q2:
    return (fks_interval){0, INFINITY};
  case FKS_VAR_PHI:
  case FKS_VAR_PHI_LEPTON:
  case FKS_VAR_PARTICLE_PHI:
  case FKS_VAR_PHI_CS:
    return (fks_interval){-M_PI, M_PI};
  case FKS_VAR_COS_ANGLE:
  case FKS_VAR_COS_THETA_CS:
    return (fks_interval){-1, 1};
  case FKS_VAR_DPHI_OF:
  case FKS_VAR_PAIR_DPHI:
  case FKS_VAR_DPHI_LEPTON:
  case FKS_VAR_DPHI_MISS:
  case FKS_VAR_DPHI_PHOTON:
  case FKS_VAR_DPHI_BOSON:
  case FKS_VAR_DPHI_LEPTONS:
  case FKS_VAR_DPHI_PHOTONS:
  case FKS_VAR_CHI_BZ:
  case FKS_VAR_THETA_NR:
  case FKS_VAR_PHI_KSW:
  case FKS_VAR_ALPHA_34:
    return (fks_interval){0, M_PI};
  case FKS_VAR_THRUST:
  case FKS_VAR_THRUST_T:
    return (fks_interval){0.5, 1};
  case FKS_VAR_HEAVY_JET_MASS:
  case FKS_VAR_LIGHT_JET_MASS:
  case FKS_VAR_BROADENING_TOTAL:
  case FKS_VAR_BROADENING_WIDE:
  case FKS_VAR_ZG:
  case FKS_VAR_TAU_C:
  case FKS_VAR_B_ZE:
    return (fks_interval){0, 0.5};
  case FKS_VAR_RHO_E:
    return (fks_interval){0, 0.25};
  case FKS_VAR_X_GAMMA:
  case FKS_VAR_X_GAMMA_BOSON:
  case FKS_VAR_X_GAMMA_A:
  case FKS_VAR_X_GAMMA_B:
  case FKS_VAR_Z:
  case FKS_VAR_TAU_ZQ:
  case FKS_VAR_TAU_ZE:
  case FKS_VAR_C_E:
  case FKS_VAR_Y_PHOTON:
  case FKS_VAR_X_POM:
  case FKS_VAR_Z_POM:
  case FKS_VAR_BETA:
  case FKS_VAR_X_BJ:
  case FKS_VAR_Y_BJ:
  case FKS_VAR_C_PARAMETER:
  case FKS_VAR_D_PARAMETER:
  case FKS_VAR_DURHAM_Y:
    return (fks_interval){0, 1};
  default:
    return ANY;
  }
}

static void bound_by_card(const fks_card *card, const fks_process_card *process, fks_interval *of) {
  if (card->collision == FKS_COLLISION_DIS) {
    bool open = process->q2_max >= (1 - 1e-9) * card->sqrt_s * card->sqrt_s;
    of[FKS_VAR_Q2] = (fks_interval){process->q2_min, open ? INFINITY : process->q2_max};
    of[FKS_VAR_Y_BJ] = (fks_interval){process->y_min, process->y_max};
  }
  if (fks_gives_leptons(process->bosons)) {
    of[FKS_VAR_PARTICLE_M] =
        (fks_interval){process->mass_min, process->mass_max < card->sqrt_s ? process->mass_max : INFINITY};
    of[FKS_VAR_MT_LEPTON].high = of[FKS_VAR_PARTICLE_M].high;
  }
  const fks_beam_card *photon = &card->beams[card->beams[0].kind != FKS_BEAM_PHOTON];
  if (photon->flux.kind != FKS_FLUX_NONE)
    of[FKS_VAR_Y_PHOTON] = (fks_interval){photon->flux.y_min, photon->flux.y_max};
  int side = fks_pomeron_side(card);
  if (side >= 0)
    of[FKS_VAR_X_POM] = (fks_interval){card->beams[side].flux.y_min, card->beams[side].flux.y_max};
}

static void bound_by_kinematics(const fks_card *card, const fks_process_card *process, fks_interval *of) {
  double root = card->sqrt_s, s = root * root;
  of[FKS_VAR_PT].high = of[FKS_VAR_PARTICLE_PT].high = root / 2;
  of[FKS_VAR_M].high = of[FKS_VAR_M_GROOMED].high = of[FKS_VAR_MASS_OF].high = of[FKS_VAR_HT].high = root;
  if (card->collision == FKS_COLLISION_DIS) {
    of[FKS_VAR_Q2].high = fmin(of[FKS_VAR_Q2].high, process->y_max * s);
    of[FKS_VAR_PT_LEPTON].high = sqrt(of[FKS_VAR_Q2].high);
    of[FKS_VAR_X_BJ].low = process->q2_min / (process->y_max * s);
  } else {
    of[FKS_VAR_PT_LAB].high = root / 2;
    of[FKS_VAR_E].high = card->beams[0].energy + card->beams[1].energy + root; /* with room for a mass */
  }
}

fks_ranges fks_ranges_of(const fks_card *card, const fks_process_card *process, fks_bounds bounds) {
  fks_ranges ranges;
  for (int kind = 0; kind < FKS_BOUNDED_VARIABLES; kind++)
    ranges.of[kind] = defined_range((fks_variable_kind)kind);
  ranges.of[FKS_VAR_SQRT_S] = (fks_interval){card->sqrt_s, card->sqrt_s};
  if (bounds >= FKS_BY_CARD)
    bound_by_card(card, process, ranges.of);
  if (bounds >= FKS_BY_KINEMATICS)
    bound_by_kinematics(card, process, ranges.of);
  return ranges;
}

/* For an operation that is monotonic in each operand. A product of 0 and infinity is 0; any other corner that
 * is not a number leaves the result unbounded. */
static fks_interval over_corners(fks_operation operation, fks_interval a, fks_interval b) {
  fks_interval hull = {INFINITY, -INFINITY};
  for (int corner = 0; corner < 4; corner++) {
    double value = fks_apply_operation(operation, corner & 1 ? a.high : a.low, corner & 2 ? b.high : b.low);
    if (isnan(value) && operation != FKS_OP_MULTIPLY)
      return ANY;
    value = isnan(value) ? 0 : value;
    hull = (fks_interval){fmin(hull.low, value), fmax(hull.high, value)};
  }
  return hull;
}

static fks_interval size_of(fks_interval a) {
  return (fks_interval){fmax(0, fmax(a.low, -a.high)), fmax(a.high, -a.low)};
}

/* Where a root or a logarithm is a number. */
static fks_interval positive_part(fks_interval a) {
  return (fks_interval){a.low > 0 ? a.low : 0, a.high > 0 ? a.high : 0};
}

static fks_interval power_of(fks_interval base, fks_interval exponent) {
  if (exponent.low == exponent.high && fmod(exponent.low, 2) == 0)
    base = size_of(base);
  return base.low >= 0 ? over_corners(FKS_OP_POWER, size_of(base), exponent) : ANY;
}

static fks_interval quotient_of(fks_interval a, fks_interval b) {
  if (b.low < 0 && b.high >= 0)
    return ANY;
  return over_corners(FKS_OP_MULTIPLY, a, (fks_interval){1 / b.high, b.low == 0 ? INFINITY : 1 / b.low});
}

static fks_interval apply(fks_operation operation, fks_interval a, fks_interval b) {
  switch (operation) {
  case FKS_OP_ABS:
    return size_of(a);
  case FKS_OP_COSH:
    return over_corners(operation, size_of(a), b);
  case FKS_OP_SQRT:
  case FKS_OP_LOG:
  case FKS_OP_LOG10:
    return over_corners(operation, positive_part(a), b);
  case FKS_OP_SIN:
  case FKS_OP_COS:
    return (fks_interval){-1, 1};
  case FKS_OP_ACOS:
    return (fks_interval){0, M_PI};
  case FKS_OP_MAX_JETS:
  case FKS_OP_MIN_JETS:
    return a;
  case FKS_OP_SUM_JETS:
  case FKS_OP_COUNT_JETS:
  case FKS_OP_SUM_CONSTITUENTS:
    return (fks_interval){a.low < 0 ? -INFINITY : 0, a.high > 0 ? INFINITY : 0};
  case FKS_OP_DIVIDE:
    return quotient_of(a, b);
  case FKS_OP_POWER:
    return power_of(a, b);
  case FKS_OP_EQUAL:
  case FKS_OP_NOT_EQUAL:
    return (fks_interval){0, 1};
  case FKS_OP_NEGATE:
  case FKS_OP_NOT:
  case FKS_OP_EXP:
  case FKS_OP_SINH:
  case FKS_OP_TANH:
  case FKS_OP_ATAN:
  case FKS_OP_WHERE:
  case FKS_OP_ADD:
  case FKS_OP_SUBTRACT:
  case FKS_OP_MULTIPLY:
  case FKS_OP_MIN:
  case FKS_OP_MAX:
  case FKS_OP_LESS:
  case FKS_OP_LESS_EQUAL:
  case FKS_OP_GREATER:
  case FKS_OP_GREATER_EQUAL:
  case FKS_OP_AND:
  case FKS_OP_OR:
    return over_corners(operation, a, b);
  default:
    return ANY;
  }
}

void fks_find_intervals(const fks_expression *expression, const fks_ranges *ranges, fks_interval *intervals) {
  for (int i = 0; i < expression->n_nodes; i++) {
    const fks_node *node = &expression->nodes[i];
    if (node->operation == FKS_OP_NUMBER)
      intervals[i] = (fks_interval){node->number, node->number};
    else if (node->operation == FKS_OP_VARIABLE)
      intervals[i] = (int)node->variable.kind < FKS_BOUNDED_VARIABLES ? ranges->of[node->variable.kind] : ANY;
    else
      intervals[i] = apply(node->operation, intervals[node->left], intervals[node->right]);
  }
}

fks_interval fks_interval_of(const fks_expression *expression, const fks_ranges *ranges) {
  fks_interval intervals[FKS_MAX_EXPRESSION_NODES];
  fks_find_intervals(expression, ranges, intervals);
  return expression->n_nodes > 0 ? intervals[expression->n_nodes - 1] : ANY;
}
