#include "store/derive.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/number.h"
#include "base/phrase.h"
#include "base/words.h"
#include "card/resolved.h"
#include "data/data.h"
#include "result/bin_warnings.h"
#include "result/citations.h"
#include "result/covariance.h"
#include "result/derived.h"
#include "result/shared_variations.h"
#include "store/cards.h"

size_t fks_input_name_length(const char *text) {
  size_t length = 0;
  while (fks_is_letter(text[length]) || (length && (fks_is_digit(text[length]) || text[length] == '_')))
    length++;
  return length;
}

static fksjet_status list_card(json_t *cards, const char *name, const fks_result *input,
                               fksjet_error *error) {
  if (!name || !*name || name[fks_input_name_length(name)])
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "'%.80s' cannot name a result; use a letter, and then letters, digits and _",
                    name ? name : "");
  if (json_object_get(cards, name))
    return fks_fail(error, FKSJET_BAD_INPUT, "two results have the name '%s'", name);
  if (!input)
    return fks_fail(error, FKSJET_BAD_INPUT, "the result '%s' is NULL", name);
  return json_object_set_new(cards, name, fks_resolved_card(input->card)) ? fks_out_of_memory(error)
                                                                          : FKSJET_OK;
}

static fksjet_status make_card(fks_derivation derivation, fks_named_results inputs, fks_result *result,
                               fksjet_error *error) {
  json_t *cards = json_object();
  fksjet_status status = cards ? FKSJET_OK : fks_out_of_memory(error);
  for (int k = 0; status == FKSJET_OK && k < inputs.count; k++)
    status = list_card(cards, inputs.names[k], inputs.results[k], error);
  if (status == FKSJET_OK)
    status = fks_card_from_inputs(derivation, cards, &result->own_card, error);
  json_decref(cards);
  result->card = result->own_card;
  return status;
}

static bool copy_text(fks_result *result, const char *text, const char **copy) {
  *copy = text ? fks_arena_printf(&result->arena, "%s", text) : NULL;
  return !text || *copy;
}

/* These go with the sections that the card has from the first input. */
static bool borrow_provenance(const fks_result *first, fks_result *result) {
  bool complete = copy_text(result, first->instruction_set, &result->instruction_set) &&
                  copy_text(result, first->stopped_by, &result->stopped_by);
  result->threads = first->threads;
  result->generation = first->generation;
  for (int side = 0; complete && side < 2; side++) {
    result->pdf_checksums[side] = first->pdf_checksums[side];
    complete = copy_text(result, first->pdf_files[side], &result->pdf_files[side]) &&
               copy_text(result, first->polarised_pdf_files[side], &result->polarised_pdf_files[side]) &&
               copy_text(result, first->pdf_settings[side], &result->pdf_settings[side]);
  }
  return complete;
}

static void add_costs(const fks_result *input, fks_result *result) {
  result->points += input->points;
  result->production_points += input->production_points;
  result->non_finite_points += input->non_finite_points;
  result->cpu_seconds += input->cpu_seconds;
  result->wall_seconds += input->wall_seconds;
}

static fks_phrase describe(fks_named_results inputs, int k) {
  const fks_card *card = inputs.results[k]->card;
  fks_phrase words = {0};
  fks_phrase_add(&words, "'%s' is ", inputs.names[k]);
  if (inputs.paths)
    fks_phrase_add(&words, "%s: ", inputs.paths[k]);
  if (card->inputs)
    fks_phrase_add(&words, "derived from other results.");
  else
    fks_phrase_add(&words, "%s on %s at sqrt(s) = %.6g GeV, from %" PRIu64 " points.",
                   card->beams[0].particle, card->beams[1].particle, card->sqrt_s, inputs.results[k]->points);
  if (!k && inputs.count > 1)
    fks_phrase_add(&words, " The set-up that is shown is this one's.");
  return words;
}

static bool rests_on(const fks_histogram_card *operand, const fks_histogram_card *filled) {
  if (operand->derived)
    FKS_FOR_EACH_STEP (step, operand->derived)
      if (step->operand == filled)
        return true;
  return operand == filled;
}

static bool is_used(const fks_card *card, int input, const fks_histogram_card *filled) {
  FKS_FOR_EACH_DERIVED (h, card)
    FKS_FOR_EACH_STEP (step, h->derived)
      if (step->operand && step->input == input && rests_on(step->operand, filled))
        return true;
  return false;
}

