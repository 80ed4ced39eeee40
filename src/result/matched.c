#include "result/matched.h"

fks_matched *fks_matched_new(fks_result *result) {
  int n_bins = result->card->n_bins;
  fks_matched *matched = fks_new(&result->arena, fks_matched, 1);
  fks_series series = {
      .value = fks_new(&result->arena, double, (size_t)n_bins *(size_t)(1 + result->variations.count)),
      .error = fks_new(&result->arena, double, n_bins)};
  if (!matched || !series.value || !series.error)
    return NULL;
  matched->series = series;
  return matched;
}

static bool find_band(fks_result *result, fks_band_kind kind, fks_band *band) {
  const fks_card *card = result->card;
  if (!fks_has_band(&result->variations, kind))
    return true;
  fks_band_rules rules = fks_band_rules_for(&result->variations);
  double *varied = fks_new(&result->arena, double, result->variations.count);
  if (!band->low)
    *band = (fks_band){.low = fks_new(&result->arena, double, card->n_bins),
                       .high = fks_new(&result->arena, double, card->n_bins)};
  bool complete = varied && band->low && band->high;
  for (int bin = 0; complete && bin < card->n_bins; bin++) {
    for (int k = 0; k < result->variations.count; k++)
      varied[k] = fks_matched_variation(result->matched, card, k)[bin];
    fks_band_ends ends = fks_find_band(&rules, kind, result->matched->series.value[bin], varied);
    band->low[bin] = ends.low;
    band->high[bin] = ends.high;
  }
  return complete;
}

bool fks_find_matched_bands(fks_result *result) {
  return find_band(result, FKS_SCALE_BAND, &result->matched->bands.scale) &&
         find_band(result, FKS_PDF_BAND, &result->matched->bands.pdf);
}

void fks_add_event_counts(fks_event_counts *total, const fks_event_counts *more) {
  total->events += more->events;
  total->negative += more->negative;
  total->remnants += more->remnants;
  total->without_emission += more->without_emission;
  total->repeats += more->repeats;
  if (more->most_of_one_point > total->most_of_one_point)
    total->most_of_one_point = more->most_of_one_point;
  total->trials += more->trials;
  total->violations += more->violations;
  total->non_finite += more->non_finite;
  total->missed += more->missed;
}

bool fks_merge_matched(fks_result *sum, const fks_result *more) {
  fks_matched *own = sum->matched;
  const fks_matched *other = more->matched;
  fks_add_event_counts(&own->counts, &other->counts);
  double b = fks_share_of_events(own, other->counts.events), a = 1 - b;
  for (size_t k = 0; k < (size_t)sum->card->n_bins * (size_t)(1 + sum->variations.count); k++)
    own->series.value[k] = a * own->series.value[k] + b * other->series.value[k];
  for (int bin = 0; bin < sum->card->n_bins; bin++)
    own->series.error[bin] = hypot(a * own->series.error[bin], b * other->series.error[bin]);
  own->cross_section = a * own->cross_section + b * other->cross_section;
  own->cross_section_error = hypot(a * own->cross_section_error, b * other->cross_section_error);
  own->unit_error = hypot(a * own->unit_error, b * other->unit_error);
  own->total = a * own->total + b * other->total;
  own->weighted |= other->weighted;
  own->n_files += other->n_files;
  return fks_find_matched_bands(sum);
}
