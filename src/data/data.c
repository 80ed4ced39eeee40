#include "data/data.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/words.h"

fks_data *fks_data_new(const fks_card *card, fks_arena *arena) {
  size_t n = (size_t)card->n_bins;
  fks_data *data = fks_new(arena, fks_data, 1);
  fks_data_origin *origins = fks_new(arena, fks_data_origin, card->n_histograms);
  double *numbers = fks_new(arena, double, 4 * n);
  if (!data || !origins || !numbers)
    return NULL;
  *data = (fks_data){NULL, origins, numbers, numbers + n, numbers + 2 * n, numbers + 3 * n, NULL};
  for (size_t bin = 0; bin < n; bin++) {
    data->value[bin] = NAN;
    data->correction[bin] = 1;
  }
  return data;
}

fks_overlay *fks_overlay_new(const char *path, int n_axes, int n_points, fks_arena *arena) {
  size_t n = (size_t)n_points;
  fks_overlay *overlay = fks_new(arena, fks_overlay, 1);
  double *numbers = fks_new(arena, double, 6 * n);
  const char *kept = fks_arena_printf(arena, "%s", path);
  if (!overlay || !numbers || !kept)
    return NULL;
  for (size_t i = 0; i < 6 * n; i++)
    numbers[i] = NAN;
  *overlay = (fks_overlay){kept,
                           n_axes,
                           n_points,
                           {numbers, numbers + n},
                           {numbers + 2 * n, numbers + 3 * n},
                           numbers + 4 * n,
                           numbers + 5 * n,
                           NULL};
  return overlay;
}

bool fks_data_list_file(fks_data *data, const char *path, fks_arena *arena) {
  fks_data_path *file = fks_new(arena, fks_data_path, 1);
  if (!file)
    return false;
  *file = (fks_data_path){fks_arena_printf(arena, "%s", path), data->files};
  data->files = file;
  return file->path;
}

bool fks_is_overlay_path(const char *path) {
  int n_parts = 0;
  for (const char *c = path; *c; c++)
    if (*c == '/' && c[1] && c[1] != '/')
      n_parts++;
    else if (!fks_is_letter(*c) && !fks_is_digit(*c) && !strchr("_.+-", *c))
      return false;
  return *path == '/' && n_parts == 2;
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
