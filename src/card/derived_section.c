#include "card/derived_section.h"

#include <string.h>

#include "card/axis_keys.h"
#include "card/derived_steps.h"
#include "card/inputs.h"
#include "card/resolved.h"
#include "card/sections.h"

const fks_name fks_ratio_scale_names[] = {{"correlated", false}, {"uncorrelated", true}, {0}};

static fksjet_status read_scales(const fks_reader *reader, const fks_yaml *node, fks_derived_card *derived) {
  FKS_TRY(fks_read_switch(reader, node, fks_ratio_scale_names, &derived->uncorrelated_scales));
  bool sides[2] = {false, false};
  FKS_FOR_EACH_STEP (step, derived)
    sides[step->in_denominator] |= step->operand != NULL;
  if (node && derived->uncorrelated_scales && !(sides[0] && sides[1]))
    return fks_refuse(reader, node, "sets numerators apart from denominators, but '%.200s' is no ratio",
                      derived->text);
  derived->uncorrelated_scales &= sides[0] && sides[1];
  return FKSJET_OK;
}

static fksjet_status read_value(fks_reader *reader, const fks_yaml *node, size_t *step_bins,
                                fks_histogram_card *h) {
  fks_derived_card *derived = fks_reader_take(reader, sizeof *derived);
  if (!derived)
    return fks_out_of_memory(reader->error);
  h->derived = derived;
  const fks_yaml *value = node;
  if (node->kind == FKS_YAML_MAPPING) {
    FKS_TRY(fks_check_keys(reader, node, fks_derived_keys));
    FKS_TRY(fks_require(reader, node, "value", "an expression of histograms, such as three / two", &value));
  }
  FKS_TRY(fks_read_switch(reader, fks_yaml_get(node, "expanded"), fks_boolean_names, &derived->expanded));
  FKS_TRY(fks_read_derived_steps(reader, value, step_bins, derived, h));
  FKS_TRY(read_scales(reader, fks_yaml_get(node, "scales"), derived));
  return fks_read_number(reader, fks_yaml_get(node, "precision"), FKS_POSITIVE(FKS_FRACTION),
                         &derived->precision);
}

static fksjet_status read_derived(fks_reader *reader, const fks_yaml *node, size_t *step_bins,
                                  fks_histogram_card *h) {
  const fks_card *card = reader->card;
  *h = (fks_histogram_card){.name = node->key, .jets = -1, .first_bin = card->n_bins};
  for (int k = 0; k < card->n_filled; k++)
    if (!strcmp(card->histograms[k].name, h->name))
      return fks_refuse(reader, node, "a histogram has this name already; choose another");
  FKS_TRY(fks_place_of(reader, node, &h->place));
  FKS_TRY(read_value(reader, node, step_bins, h));
  if (h->n_bins > FKS_MAX_BINS - card->n_bins)
    return fks_refuse(reader, node, "the histograms have more than the limit of %d bins in all",
                      FKS_MAX_BINS);
  FKS_TRY(fks_read_string(reader, fks_yaml_get(node, "title"), &h->title));
  FKS_TRY(fks_read_axis_labels(reader, fks_yaml_get(node, "label"), h));
  FKS_TRY(fks_read_string(reader, fks_yaml_get(node, "plot"), &h->plot));
  return fks_read_histogram_data(reader, fks_yaml_get(node, "data"), h);
}

fksjet_status fks_read_derived_section(fks_reader *reader, const fks_yaml *node) {
  fks_card *card = reader->card;
  FKS_TRY(fks_check_names(reader, node, FKS_MAX_HISTOGRAMS - card->n_filled));
  if (!node->first)
    return FKSJET_OK;
  fks_histogram_card *histograms =
      fks_new(&card->arena, fks_histogram_card, card->n_filled + node->n_children);
  if (!histograms)
    return fks_out_of_memory(reader->error);
  for (int h = 0; h < card->n_filled; h++)
    histograms[h] = card->histograms[h];
  card->histograms = histograms;
  size_t step_bins = 0;
  for (const fks_yaml *child = node->first; child; child = child->next) {
    FKS_TRY(read_derived(reader, child, &step_bins, &histograms[card->n_histograms]));
    card->n_bins += histograms[card->n_histograms++].n_bins;
  }
  return FKSJET_OK;
}

static void put_derived(fks_mapping m, const fks_histogram_card *h, const fks_yaml *written) {
  fks_put_string(m, "value", h->derived->text);
  fks_put(m, "expanded", json_boolean(h->derived->expanded));
  fks_put_string(m, "scales", fks_name_of(fks_ratio_scale_names, h->derived->uncorrelated_scales));
  fks_put_positive(m, "precision", h->derived->precision);
  fks_put_string(m, "title", h->title);
  fks_put_as_written(m, written, "label");
  fks_put_string(m, "plot", h->plot);
  fks_put_as_written(m, written, "data");
}

// NOLINTNEXTLINE(misc-no-recursion): inputs are nested no deeper than the JSON that they were read from
void fks_put_derived(fks_mapping parent, const fks_card *card) {
  if (card->n_histograms == card->n_filled)
    return;
  fks_mapping m = fks_put_mapping(parent, "derived");
  const fks_yaml *written = fks_yaml_get(card->tree, "derived")->first;
  for (int h = card->n_filled; h < card->n_histograms; h++, written = written->next)
    put_derived(fks_put_mapping(m, card->histograms[h].name), &card->histograms[h], written);
  if (!card->inputs)
    return;
  m = fks_put_mapping(parent, "inputs");
  for (int k = 0; k < card->inputs->count; k++)
    fks_put(m, card->inputs->items[k].name, fks_resolved_card(card->inputs->items[k].card));
}
