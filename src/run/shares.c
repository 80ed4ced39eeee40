#include "run/shares.h"

#include <math.h>
#include <string.h>

/* The sampling makes the sum over the bins of (relative error)^power least. Toward 0 that is their geometric
 * mean, and toward infinity the worst of them; but above 4 each pass overshoots the one before. */
static double error_power(const fks_generator *generator) {
  return generator->aim == FKS_AIM_WORST ? 4 : 1;
}

/* No term gets less of the time than this over the number of calculations, whatever the warm-up saw of it. */
static const double LEAST_SHARE = 0.01;

/* A unit of the production has about this many points for each replica and calculation, or this many
 * nanoseconds. */
static const double UNIT_POINTS = 256, UNIT_COST = 2e6;

bool fks_shares_init(fks_shares *shares, fks_generator *generator, fks_arena *arena) {
  int step_bins = fks_most_step_bins(generator->card);
  *shares = (fks_shares){.generator = generator,
                         .estimates = fks_new(arena, fks_estimate *, generator->n_terms),
                         .points = fks_new(arena, double, generator->n_terms),
                         .importance = fks_new(arena, double, generator->n_bins),
                         .aims = fks_list_histogram_aims(generator->card, arena),
                         .values = fks_new(arena, fks_by_order, step_bins),
                         .traits = fks_new(arena, fks_traits, step_bins),
                         .costs = fks_new(arena, double, step_bins)};
  bool complete = shares->estimates && shares->points && shares->importance && shares->aims &&
                  shares->values && shares->traits && shares->costs;
  for (int t = 0; complete && t < generator->n_terms; t++) {
    shares->points[t] = 1;
    complete =
        (shares->estimates[t] = fks_new(arena, fks_estimate, fks_layout_of_term(generator, t)->n_bins));
  }
  return complete;
}

static fks_estimate *estimate_of(const fks_shares *shares, int term, int bin) {
  return &shares->estimates[term][bin];
}

/* One large weight can make a pass's variance, so it is averaged with the earlier ones. */
void fks_shares_note(fks_shares *shares, int term, int bin, fks_estimate estimate) {
  fks_estimate *known = estimate_of(shares, term, bin);
  if (known->variance > 0 && estimate.variance > 0)
    estimate.variance = sqrt(known->variance * estimate.variance);
  *known = estimate;
}

static double sum_of_points(const fks_shares *shares, int first_term, int end_term) {
  double points = 0;
  for (int t = first_term; t < end_term; t++)
    points += shares->points[t];
  return points;
}

typedef struct {
  double size, variance; /* the second is for one point, shared among all terms */
  double mean;
} bin_outlook;

/* A bin whose value is lost in the noise of a few thousand points of its calculation counts as being of that
 * size, so that it cannot take all of the effort. */
static bin_outlook outlook_of(const fks_shares *shares, fks_bin bin) {
  fks_bin_estimate sum = {0};
  FKS_FOR_EACH_TERM (t, bin.calculator) {
    const fks_estimate *estimate = estimate_of(shares, t, bin.index);
    fks_add_term(&sum, fks_lowest_order_with(shares->generator, t),
                 (fks_estimate){estimate->mean, estimate->variance / shares->points[t]});
  }
  double variance = fks_whole(sum).variance;
  double own_points = sum_of_points(shares, bin.calculator->first_term, bin.calculator->end_term);
  return (bin_outlook){fmax(fks_size_of(sum), 0.01 * sqrt(variance * own_points)),
                       variance * sum_of_points(shares, 0, shares->generator->n_terms), fks_whole(sum).mean};
}

static double cost_of_variance(const fks_shares *shares, double size, double variance) {
  return pow(sqrt(variance) / size, error_power(shares->generator)) / variance;
}

