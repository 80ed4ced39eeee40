/* What follows from a result's numbers. */
#include "result/result.h"

#include <math.h>
#include <stdlib.h>

#include "result/expected.h"
#include <string.h>

#include "card/derived.h"

/* Either one point makes most of the squared error, or the bin has in effect fewer than ten. */
bool fks_is_doubtful(double largest, double value, double error) {
  return largest * largest > (largest > 0.1 * fabs(value) ? 0.1 : 0.5) * error * error;
}

static bool new_series(fks_result *result, fks_series *series) {
  series->value = fks_new(&result->arena, double, result->card->n_bins);
  series->error = fks_new(&result->arena, double, result->card->n_bins);
  return series->value && series->error;
}

bool fks_prediction_init(fks_result *result, const char *name, fks_prediction *prediction) {
  *prediction = (fks_prediction){.name = fks_arena_printf(&result->arena, "%s", name)};
  bool complete = prediction->name;
  for (fks_order order = FKS_LO; complete && order <= result->card->order; order++)
    complete = new_series(result, &prediction->at[order]);
  return complete;
}

bool fks_result_reserve_replicas(fks_result *result) {
  for (fks_order order = FKS_LO; order <= result->card->order; order++) {
    fks_series *series = &result->total.at[order];
    series->replicas = fks_new(&result->arena, double, (size_t)result->card->n_bins *FKS_SERIES_REPLICAS);
    if (!series->replicas)
      return false;
  }
  return true;
}

static bool append(fks_result *result, const char *text, const char ***list, int *count) {
  const char **longer = fks_new(&result->arena, const char *, *count + 1);
  if (!text || !longer)
    return false;
  for (int k = 0; k < *count; k++)
    longer[k] = (*list)[k];
  longer[(*count)++] = text;
  *list = longer;
  return true;
}

bool fks_result_warn(fks_result *result, const char *warning) {
  return append(result, warning, &result->warnings, &result->n_warnings);
}

bool fks_result_note(fks_result *result, const char *note) {
  for (int k = 0; k < result->n_notes; k++)
    if (!strcmp(result->notes[k], note))
      return true;
  return append(result, fks_arena_printf(&result->arena, "%s", note), &result->notes, &result->n_notes);
}

bool fks_band_reserve_errors(fks_result *result, fks_band *band) {
  band->low_error = fks_new(&result->arena, double, result->card->n_bins);
  band->high_error = fks_new(&result->arena, double, result->card->n_bins);
  return band->low_error && band->high_error;
}

bool fks_result_reserve_uncorrelated_bands(fks_result *result) {
  for (fks_band *band = result->uncorrelated_bands; band < result->uncorrelated_bands + FKS_ORDERS; band++) {
    band->low = fks_new(&result->arena, double, result->card->n_bins);
    band->high = fks_new(&result->arena, double, result->card->n_bins);
    if (!band->low || !band->high)
      return false;
  }
  return true;
}

/* `width` numbers make a bin. */
static void repeat_bins(const fks_histogram_card *h, const double *from, double *to, size_t width) {
  if (to)
    memcpy(to + h->first_bin * width, from + h->first_bin * width, h->n_bins * width * sizeof *to);
}

static void repeat_series(const fks_histogram_card *h, fks_order order, fks_prediction *predictions,
                          int count) {
  for (int k = 0; k < count; k++) {
    const fks_series *from = &predictions[k].at[h->process->order], *to = &predictions[k].at[order];
    repeat_bins(h, from->value, to->value, 1);
    repeat_bins(h, from->error, to->error, 1);
    repeat_bins(h, from->replicas, to->replicas, FKS_SERIES_REPLICAS);
  }
}

static void repeat_highest_order(fks_result *result, const fks_histogram_card *h, fks_order order) {
  repeat_series(h, order, &result->total, 1);
  repeat_series(h, order, result->components, result->n_components);
  repeat_series(h, order, result->initial_states, result->n_initial_states);
  repeat_series(h, order, result->parts, result->n_parts);
  repeat_series(h, order, result->varied, result->variations.count);
  for (fks_band_kind kind = 0; kind < FKS_BAND_KINDS; kind++) {
    const fks_band *from = fks_band_in(result, h->process->order, kind),
                   *to = fks_band_in(result, order, kind);
    if (from->low_error) {
      repeat_bins(h, from->low_error, to->low_error, 1);
      repeat_bins(h, from->high_error, to->high_error, 1);
    }
  }
}