/* What an input says of its derived bins is found anew. */
static bool concerns(const fks_card *card, int input, const char *warning) {
  const fks_card *own = card->inputs->items[input].card;
  for (const fks_histogram_card *h = own->histograms; h < own->histograms + own->n_filled; h++)
    if (fks_is_bin_warning(warning, h))
      return is_used(card, input, h) || fks_spans_histograms(warning);
  return !fks_is_bin_warning(warning, NULL);
}

static bool pass_on_remarks(fks_named_results inputs, int index, fks_result *result) {
  const char *name = inputs.names[index];
  const fks_result *input = inputs.results[index];
  bool complete = true;
  for (int k = 0; complete && k < input->n_notes; k++) {
    const char *note = fks_arena_printf(&result->arena, "In '%s': %s", name, input->notes[k]);
    complete = note && fks_result_note(result, note);
  }
  for (int k = 0; complete && k < input->n_warnings; k++)
    if (concerns(result->card, index, input->warnings[k]))
      complete =
          fks_result_warn(result, fks_arena_printf(&result->arena, "in '%s': %s", name, input->warnings[k]));
  return complete &&
         (fks_has_replicas(input) ||
          fks_result_warn(result, fks_arena_printf(
                                      &result->arena,
                                      "'%s' was stored without replicas, so its bins count as independent of "
                                      "each other and of the other results. The errors are right only "
                                      "between runs with different seeds; run its card again to be sure",
                                      name)));
}

static bool is_repeated(const fks_result *const *used, int input) {
  for (int k = 0; k < input; k++)
    if (used[k] == used[input])
      return true;
  return false;
}

static bool take_in(fks_named_results inputs, const fks_result *const *used, fks_result *result) {
  const fks_card *card = result->card;
  bool complete = borrow_provenance(inputs.results[0], result), replicas = true, largest = true;
  for (int k = 0; complete && k < card->n_warnings; k++)
    complete = fks_result_warn(result, card->warnings[k]);
  for (int k = 0; complete && k < inputs.count; k++) {
    complete = fks_result_note(result, describe(inputs, k).text);
    if (!used[k] || is_repeated(used, k))
      continue;
    add_costs(used[k], result);
    replicas &= fks_has_replicas(used[k]);
    largest &= used[k]->largest != NULL;
    complete = complete && pass_on_remarks(inputs, k, result) && fks_cite_all_of(result, used[k]);
  }
  return complete && fks_prediction_init(result, "total", &result->total) &&
         (!replicas || fks_result_reserve_replicas(result)) &&
         (!largest || (result->largest = fks_new(&result->arena, double, card->n_bins)));
}

static bool fill_numbers(fks_named_results inputs, fks_result *result, fks_arena *scratch) {
  const fks_result **used = fks_new(scratch, const fks_result *, inputs.count);
  if (!used)
    return false;
  FKS_FOR_EACH_DERIVED (h, result->card)
    FKS_FOR_EACH_STEP (step, h->derived)
      if (step->operand)
        used[step->input] = inputs.results[step->input];
  fks_operand_source source = {.inputs = used};
  return take_in(inputs, used, result) && fks_share_variations(used, result, scratch, &source.variations) &&
         fks_fill_derived(&source, result);
}

static fksjet_status fill(fks_derivation derivation, fks_named_results inputs, fks_result *result,
                          fks_arena *scratch, fksjet_error *error) {
  const fks_data *data = NULL;
  FKS_TRY(make_card(derivation, inputs, result, error));
  FKS_TRY(fks_data_load(result->card, scratch, &data, error));
  return fill_numbers(inputs, result, scratch) && fks_data_copy(data, result) ? FKSJET_OK
                                                                              : fks_out_of_memory(error);
}

fksjet_status fks_derive(fks_derivation derivation, fks_named_results inputs, fks_result **result,
                         fksjet_error *error) {
  if (inputs.count < 1)
    return fks_fail(error, FKSJET_BAD_INPUT, "there are no results to derive from");
  fks_result *made = calloc(1, sizeof *made);
  fks_arena scratch = {0};
  fksjet_status status = made ? fill(derivation, inputs, made, &scratch, error) : fks_out_of_memory(error);
  fks_arena_release(&scratch);
  if (status == FKSJET_OK)
    *result = made;
  else
    fks_result_free(made);
  return status;
}
