#include "result/expected.h"

#include "card/luminosity.h"
#include "result/evaluation.h"

/* The share by which a cross section is moved to find a derivative. */
static const double nudge = 1e-5;

/* Where a step mixes bins, each is moved by itself, and the work grows as their number squared. */
enum { MOST_MIXED_BINS = 4096, ALL_BINS = -1 };

typedef struct {
  const fks_derived_card *derived;
  fks_event_sample sample;
  const double *values; /* the row of all bins */
  fks_by_order *steps;
} propagation;

/* The cross section of the events with one sign of the helicities' product: (sigma +- delta sigma) / 2. */
static double part_of(const propagation *p, int bin, int helicity) {
  double difference = p->sample.polarised ? p->values[p->sample.polarised->first_bin + bin] : 0;
  return (p->values[p->sample.counted->first_bin + bin] + helicity * difference) / 2;
}

/* With that part of one bin, or of all, changed by the given share. */
static const fks_by_order *evaluate(const propagation *p, int moved, int helicity, double share) {
  FKS_FOR_EACH_STEP (step, p->derived)
    for (int bin = 0; step->operand && bin < step->n_bins; bin++) {
      double value = p->values[step->operand->first_bin + bin];
      if (moved == ALL_BINS || moved == bin)
        value += share * part_of(p, bin, helicity) * (step->operand == p->sample.polarised ? helicity : 1);
      for (fks_order order = FKS_LO; order < FKS_ORDERS; order++)
        p->steps[step->at + bin].at[order] = value;
    }
  fks_evaluate_steps(p->derived, p->steps);
  return p->steps + fks_outcome_at(p->derived);
}

/* A part of N events has the relative variance 1 / N. Here N is in pb. */
static void add_variances(const propagation *p, int moved, int helicity, int n_bins, double *before,
                          double *variances) {
  const fks_by_order *outcome = evaluate(p, moved, helicity, -nudge);
  for (int k = 0; k < n_bins; k++)
    before[k] = outcome[k].at[FKS_LO];
  outcome = evaluate(p, moved, helicity, nudge);
  for (int k = 0; k < n_bins; k++) {
    double change = (outcome[k].at[FKS_LO] - before[k]) / (2 * nudge);
    double part = part_of(p, moved == ALL_BINS ? k : moved, helicity);
    variances[k] += change == 0 ? 0 : part > 0 ? change * change / part : NAN;
  }
}

static bool mixes_bins(const fks_derived_card *derived) {
  FKS_FOR_EACH_STEP (step, derived) {
    bool spreads_number =
        step->kind == FKS_DERIVE_PICK && derived->steps[step->left].kind == FKS_DERIVE_NUMBER;
    if (step->kind == FKS_DERIVE_SUM || (step->kind == FKS_DERIVE_PICK && !spreads_number))
      return true;
  }
  return false;
}

static bool propagate(fks_result *result, const fks_histogram_card *h, fks_arena *scratch) {
  propagation p = {.derived = h->derived,
                   .values = fks_best_order(&result->total)->value,
                   .steps = fks_new(scratch, fks_by_order, h->derived->n_step_bins)};
  double *before = fks_new(scratch, double, h->n_bins), *variances = fks_new(scratch, double, h->n_bins);
  if (!p.steps || !before || !variances || !fks_find_event_sample(result->card, h, &p.sample))
    return false;
  bool mixed = mixes_bins(h->derived);
  if (!p.sample.counted || (mixed && p.sample.counted->n_bins > MOST_MIXED_BINS))
    return true;
  for (int moved = mixed ? 0 : ALL_BINS; moved < (mixed ? p.sample.counted->n_bins : 0); moved++)
    for (int helicity = -1; helicity <= 1; helicity += 2)
      add_variances(&p, moved, helicity, h->n_bins, before, variances);
  for (int k = 0; k < h->n_bins; k++)
    result->expected.errors[h->first_bin + k] = sqrt(variances[k] / result->card->luminosity);
  return true;
}

static void count(fks_result *result, const fks_histogram_card *h) {
  const double *values = fks_best_order(&result->total)->value, luminosity = result->card->luminosity;
  for (int bin = h->first_bin; bin < h->first_bin + h->n_bins; bin++) {
    bool counted = fks_is_counted(h);
    result->expected.counts[bin] = counted ? luminosity * values[bin] : NAN;
    result->expected.count_errors[bin] = sqrt(result->expected.counts[bin]);
    result->expected.errors[bin] = result->expected.count_errors[bin] / luminosity;
  }
}

bool fks_find_expected(fks_result *result) {
  const fks_card *card = result->card;
  if (card->luminosity == 0 || card->inputs)
    return true;
  double *rows = fks_new(&result->arena, double, 3L * card->n_bins);
  if (!rows)
    return false;
  result->expected = (fks_expected){rows, rows + card->n_bins, rows + 2L * card->n_bins};
  bool complete = true;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++) {
    count(result, h);
    fks_arena scratch = {0};
    complete = complete && (!h->derived || propagate(result, h, &scratch));
    fks_arena_release(&scratch);
  }
  return complete;
}

bool fks_has_expected_counts(const fks_result *result, const fks_histogram_card *histogram) {
  return result->expected.counts && fks_is_counted(histogram);
}

bool fks_has_expected_errors(const fks_result *result, const fks_histogram_card *histogram) {
  for (int k = 0; result->expected.errors && k < histogram->n_bins; k++)
    if (!isnan(result->expected.errors[histogram->first_bin + k]))
      return true;
  return fks_has_expected_counts(result, histogram);
}
