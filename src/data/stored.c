/* The data in result.json, which makes a stored result whole without the data files. */
#include <math.h>

#include "data/data.h"

void fks_add_data(fks_tree *tree, json_t *root, const fks_result *result) {
  const fks_data *data = result->data;
  if (!data)
    return;
  json_t *all = fks_tree_set(tree, root, "data", json_object());
  for (int i = 0; i < result->card->n_histograms; i++) {
    const fks_histogram_card *h = &result->card->histograms[i];
    if (!data->origins[i].source)
      continue;
    json_t *entry = fks_tree_set(tree, all, h->name, json_object());
    fks_tree_set(tree, entry, "source", fks_json_text(data->origins[i].source));
    fks_tree_set(tree, entry, "corrections", fks_json_text(data->origins[i].corrections));
    fks_tree_set(tree, entry, "value", fks_json_numbers(data->value + h->first_bin, h->n_bins));
    fks_tree_set(tree, entry, "error_down", fks_json_numbers(data->down + h->first_bin, h->n_bins));
    fks_tree_set(tree, entry, "error_up", fks_json_numbers(data->up + h->first_bin, h->n_bins));
    fks_tree_set(tree, entry, "correction", fks_json_numbers(data->correction + h->first_bin, h->n_bins));
    fks_chi2 chi2 = fks_data_chi2(result, h);
    fks_tree_set(tree, entry, "chi2", fks_json_number(chi2.chi2));
    fks_tree_set(tree, entry, "chi2_bins", json_integer(chi2.n_bins));
  }
}

static bool read_bins(const json_t *entry, const char *key, const fks_histogram_card *h, double *row) {
  const json_t *list = json_object_get(entry, key);
  if (json_array_size(list) != (size_t)h->n_bins)
    return false;
  for (int bin = 0; bin < h->n_bins; bin++) {
    const json_t *number = json_array_get(list, (size_t)bin);
    if (!json_is_number(number) && !json_is_null(number))
      return false;
    row[h->first_bin + bin] = json_is_null(number) ? NAN : json_number_value(number);
  }
  return true;
}

fksjet_status fks_data_from_json(const json_t *root, const char *file, fks_result *result,
                                 fksjet_error *error) {
  const json_t *all = json_object_get(root, "data");
  result->data = NULL;
  if (!all)
    return FKSJET_OK;
  fks_arena *arena = &result->arena;
  fks_data *data = fks_data_new(result->card, arena);
  if (!data)
    return fks_out_of_memory(error);
  for (int i = 0; i < result->card->n_histograms; i++) {
    const fks_histogram_card *h = &result->card->histograms[i];
    if (!h->data)
      continue;
    const json_t *entry = json_object_get(all, h->name);
    const char *source = json_string_value(json_object_get(entry, "source"));
    const char *corrections = json_string_value(json_object_get(entry, "corrections"));
    if (!source || !read_bins(entry, "value", h, data->value) ||
        !read_bins(entry, "error_down", h, data->down) || !read_bins(entry, "error_up", h, data->up) ||
        !read_bins(entry, "correction", h, data->correction))
      return fks_fail(error, FKSJET_BAD_INPUT, "%s: data.%s: missing or damaged", file, h->name);
    fks_data_origin *origin = &data->origins[i];
    origin->source = fks_arena_printf(arena, "%s", source);
    origin->corrections = corrections ? fks_arena_printf(arena, "%s", corrections) : NULL;
    if (!origin->source || (corrections && !origin->corrections))
      return fks_out_of_memory(error);
  }
  result->data = data;
  return FKSJET_OK;
}
