/* The public functions that only hand things on. */
#include "fksjet/fksjet.h"

#include <stdlib.h>
#include <string.h>

#include "output/output.h"

const char *fksjet_version(void) {
  return FKSJET_VERSION;
}

fksjet_status fksjet_card_read(const char *path, const char *const *settings, int n_settings,
                               fksjet_card **card, fksjet_error *error) {
  return fks_card_read_file(path, settings, n_settings, card, error);
}

fksjet_status fksjet_card_parse(const char *yaml, const char *const *settings, int n_settings,
                                fksjet_card **card, fksjet_error *error) {
  return fks_card_read_text(yaml, "card", settings, n_settings, card, error);
}

void fksjet_card_free(fksjet_card *card) {
  fks_card_free(card);
}

void fksjet_result_free(fksjet_result *result) {
  if (!result)
    return;
  fks_card_free(result->own_card);
  fks_arena_release(&result->arena);
  free(result);
}

static const fks_prediction *find_component(const fks_result *result, const char *name) {
  for (int k = 0; name && k < result->n_components; k++)
    if (!strcmp(result->components[k].name, name))
      return &result->components[k];
  return name ? NULL : &result->total;
}

fksjet_status fksjet_result_histogram(const fksjet_result *result, const char *name, const char *component,
                                      fksjet_histogram *histogram, fksjet_error *error) {
  const fks_prediction *prediction = find_component(result, component);
  if (!prediction)
    return fks_fail(error, FKSJET_BAD_INPUT, "the result has no component '%s'", component);
  for (int k = 0; k < result->card->n_histograms; k++) {
    const fks_histogram_card *h = &result->card->histograms[k];
    if (strcmp(h->name, name) != 0)
      continue;
    *histogram = (fksjet_histogram){.n_bins = (size_t)h->n_bins,
                                    .edges = h->n_edges ? h->edges : NULL,
                                    .lo = prediction->lo.value + h->first_bin,
                                    .lo_error = prediction->lo.error + h->first_bin};
    if (prediction->nlo.value) {
      histogram->nlo = prediction->nlo.value + h->first_bin;
      histogram->nlo_error = prediction->nlo.error + h->first_bin;
    }
    return FKSJET_OK;
  }
  return fks_fail(error, FKSJET_BAD_INPUT, "the result has no histogram '%s'", name);
}

fksjet_status fksjet_result_write(const fksjet_result *result, const char *folder, fksjet_error *error) {
  FKS_TRY(fks_output_prepare(folder, error));
  return fks_output_write(result, folder, error);
}

fksjet_status fksjet_result_json(const fksjet_result *result, char **text, fksjet_error *error) {
  return fks_output_json(result, text, error);
}

void fksjet_text_free(char *text) {
  free(text);
}
