#include "result/evaluation.h"

#include <math.h>

#include "card/arithmetic.h"

/* A bin is doubtful if doubtful ones give it this share of its variance or of its gross size. */
static const double DOUBTFUL_SHARE = 0.1;

/* A denominator that is fewer errors away from 0 is doubtful. */
static const double LEAST_ERRORS_FROM_POLE = 4;

/* The derivatives by the two operands. */
typedef struct {
  double left, right;
} slopes;

static double slope_of_function(fks_operation operation, double a) {
  switch (operation) {
  case FKS_OP_NEGATE:
    return -1;
  case FKS_OP_ABS:
    return copysign(1, a);
  case FKS_OP_SQRT:
    return 0.5 / sqrt(a);
  case FKS_OP_EXP:
    return exp(a);
  case FKS_OP_LOG:
    return 1 / a;
  case FKS_OP_LOG10:
    return M_LOG10E / a;
  case FKS_OP_SIN:
    return cos(a);
  case FKS_OP_COS:
    return -sin(a);
  case FKS_OP_SINH:
    return cosh(a);
  case FKS_OP_COSH:
    return sinh(a);
  case FKS_OP_TANH:
    return 1 - pow(tanh(a), 2);
  case FKS_OP_ACOS:
    return -1 / sqrt(1 - a * a);
  case FKS_OP_ATAN:
    return 1 / (1 + a * a);
  default:
    return NAN;
  }
}

static slopes slopes_of(fks_operation operation, double a, double b) {
  switch (operation) {
  case FKS_OP_ADD:
    return (slopes){1, 1};
  case FKS_OP_SUBTRACT:
    return (slopes){1, -1};
  case FKS_OP_MULTIPLY:
    return (slopes){b, a};
  case FKS_OP_DIVIDE:
    return (slopes){1 / b, -a / b / b};
  case FKS_OP_POWER:
    return (slopes){b * pow(a, b - 1), a == 0 ? 0 : pow(a, b) * log(a)};
  case FKS_OP_MIN:
    return (slopes){a <= b, a > b};
  case FKS_OP_MAX:
    return (slopes){a >= b, a < b};
  default:
    return (slopes){slope_of_function(operation, a), 0};
  }
}

/* The second derivatives, from the function's value f and its slopes. */
typedef struct {
  double left, mixed, right;
} curvatures;

static double curvature_of_function(fks_operation operation, double a, double f, double slope) {
  switch (operation) {
  case FKS_OP_SQRT:
    return -0.5 * slope / a;
  case FKS_OP_LOG:
  case FKS_OP_LOG10:
    return -slope / a;
  case FKS_OP_EXP:
  case FKS_OP_SINH:
  case FKS_OP_COSH:
    return f;
  case FKS_OP_SIN:
  case FKS_OP_COS:
    return -f;
  case FKS_OP_TANH:
    return -2 * f * slope;
  case FKS_OP_ACOS:
    return a * slope * slope * slope;
  case FKS_OP_ATAN:
    return -2 * a * slope * slope;
  default: /* linear, in pieces */
    return 0;
  }
}

static curvatures curvatures_of(fks_operation operation, double a, double b, double f, slopes by) {
  switch (operation) {
  case FKS_OP_MULTIPLY:
    return (curvatures){0, 1, 0};
  case FKS_OP_DIVIDE:
    return (curvatures){0, -1 / b / b, -2 * by.right / b};
  case FKS_OP_POWER:
    return (curvatures){b == 1 ? 0 : b * (b - 1) * pow(a, b - 2), pow(a, b - 1) * (1 + b * log(a)),
                        a == 0 ? 0 : by.right * log(a)};
  default:
    return (curvatures){curvature_of_function(operation, a, f, by.left), 0, 0};
  }
}

/* What does not change adds nothing, whatever its slope. */
static double times(double slope, double change) {
  return change == 0 ? 0 : slope * change;
}

static double if_finite(double x) {
  return isfinite(x) ? x : NAN;
}

/* There the corrections choose the side. */
static bool is_at_kink(fks_operation operation, double a, double b) {
  return operation == FKS_OP_ABS ? a == 0 : (operation == FKS_OP_MIN || operation == FKS_OP_MAX) && a == b;
}

_Static_assert(FKS_ORDERS == 3, "a series beyond NNLO needs third derivatives");

static void expand(fks_operation operation, fks_by_order a, fks_by_order b, fks_by_order *made) {
  double a0 = a.at[FKS_LO], b0 = b.at[FKS_LO], f = made->at[FKS_LO];
  slopes by = slopes_of(operation, a0, b0);
  for (fks_order order = FKS_NLO; order < FKS_ORDERS; order++)
    made->at[order] = if_finite(f + times(by.left, a.at[order] - a0) + times(by.right, b.at[order] - b0));
  double a1 = a.at[FKS_NLO] - a0, b1 = b.at[FKS_NLO] - b0;
  curvatures second = curvatures_of(operation, a0, b0, f, by);
  made->at[FKS_NNLO] = if_finite(made->at[FKS_NNLO] + times(second.left, a1 * a1 / 2) +
                                 times(second.mixed, a1 * b1) + times(second.right, b1 * b1 / 2));
}

static fks_by_order apply(const fks_derived_step *step, fks_by_order a, fks_by_order b) {
  fks_by_order made;
  for (fks_order order = FKS_LO; order < FKS_ORDERS; order++)
    made.at[order] = if_finite(fks_apply_operation(step->operation, a.at[order], b.at[order]));
  if (step->expanded && !is_at_kink(step->operation, a.at[FKS_LO], b.at[FKS_LO]))
    expand(step->operation, a, b, &made);
  return made;
}

