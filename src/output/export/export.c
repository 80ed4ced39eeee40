#include "output/export/export.h"

#include <math.h>

#include "card/derived.h"
#include "output/export/writers.h"
#include "output/numbers.h"
#include "output/yaml.h"

static const struct {
  unsigned format;
  const char *name;
  fks_writer *write; /* NULL for HEPData, which is a folder */
} exports[] = {{FKS_FORMAT_YODA, "histograms.yoda", fks_write_yoda},
               {FKS_FORMAT_YODA1, "histograms-yoda1.yoda", fks_write_yoda1},
               {FKS_FORMAT_CSV, "histograms.csv", fks_write_csv},
               {FKS_FORMAT_HEPDATA, "hepdata/submission.yaml", NULL}};
enum { N_EXPORTS = sizeof exports / sizeof *exports };

fksjet_status fks_export(const fks_result *result, unsigned formats, const char *folder,
                         fksjet_error *error) {
  for (int k = 0; k < N_EXPORTS; k++)
    if (formats & exports[k].format)
      FKS_TRY(exports[k].write ? fks_emit_file(exports[k].write, result, folder, exports[k].name, error)
                               : fks_export_hepdata(result, folder, error));
  return FKSJET_OK;
}

unsigned fks_formats_in(const fks_folder *folder) {
  unsigned formats = 0;
  for (int k = 0; k < N_EXPORTS; k++)
    if (fks_folder_proof(folder, exports[k].name) >= FKS_MARKED)
      formats |= exports[k].format;
  return formats;
}

fksjet_status fks_export_require(const fks_folder *folder, const fks_card *card, unsigned formats,
                                 fksjet_error *error) {
  for (int k = 0; k < N_EXPORTS; k++)
    if (formats & exports[k].format)
      FKS_TRY(fks_folder_require(folder, exports[k].name, error));
  return formats & FKS_FORMAT_HEPDATA ? fks_require_hepdata_tables(folder, card, error) : FKSJET_OK;
}

static int count_orders(const fks_result *result) {
  return (int)result->card->order + 1;
}

int fks_count_curves(const fks_result *result) {
  return count_orders(result) *
         (1 + result->n_components + result->n_initial_states + result->variations.count);
}

fks_export_curve fks_export_curve_at(const fks_result *result, int index) {
  fks_order order = (fks_order)((int)result->card->order - index % count_orders(result));
  int component = index / count_orders(result) - 1;
  int state = component - result->n_components, variation = state - result->n_initial_states;
  fks_export_curve curve = {.order = order};
  const fks_prediction *prediction = &result->total;
  if (variation >= 0) {
    prediction = &result->varied[variation];
    curve.variation = prediction->name;
  } else if (state >= 0) {
    prediction = &result->initial_states[state];
    curve.initial_state = prediction->name;
  } else if (component >= 0) {
    prediction = &result->components[component];
    curve.component = prediction->name;
  } else {
    curve.bands = result->bands[order];
    curve.doubtful = fks_known_doubts(result);
  }
  curve.series = &prediction->at[order];
  return curve;
}

bool fks_has_curve(const fks_card *card, const fks_histogram_card *histogram, const fks_export_curve *curve) {
  return curve->order <= histogram->process->order &&
         (!curve->component || fks_has_component(card, histogram, curve->component)) &&
         (!curve->initial_state || fks_has_initial_state(card, histogram, curve->initial_state));
}

bool fks_has_open_bin(const fks_histogram_card *histogram) {
  for (int i = 0; i < histogram->n_bins; i++) {
    fks_histogram_bin bin = fks_bin_of(histogram, i);
    for (int axis = 0; axis < fks_count_axes(histogram); axis++)
      if (isinf(bin.high[axis]) && fks_is_density_along(histogram, axis))
        return true;
  }
  return false;
}

static void put_bracketed(FILE *out, const char *before, const char *text, const char *after) {
  fprintf(out, "%s(", before);
  fks_put_yaml_escaped(out, text);
  fprintf(out, ")%s", after);
}

void fks_put_density_name(FILE *out, const fks_histogram_card *histogram) {
  static const char *const differentials[] = {"", "d", "d2", "d3"};
  int degree = __builtin_popcount(fks_kind_of_values(histogram).densities);
  fputs(histogram->normalise && !histogram->derived ? "\"(1/sigma_total) " : "\"", out);
  if (histogram->entries.weight.n_nodes)
    put_bracketed(out, "", histogram->entries.weight.text, " ");
  if (!histogram->derived)
    fprintf(out, "%s%ssigma", differentials[degree], histogram->process->polarised ? "Delta" : "");
  else if (degree)
    put_bracketed(out, differentials[degree], histogram->derived->text, "");
  else
    fks_put_yaml_escaped(out, histogram->derived->text);
  fputs(degree ? "/" : "", out);
  for (int axis = 0; axis < fks_count_axes(histogram); axis++)
    if (fks_is_density_along(histogram, axis))
      put_bracketed(out, "d", fks_axis_of(histogram, axis).expression->text, "");
  fputc('"', out);
}

void fks_put_yaml_notes(FILE *out, const fks_result *result) {
  for (int k = 0; k < result->n_notes; k++) {
    fputs(k ? " | " : "", out);
    fks_put_yaml_escaped(out, result->notes[k]);
  }
}