static void take_uncorrelated_bands(const fks_result *result, fks_order order, fks_band *band) {
  FKS_FOR_EACH_DERIVED (h, result->card) {
    const fks_band *own = &result->uncorrelated_bands[order < h->process->order ? order : h->process->order];
    if (own->low && h->derived->uncorrelated_scales) {
      repeat_bins(h, own->low, band->low, 1);
      repeat_bins(h, own->high, band->high, 1);
    }
  }
}

static bool find_band(fks_result *result, fks_order order, fks_band_kind kind) {
  fks_band *band = fks_band_in(result, order, kind);
  band->low = fks_new(&result->arena, double, result->card->n_bins);
  band->high = fks_new(&result->arena, double, result->card->n_bins);
  double *varied = fks_new(&result->arena, double, result->variations.count);
  if (!band->low || !band->high || !varied)
    return false;
  fks_band_rules rules = fks_band_rules_for(&result->variations);
  for (int bin = 0; bin < result->card->n_bins; bin++) {
    double nominal = result->total.at[order].value[bin];
    bool defined = !isnan(nominal);
    for (int k = 0; k < result->variations.count; k++) {
      varied[k] = result->varied[k].at[order].value[bin];
      defined &= !isnan(varied[k]);
    }
    fks_band_ends ends = defined ? fks_find_band(&rules, kind, nominal, varied) : (fks_band_ends){NAN, NAN};
    band->low[bin] = ends.low;
    band->high[bin] = ends.high;
  }
  if (kind == FKS_SCALE_BAND)
    take_uncorrelated_bands(result, order, band);
  return true;
}

/* Variations that change nothing still differ from the value by up to this share of it. */
static const double ROUNDING = 1e-10;

/* Against the wider side, as the other may rightly be 0. The points that leave a value's error in doubt make
 * its bands too. */
static bool judge_band(fks_result *result, fks_order order, fks_band *band) {
  const fks_card *card = result->card;
  if (!band->low_error)
    return true;
  band->doubtful = fks_new(&result->arena, bool, card->n_bins);
  if (!band->doubtful)
    return false;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++)
    for (int bin = h->first_bin; bin < h->first_bin + h->n_bins; bin++) {
      double value = result->total.at[order].value[bin], width = fks_band_width(band, value, bin),
             error = fks_band_error(band, bin), rounding = ROUNDING * fabs(value);
      band->doubtful[bin] = (isnan(error) && !isnan(width)) ||
                            error > fmax(FKS_BAND_TOLERANCE * width, rounding) ||
                            (width > rounding && order >= h->process->order && result->doubtful[bin]);
    }
  return true;
}

static bool find_bands(fks_result *result, fks_order order) {
  for (fks_band_kind kind = 0; kind < FKS_BAND_KINDS; kind++)
    if (fks_has_band(&result->variations, kind) &&
        !(find_band(result, order, kind) && judge_band(result, order, fks_band_in(result, order, kind))))
      return false;
  return true;
}

static bool find_doubts(fks_result *result) {
  result->doubtful = fks_new(&result->arena, bool, result->card->n_bins);
  if (!result->doubtful)
    return false;
  const fks_series *best = fks_best_order(&result->total);
  for (int bin = 0; bin < result->card->n_bins; bin++)
    result->doubtful[bin] = (result->suspect && result->suspect[bin]) ||
                            (result->largest && bin < result->card->n_filled_bins &&
                             fks_is_doubtful(result->largest[bin], best->value[bin], best->error[bin]));
  return true;
}

bool fks_result_derive(fks_result *result) {
  const fks_card *card = result->card;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++)
    for (fks_order order = h->process->order + 1; order <= card->order; order++)
      repeat_highest_order(result, h, order);
  bool complete = find_doubts(result) && fks_find_expected(result);
  for (fks_order order = FKS_LO; complete && order <= card->order; order++)
    complete = find_bands(result, order);
  return complete;
}

void fks_result_free(fks_result *result) {
  if (!result)
    return;
  fks_card_free(result->own_card);
  fks_arena_release(&result->arena);
  free(result);
}