/* Of a calculation's own histogram. */
static double size_at_crossing(const fks_shares *shares, const fks_calculator *calculator,
                               const fks_histogram_card *h, int bin) {
  double values[3] = {0};
  for (int k = 0, next = bin - 1; h->process->polarised && k < 3; k++, next++)
    if (next >= 0 && next < h->n_bins)
      values[k] = outlook_of(shares, (fks_bin){calculator, h->first_bin + next}).mean;
  return fks_size_at_crossing(h, bin, values);
}

/* 0 for a bin that has had no entry. A normalised one passes its need on to the total. */
static double importance_of(fks_shares *shares, fks_bin bin, double least_size, bool normalised) {
  bin_outlook own = outlook_of(shares, bin);
  if (!(own.variance > 0))
    return 0;
  own.size = fmax(own.size, least_size);
  bin_outlook total = normalised ? outlook_of(shares, fks_total_for(bin)) : (bin_outlook){0};
  double leverage = total.size > 0 ? pow(own.size / total.size, 2) : 0;
  double variance = own.variance + leverage * total.variance;
  double importance = cost_of_variance(shares, own.size, variance);
  if (normalised)
    shares->importance[fks_bin_number(fks_total_for(bin))] += leverage * importance;
  return importance;
}

static fks_bin bin_of(const fks_shares *shares, const fks_histogram_card *h, int k) {
  return shares->generator->card_bins[h->first_bin + k];
}

static double unit_of(const fks_shares *shares, const fks_histogram_card *h) {
  return h->normalise ? outlook_of(shares, fks_total_for(bin_of(shares, h, 0))).size : 1;
}

static void load_operand(fks_shares *shares, const fks_derived_step *step) {
  double unit = unit_of(shares, step->operand);
  for (int k = 0; k < step->n_bins; k++) {
    bin_outlook own = outlook_of(shares, bin_of(shares, step->operand, k));
    for (fks_order order = FKS_LO; order < FKS_ORDERS; order++)
      shares->values[step->at + k].at[order] = copysign(own.size, own.mean) / unit;
    shares->traits[step->at + k] =
        (fks_traits){.variance = own.variance / (unit * unit), .gross = own.size / unit};
  }
}

static void charge_operand(fks_shares *shares, const fks_derived_step *step) {
  double unit = unit_of(shares, step->operand);
  for (int k = 0; unit > 0 && k < step->n_bins; k++) {
    fks_bin bin = bin_of(shares, step->operand, k);
    double cost = shares->costs[step->at + k] / (unit * unit);
    shares->importance[fks_bin_number(bin)] += cost;
    if (step->operand->normalise)
      shares->importance[fks_bin_number(fks_total_for(bin))] +=
          cost * pow(shares->traits[step->at + k].gross, 2);
  }
}

/* A warm-up knows no correlations, so the operands' bins count as independent. */
static void weigh_derived(fks_shares *shares, const fks_histogram_card *h) {
  const fks_derived_card *derived = h->derived;
  FKS_FOR_EACH_STEP (step, derived)
    if (step->operand)
      load_operand(shares, step);
  fks_evaluate_steps(derived, shares->values);
  fks_propagate_traits(derived, h->process->order, shares->values, shares->traits);
  memset(shares->costs, 0, (size_t)derived->n_step_bins * sizeof *shares->costs);
  for (int k = 0, at = fks_outcome_at(derived); k < h->n_bins; k++) {
    double size = fks_derived_size(shares->generator->card, h, shares->values, shares->traits, k),
           cost = cost_of_variance(shares, size, shares->traits[at + k].variance);
    shares->costs[at + k] = isfinite(cost) ? cost : 0;
  }
  fks_trace_costs(derived, h->process->order, shares->values, shares->costs);
  FKS_FOR_EACH_STEP (step, derived)
    if (step->operand)
      charge_operand(shares, step);
}

/* Adds to what the derived histograms need of it. A bin with no entry yet is rarer than the others of its
 * histogram. */
