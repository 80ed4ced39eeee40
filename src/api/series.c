/* One histogram at one order. */
#include "api/lookup.h"
#include "api/sized.h"
#include "card/build_process.h"
#include "card/describe.h"
#include "card/spin.h"
#include "result/expected.h"

static void describe_process(const fks_card *card, const fks_process_card *process,
                             fksjet_process_info *info) {
  info->jets = process->jets;
  info->alpha_s_power = fks_born_alpha_s_power(card, process);
  for (int k = 0; k < 2; k++)
    info->bosons[k] = fks_name_of_boson(process->bosons, k);
  info->exchange = fks_count_lepton_beams(card) ? fks_name_of_exchange(process) : NULL;
  info->spin = fks_name_of_spin(process);
}

fksjet_status fksjet_result_process(const fksjet_result *result, const char *name,
                                    fksjet_process_info *process, fksjet_error *error) {
  const fks_histogram_card *h = NULL;
  FKS_TRY(fks_find_histogram(result, name, &h, error));
  fksjet_process_info found = {.n_orders = (int)h->process->order + 1};
  if (!h->derived)
    describe_process(result->card, h->process, &found);
  return fks_fill_sized(process, &found, sizeof found, error);
}

static const double *bins_of(const double *row, const fks_histogram_card *h) {
  return row ? row + h->first_bin : NULL;
}

static const bool *flags_of(const bool *row, const fks_histogram_card *h) {
  return row ? row + h->first_bin : NULL;
}

fksjet_status fksjet_result_series(const fksjet_result *result, const char *name, int order,
                                   fksjet_names list, const char *part, fksjet_series *series,
                                   fksjet_error *error) {
  const fks_histogram_card *h = NULL;
  const fks_prediction *prediction = NULL;
  FKS_TRY(fks_find_histogram_at(result, name, order, &h, error));
  FKS_TRY(fks_find_part(result, h, list, part, &prediction, error));
  fksjet_series found = {.n_bins = (size_t)h->n_bins,
                         .values = bins_of(prediction->at[order].value, h),
                         .errors = bins_of(prediction->at[order].error, h)};
  if (!part && order == (int)h->process->order) {
    found.largest_weight = bins_of(result->largest, h);
    found.doubtful = flags_of(fks_known_doubts(result), h);
  }
  return fks_fill_sized(series, &found, sizeof found, error);
}

fksjet_status fksjet_result_band(const fksjet_result *result, const char *name, int order,
                                 fksjet_band_kind kind, fksjet_band_series *band, fksjet_error *error) {
  const fks_histogram_card *h = NULL;
  FKS_TRY(fks_find_histogram_at(result, name, order, &h, error));
  if (kind != FKSJET_SCALE_BAND && kind != FKSJET_PDF_BAND)
    return fks_fail(error, FKSJET_BAD_INPUT, "there is no band of the kind %d", kind);
  const fks_band *row = kind == FKSJET_SCALE_BAND ? &result->bands[order].scale : &result->bands[order].pdf;
  fksjet_band_series found = {.low = bins_of(row->low, h),
                              .high = bins_of(row->high, h),
                              .low_errors = bins_of(row->low_error, h),
                              .high_errors = bins_of(row->high_error, h),
                              .doubtful = flags_of(row->doubtful, h)};
  return fks_fill_sized(band, &found, sizeof found, error);
}

fksjet_status fksjet_result_expected(const fksjet_result *result, const char *name, fksjet_expected *expected,
                                     fksjet_error *error) {
  const fks_histogram_card *h = NULL;
  FKS_TRY(fks_find_histogram(result, name, &h, error));
  fksjet_expected found = {.luminosity = result->card->luminosity};
  if (fks_has_expected_counts(result, h)) {
    found.counts = bins_of(result->expected.counts, h);
    found.count_errors = bins_of(result->expected.count_errors, h);
  }
  if (fks_has_expected_errors(result, h))
    found.errors = bins_of(result->expected.errors, h);
  return fks_fill_sized(expected, &found, sizeof found, error);
}
