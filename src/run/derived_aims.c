#include "run/derived_aims.h"

#include "result/derived.h"
#include "result/merger.h"
#include "run/varied_sums.h"

/* As a tenth of the Born does for a filled bin, a tenth of a term stands for a difference of two that cancel,
 * and a tenth of its neighbour for a bin in which the sign changes. */
static const double SHARE_OF_GROSS = 0.05, SHARE_OF_NEIGHBOUR = 0.1;

/* An operand's bin that misses the precision by more would make the run over 25 times as long. */
static const double MOST_LAG = 5;

/* What a derived histogram's own precision stands for in a run that has none. */
static const double USUAL_PRECISION = 0.01;

fks_histogram_aim *fks_list_histogram_aims(const fks_card *card, fks_arena *arena) {
  fks_histogram_aim *aims = fks_new(arena, fks_histogram_aim, card->n_filled);
  FKS_FOR_EACH_DERIVED (h, card)
    FKS_FOR_EACH_STEP (step, h->derived) {
      if (!aims || !step->operand || step->operand->data)
        continue;
      fks_histogram_aim *aim = &aims[step->operand - card->histograms];
      if (*aim != FKS_AIM_AT_FEASIBLE_BINS)
        *aim = h->derived->precision > 0 ? FKS_AIM_AT_NO_BIN : FKS_AIM_AT_FEASIBLE_BINS;
    }
  return aims;
}

bool fks_has_operands(const fks_generator *generator, const fks_histogram_card *h) {
  FKS_FOR_EACH_STEP (step, h->derived) {
    if (!step->operand)
      continue;
    const fks_calculator *calculator = generator->card_bins[step->operand->first_bin].calculator;
    if (!calculator || (step->operand->normalise && !calculator->total))
      return false;
  }
  return true;
}

double fks_size_at_crossing(const fks_histogram_card *h, int bin, const double values[3]) {
  double size = 0;
  for (int k = 0, next = bin - 1; k < 3; k += 2, next += 2)
    if (next >= 0 && next < h->n_bins && values[1] * values[k] < 0 &&
        fks_slice_at(h, next) == fks_slice_at(h, bin))
      size = fmax(size, SHARE_OF_NEIGHBOUR * fabs(values[k]));
  return size;
}

double fks_filled_size(const fks_production *production, const fks_histogram_card *h, int bin,
                       fks_bin_estimate estimate) {
  const fks_bin *bins = production->generator->card_bins + h->first_bin;
  double values[3] = {0};
  for (int k = 0, next = bin - 1; h->process->polarised && k < 3; k++, next++)
    if (next >= 0 && next < h->n_bins)
      values[k] = fks_whole(fks_production_bin(production, NULL, bins[next])).mean;
  return fmax(fks_size_of(estimate), fks_size_at_crossing(h, bin, values));
}

double fks_derived_size(const fks_card *card, const fks_histogram_card *h, const fks_by_order *values,
                        const fks_traits *traits, int bin) {
  fks_order order = h->process->order;
  int at = fks_outcome_at(h->derived);
  double value = values[at + bin].at[order];
  if (isnan(value))
    return NAN;
  if (h->derived->precision > 0)
    return h->derived->precision / (card->run.precision > 0 ? card->run.precision : USUAL_PRECISION);
  double around[3] = {bin > 0 ? values[at + bin - 1].at[order] : 0, value,
                      bin + 1 < h->n_bins ? values[at + bin + 1].at[order] : 0};
  return fmax(fmax(fabs(value), SHARE_OF_GROSS * traits[at + bin].gross),
              fks_size_at_crossing(h, bin, around));
}

static void read_operand(const void *production, const fks_derived_step *step, fks_order order,
                         double *values, double *replicas) {
  fks_read_replicas(production, step->operand, FKS_NOMINAL, order, replicas);
  for (int k = 0; k < step->n_bins; k++)
    values[k] = fks_estimate_from(replicas + (size_t)k * FKS_REPLICAS, 1, FKS_REPLICAS).mean;
}

double fks_worst_derived_error(const fks_production *production, const fks_histogram_card *h,
                               fks_jackknife *j) {
  fks_order order = h->process->order;
  fks_jackknife_run(j, h, read_operand, production);
  FKS_FOR_EACH_STEP (step, h->derived)
    for (int k = step->at; step->operand && k < step->at + step->n_bins; k++)
      j->traits[k] = (fks_traits){.gross = fks_bin_size(j->values[k].at[FKS_LO], j->values[k].at[order])};
  fks_propagate_traits(h->derived, order, j->values, j->traits);
  double worst = -1;
  for (int bin = 0; bin < h->n_bins; bin++) /* fmax passes over what is undefined */
    worst = fmax(worst, j->at[order].error[bin] /
                            fks_derived_size(production->generator->card, h, j->values, j->traits, bin));
  return worst;
}

/* Derived histograms that are exact say nothing of how long a run should be. */
bool fks_is_excused(fks_histogram_aim aim, double error, double precision, double worst_derived_error) {
  if (precision == 0 || worst_derived_error < 1000 * FKS_ROUNDING_NOISE)
    return false;
  return aim == FKS_AIM_AT_NO_BIN || (aim == FKS_AIM_AT_FEASIBLE_BINS && error > MOST_LAG * precision);
}