static void weigh_histogram(fks_shares *shares, const fks_calculator *calculator, int index) {
  const fks_histogram_card *h = &calculator->calculation->histograms[index];
  double *importance = shares->importance + calculator->first_bin + h->first_bin, highest = 0;
  bool has_own_need = shares->aims[calculator->calculation->card_histograms[index]] != FKS_AIM_AT_NO_BIN;
  for (int k = 0; k < h->n_bins; k++) {
    if (has_own_need || importance[k] == 0)
      importance[k] +=
          importance_of(shares, (fks_bin){calculator, h->first_bin + k},
                        size_at_crossing(shares, calculator, h, k), h->normalise && calculator->total);
    highest = fmax(highest, importance[k]);
  }
  for (int k = 0; k < h->n_bins; k++)
    if (importance[k] == 0)
      importance[k] = highest;
}

static void weigh_bins(fks_shares *shares) {
  memset(shares->importance, 0, (size_t)shares->generator->n_bins * sizeof(double));
  FKS_FOR_EACH_DERIVED (h, shares->generator->card)
    if (fks_has_operands(shares->generator, h))
      weigh_derived(shares, h);
  FKS_FOR_EACH_CALCULATOR (calculator, shares->generator) {
    const fks_calculation *calculation = calculator->calculation;
    for (int h = 0; !fks_is_total(calculation) && h < calculation->n_histograms; h++)
      weigh_histogram(shares, calculator, h);
  }
}

/* Of a point, in all the terms that share it. */
static double cost_with_fellows(const fks_generator *generator, int term) {
  double cost = 0;
  FKS_FOR_EACH_FELLOW (fellow, term, generator)
    cost += generator->terms[fellow].cost;
  return cost;
}

static double score_with_fellows(const fks_shares *shares, int term) {
  double score = 0;
  FKS_FOR_EACH_FELLOW (t, term, shares->generator) {
    const fks_calculator *calculator = shares->generator->terms[t].calculator;
    for (int bin = 0; bin < calculator->calculation->n_bins; bin++)
      score += shares->importance[calculator->first_bin + bin] * estimate_of(shares, t, bin)->variance;
  }
  return score;
}

/* Points go as the root of variance over cost. */
static void share_time(fks_shares *shares) {
  const fks_generator *generator = shares->generator;
  double total_time = 0;
  for (int t = 0; t < generator->n_terms; t++) {
    shares->points[t] = sqrt(score_with_fellows(shares, t) / cost_with_fellows(generator, t));
    total_time += shares->points[t] * generator->terms[t].cost;
  }
  double least_time = total_time > 0 ? LEAST_SHARE / generator->n_calculators * total_time : 1;
  for (int t = 0; t < generator->n_terms; t++)
    shares->points[t] = fmax(shares->points[t], least_time / cost_with_fellows(generator, t));
}

void fks_shares_update(fks_shares *shares) {
  for (int iteration = 0; iteration < 3; iteration++) {
    weigh_bins(shares);
    share_time(shares);
  }
}

/* Whole packs keep the Sobol points even. Only a term too dear for one gets a part of a pack. */
void fks_shares_assign(const fks_shares *shares) {
  fks_generator *generator = shares->generator;
  double points = 0, cost = 0;
  for (int t = 0; t < generator->n_terms; t++) {
    points += shares->points[t];
    cost += shares->points[t] * generator->terms[t].cost;
  }
  double scale = fmin(UNIT_POINTS * generator->n_calculators / points, UNIT_COST / cost);
  for (int t = 0; t < generator->n_terms; t++) {
    fks_term_sampling *term = &generator->terms[t];
    double wanted = scale * shares->points[t], packs = fmax(1, round(wanted / FKS_WIDEST_PACK));
    bool too_dear =
        packs == 1 && (FKS_WIDEST_PACK - wanted) * cost_with_fellows(generator, t) > 0.04 * scale * cost;
    term->points = too_dear ? wanted : packs * FKS_WIDEST_PACK;
  }
}