static void add_bins(const fks_derived_step *step, const fks_by_order *parts, int n_parts,
                     fks_by_order *sums) {
  for (int k = 0; k < step->n_bins; k++)
    sums[k] = (fks_by_order){0};
  for (int k = 0; k < n_parts; k++)
    for (fks_order order = FKS_LO; order < FKS_ORDERS; order++)
      sums[step->map[k]].at[order] += parts[k].at[order];
}

int fks_most_step_bins(const fks_card *card) {
  int most = 0;
  FKS_FOR_EACH_DERIVED (h, card)
    most = h->derived->n_step_bins > most ? h->derived->n_step_bins : most;
  return most;
}

void fks_evaluate_steps(const fks_derived_card *derived, fks_by_order *values) {
  FKS_FOR_EACH_STEP (step, derived) {
    const fks_derived_step *left = &derived->steps[step->left], *right = &derived->steps[step->right];
    fks_by_order *own = values + step->at;
    for (fks_order order = FKS_LO; step->kind == FKS_DERIVE_NUMBER && order < FKS_ORDERS; order++)
      own->at[order] = step->number;
    for (int k = 0; step->kind == FKS_DERIVE_PICK && k < step->n_bins; k++)
      own[k] = values[left->at + step->map[k]];
    for (int k = 0; step->kind == FKS_DERIVE_ARITHMETIC && k < step->n_bins; k++)
      own[k] = apply(step, values[left->at + k], values[right->at + k]);
    if (step->kind == FKS_DERIVE_SUM)
      add_bins(step, values + left->at, left->n_bins, own);
  }
}

static void add_traits(double slope, const fks_traits *part, fks_traits *sum) {
  sum->variance += times(slope * slope, part->variance);
  sum->gross += times(fabs(slope), part->gross);
  sum->doubted_variance += times(slope * slope, part->doubted_variance);
  sum->doubted_gross += times(fabs(slope), part->doubted_gross);
  sum->touched |= part->touched;
  sum->largest = fmax(sum->largest, times(fabs(slope), part->largest));
}

static void sum_traits(const fks_derived_step *step, const fks_traits *parts, int n_parts, fks_traits *sums) {
  for (int k = 0; k < step->n_bins; k++)
    sums[k] = (fks_traits){0};
  for (int k = 0; k < n_parts; k++)
    add_traits(1, &parts[k], &sums[step->map[k]]);
}

bool fks_inherits_doubt(const fks_traits *traits) {
  return traits->touched && !(traits->doubted_variance < DOUBTFUL_SHARE * traits->variance &&
                              traits->doubted_gross < DOUBTFUL_SHARE * traits->gross);
}

static bool is_near_zero(double value, const fks_traits *traits) {
  return fabs(value) < LEAST_ERRORS_FROM_POLE * sqrt(traits->variance);
}

static fks_traits combine_traits(fks_operation operation, double a, double b, const fks_traits *of_a,
                                 const fks_traits *of_b) {
  slopes by = slopes_of(operation, a, b);
  bool steep_at_zero = operation == FKS_OP_SQRT || operation == FKS_OP_LOG || operation == FKS_OP_LOG10 ||
                       (operation == FKS_OP_POWER && b < 1);
  fks_traits made = {0};
  add_traits(by.left, of_a, &made);
  add_traits(by.right, of_b, &made);
  if ((steep_at_zero && is_near_zero(a, of_a)) || (operation == FKS_OP_DIVIDE && is_near_zero(b, of_b)))
    fks_doubt_wholly(&made);
  return made;
}

void fks_propagate_traits(const fks_derived_card *derived, fks_order order, const fks_by_order *values,
                          fks_traits *traits) {
  FKS_FOR_EACH_STEP (step, derived) {
    int left = derived->steps[step->left].at, right = derived->steps[step->right].at;
    fks_traits *own = traits + step->at;
    if (step->kind == FKS_DERIVE_NUMBER)
      *own = (fks_traits){0};
    for (int k = 0; step->kind == FKS_DERIVE_PICK && k < step->n_bins; k++)
      own[k] = traits[left + step->map[k]];
    for (int k = 0; step->kind == FKS_DERIVE_ARITHMETIC && k < step->n_bins; k++)
      own[k] = combine_traits(step->operation, values[left + k].at[order], values[right + k].at[order],
                              &traits[left + k], &traits[right + k]);
    if (step->kind == FKS_DERIVE_SUM)
      sum_traits(step, traits + left, derived->steps[step->left].n_bins, own);
  }
}

static void pass_on(double slope, double cost, double *to) {
  if (isfinite(slope * slope * cost))
    *to += slope * slope * cost;
}

void fks_trace_costs(const fks_derived_card *derived, fks_order order, const fks_by_order *values,
                     double *costs) {
  for (int s = derived->n_steps - 1; s >= 0; s--) {
    const fks_derived_step *step = &derived->steps[s];
    int left = derived->steps[step->left].at, right = derived->steps[step->right].at;
    const double *own = costs + step->at;
    for (int k = 0; step->kind == FKS_DERIVE_PICK && k < step->n_bins; k++)
      costs[left + step->map[k]] += own[k];
    for (int k = 0; step->kind == FKS_DERIVE_SUM && k < derived->steps[step->left].n_bins; k++)
      costs[left + k] += own[step->map[k]];
    for (int k = 0; step->kind == FKS_DERIVE_ARITHMETIC && k < step->n_bins; k++) {
      slopes by = slopes_of(step->operation, values[left + k].at[order], values[right + k].at[order]);
      pass_on(by.left, own[k], &costs[left + k]);
      pass_on(by.right, own[k], &costs[right + k]);
    }
  }
}
