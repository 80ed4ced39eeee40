/* What a stored result has of its events for a shower. */
#include "result/matched.h"
#include "store/stored.h"

static fksjet_status read_optional(fks_json_field field, double *number) {
  return field.json ? fks_field_number(field, number) : FKSJET_OK;
}

static fksjet_status read_events(fks_json_field events, fks_matched *matched) {
  for (const fks_named_count *c = fks_named_counts(); c->key; c++)
    FKS_TRY(
        fks_field_count(fks_field_at(events, c->key), (uint64_t *)((char *)&matched->counts + c->offset)));
  if (!matched->counts.events)
    return fks_field_refuse(fks_field_at(events, "count"), "at least one event");
  FKS_TRY(fks_field_number(fks_field_at(events, "missed_emissions"), &matched->counts.missed));
  FKS_TRY(fks_field_number(fks_field_at(events, "cross_section"), &matched->cross_section));
  FKS_TRY(fks_field_number(fks_field_at(events, "cross_section_error"), &matched->cross_section_error));
  FKS_TRY(fks_field_number(fks_field_at(events, "weight_error"), &matched->unit_error));
  FKS_TRY(read_optional(fks_field_at(events, "total"), &matched->total));
  matched->weighted = json_is_true(fks_field_at(events, "weighted").json);
  FKS_TRY(fks_field_int(fks_field_at(events, "folds"), INT16_MAX, &matched->folds));
  FKS_TRY(fks_field_int(fks_field_at(events, "files"), INT32_MAX / 2, &matched->n_files));
  fks_json_field cuts = fks_field_at(events, "generation");
  FKS_TRY(read_optional(fks_field_at(cuts, "ht_min"), &matched->cuts.ht_min));
  return read_optional(fks_field_at(cuts, "kt_min"), &matched->cuts.kt_min);
}

static fksjet_status read_histogram(fks_json_field field, const fks_histogram_card *h, fks_result *result) {
  const fks_matched *matched = result->matched;
  FKS_TRY(fks_field_numbers(fks_field_at(field, "value"), h->n_bins, matched->series.value + h->first_bin));
  FKS_TRY(fks_field_numbers(fks_field_at(field, "error"), h->n_bins, matched->series.error + h->first_bin));
  for (int k = 0; k < result->variations.count; k++)
    FKS_TRY(
        fks_field_numbers(fks_field_at(fks_field_at(field, "variations"), result->variations.items[k].name),
                          h->n_bins, fks_matched_variation(matched, result->card, k) + h->first_bin));
  return FKSJET_OK;
}

fksjet_status fks_read_stored_matched(fks_json_field root, fks_result *result) {
  const fks_card *card = result->card;
  fks_json_field events = fks_field_at(root, "events"), histograms = fks_field_at(root, "histograms");
  if (!events.json)
    return FKSJET_OK;
  result->matched = fks_matched_new(result);
  if (!result->matched)
    return fks_out_of_memory(root.source->error);
  FKS_TRY(read_events(events, result->matched));
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++)
    FKS_TRY(read_histogram(fks_field_at(fks_field_at(histograms, h->name), FKS_MATCHED_KEY), h, result));
  return fks_find_matched_bands(result) ? FKSJET_OK : fks_out_of_memory(root.source->error);
}
