#include "data/data.h"

#include <math.h>
#include <string.h>

fks_data *fks_data_new(const fks_card *card, fks_arena *arena) {
  size_t n = (size_t)card->n_bins;
  fks_data *data = fks_new(arena, fks_data, 1);
  fks_data_origin *origins = fks_new(arena, fks_data_origin, card->n_histograms);
  double *numbers = fks_new(arena, double, 4 * n);
  if (!data || !origins || !numbers)
    return NULL;
  *data = (fks_data){NULL, origins, numbers, numbers + n, numbers + 2 * n, numbers + 3 * n};
  for (size_t bin = 0; bin < n; bin++) {
    data->value[bin] = NAN;
    data->correction[bin] = 1;
  }
  return data;
}

static bool copy_text(fks_arena *arena, const char *text, const char **copy) {
  *copy = text ? fks_arena_printf(arena, "%s", text) : NULL;
  return *copy || !text;
}

bool fks_data_list_file(fks_data *data, const char *path, fks_arena *arena) {
  fks_data_path *file = fks_new(arena, fks_data_path, 1);
  if (!file)
    return false;
  *file = (fks_data_path){fks_arena_printf(arena, "%s", path), data->files};
  data->files = file;
  return file->path;
}

bool fks_data_copy(const fks_data *data, fks_result *result) {
  result->data = NULL;
  if (!data)
    return true;
  const fks_card *card = result->card;
  fks_data *copy = fks_data_new(card, &result->arena);
  if (!copy)
    return false;
  for (int i = 0; i < card->n_histograms; i++)
    if (!copy_text(&result->arena, data->origins[i].source, &copy->origins[i].source) ||
        !copy_text(&result->arena, data->origins[i].corrections, &copy->origins[i].corrections))
      return false;
  size_t bytes = (size_t)card->n_bins * sizeof(double);
  memcpy(copy->value, data->value, bytes);
  memcpy(copy->down, data->down, bytes);
  memcpy(copy->up, data->up, bytes);
  memcpy(copy->correction, data->correction, bytes);
  for (const fks_data_path *file = data->files; file; file = file->next)
    if (!fks_data_list_file(copy, file->path, &result->arena))
      return false;
  result->data = copy;
  return true;
}

fks_chi2 fks_data_chi2(const fks_result *result, const fks_histogram_card *histogram) {
  const fks_data *data = result->data;
  const fks_series *theory = fks_best_order(&result->total);
  fks_chi2 sum = {0, 0};
  for (int bin = histogram->first_bin; data && bin < histogram->first_bin + histogram->n_bins; bin++) {
    double excess = data->correction[bin] * theory->value[bin] - data->value[bin];
    double error =
        hypot(excess > 0 ? data->up[bin] : data->down[bin], data->correction[bin] * theory->error[bin]);
    if (isfinite(excess) && error > 0) {
      sum.chi2 += (excess / error) * (excess / error);
      sum.n_bins++;
    }
  }
  return sum;
}
