/* YODA's text formats. Version 2 has estimates, which hold the plotted values. Version 1 gets histograms,
 * whose sums of weights and of their squares are such that it plots the same values and errors. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/words.h"
#include "output/export/writers.h"
#include "output/yaml.h"

typedef struct {
  const char *tag, *type;
} object_kind;

typedef struct {
  object_kind kinds[3]; /* by the number of axes */
  void (*put_numbers)(FILE *out, const fks_histogram_card *histogram, const fks_series *series);
} version;

/* As in a URL, so that different names stay different. */
static void put_path_part(FILE *out, const char *name) {
  fputc('/', out);
  for (const char *c = name; *c; c++)
    if (fks_is_letter(*c) || fks_is_digit(*c) || strchr("_.+-", *c))
      fputc(*c, out);
    else
      fprintf(out, "%%%02X", (unsigned char)*c);
}

static void put_path(FILE *out, const fks_histogram_card *histogram, const fks_curve *curve) {
  const char *part = curve->component ? curve->component : curve->initial_state;
  put_path_part(out, curve->order);
  if (part)
    put_path_part(out, part);
  put_path_part(out, histogram->name);
  if (curve->variation)
    fprintf(out, "[%s]", curve->variation);
  fputc('\n', out);
}

static void put_annotation(FILE *out, const char *key, const char *text) {
  fprintf(out, "%s: ", key);
  fks_put_yaml_text(out, text);
  fputc('\n', out);
}

static void put_annotations(FILE *out, const fks_histogram_card *histogram) {
  static const char *const label_keys[] = {"XLabel", "YLabel", "ZLabel"};
  int n_axes = fks_count_axes(histogram);
  put_annotation(out, "Title", histogram->title ? histogram->title : histogram->name);
  for (int a = 0; a < n_axes; a++) {
    fks_export_axis axis = fks_axis_of(histogram, a);
    put_annotation(out, label_keys[a], axis.label ? axis.label : axis.expression->text);
  }
  fprintf(out, "%s: ", label_keys[n_axes ? n_axes : 1]);
  fks_put_density_name(out, histogram);
  fputc('\n', out);
  put_annotation(out, "Unit", fks_density_unit(histogram).text);
  if (histogram->smearing > 0) {
    fputs("Smearing: ", out);
    fks_put_exact(out, histogram->smearing);
    fputc('\n', out);
  }
  fprintf(out, "Generator: fksjet " FKSJET_VERSION "\nLayout: %d\n", FKS_EXPORT_LAYOUT);
}

static void put_reals(FILE *out, const double *numbers, int count, const char *between, const char *after) {
  for (int i = 0; i < count; i++) {
    fks_put_exact(out, numbers[i]);
    fputs(i + 1 < count ? between : after, out);
  }
}

/* Nothing is counted beyond the edges, so the underflows and overflows are unknown. */
static void put_unknown(FILE *out, int count) {
  for (int i = 0; i < count; i++)
    fputs("nan\t---\t---\n", out);
}

static void put_estimates(FILE *out, const fks_histogram_card *histogram, const fks_series *series) {
  int n_axes = fks_count_axes(histogram), row = histogram->n_bins / fks_count_slices(histogram);
  for (int a = 0; a < n_axes; a++) {
    fks_export_axis axis = fks_axis_of(histogram, a);
    fprintf(out, "Edges(A%d): [", a + 1);
    put_reals(out, axis.edges, axis.n_edges, ", ", "]\n");
  }
  fputs("ErrorLabels: [\"stats\"]\n# value\terrDn(1)\terrUp(1)\n", out);
  put_unknown(out, n_axes == 2 ? row + 2 : 0);
  for (int i = 0; i < histogram->n_bins; i++) {
    fks_export_bin bin = fks_bin_of(histogram, i);
    double error = series->error[bin.at] / bin.size;
    put_unknown(out, n_axes && i % row == 0);
    put_reals(out, (double[]){series->value[bin.at] / bin.size, 0 - error, error}, 3, "\t", "\n");
    put_unknown(out, n_axes && i % row == row - 1);
  }
  put_unknown(out, n_axes == 2 ? row + 2 : 0);
}

enum { MOST_MOMENTS = 8 };

/* The weight is put at the bin's centre. The last is the effective number of entries. Returns their count. */
static int find_moments(const fks_export_bin *bin, int n_axes, const fks_series *series, double *moments) {
  double weight = series->value[bin->at], error = series->error[bin->at], mixed = weight;
  int count = 0;
  moments[count++] = weight;
  moments[count++] = error * error;
  for (int a = 0; a < n_axes; a++) {
    double centre = 0.5 * (bin->low[a] + bin->high[a]);
    moments[count++] = weight * centre;
    moments[count++] = weight * centre * centre;
    mixed *= centre;
  }
  if (n_axes == 2)
    moments[count++] = mixed;
  moments[count++] = error > 0 ? pow(weight / error, 2) : weight != 0;
  return count;
}

static void put_total(FILE *out, const fks_histogram_card *histogram, const fks_series *series) {
  double total[MOST_MOMENTS] = {0}, moments[MOST_MOMENTS];
  int count = 0;
  for (int i = 0; i < histogram->n_bins; i++) {
    fks_export_bin bin = fks_bin_of(histogram, i);
    count = find_moments(&bin, fks_count_axes(histogram), series, moments);
    for (int k = 0; k < count; k++)
      total[k] += moments[k];
  }
  fputs("Total\tTotal\t", out);
  put_reals(out, total, count, "\t", "\n");
}

static void put_sums(FILE *out, const fks_histogram_card *histogram, const fks_series *series) {
  static const char *const headings[] = {
      "# sumW\tsumW2\tnumEntries\n", "# xlow\txhigh\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries\n",
      "# xlow\txhigh\tylow\tyhigh\tsumw\tsumw2\tsumwx\tsumwx2\tsumwy\tsumwy2\tsumwxy\tnumEntries\n"};
  int n_axes = fks_count_axes(histogram);
  if (n_axes)
    put_total(out, histogram, series);
  if (n_axes == 1)
    fputs("Underflow\tUnderflow\t0\t0\t0\t0\t0\nOverflow\tOverflow\t0\t0\t0\t0\t0\n", out);
  fputs(headings[n_axes], out);
  for (int i = 0; i < histogram->n_bins; i++) {
    fks_export_bin bin = fks_bin_of(histogram, i);
    double moments[MOST_MOMENTS];
    for (int a = 0; a < n_axes; a++)
      put_reals(out, (double[]){bin.low[a], bin.high[a]}, 2, "\t", "\t");
    put_reals(out, moments, find_moments(&bin, n_axes, series, moments), "\t", "\n");
  }
}

static void put_objects(FILE *out, const fks_result *result, const version *yoda) {
  const fks_card *card = result->card;
  for (int c = 0; c < fks_count_curves(result); c++) {
    fks_curve curve = fks_curve_at(result, c);
    for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++) {
      const object_kind *kind = &yoda->kinds[fks_count_axes(h)];
      fprintf(out, "BEGIN YODA_%s ", kind->tag);
      put_path(out, h, &curve);
      fputs("Path: ", out);
      put_path(out, h, &curve);
      put_annotations(out, h);
      if (result->n_notes) {
        fputs("Notes: \"", out);
        fks_put_yaml_notes(out, result);
        fputs("\"\n", out);
      }
      fprintf(out, "Type: %s\n---\n", kind->type);
      yoda->put_numbers(out, h, curve.series);
      fprintf(out, "END YODA_%s\n\n", kind->tag);
    }
  }
}

bool fks_write_yoda(const void *subject, FILE *out) {
  static const version second = {
      {{"ESTIMATE0D_V3", "Estimate0D"}, {"ESTIMATE1D_V3", "Estimate1D"}, {"ESTIMATE2D_V3", "Estimate2D"}},
      put_estimates};
  put_objects(out, subject, &second);
  return true;
}

bool fks_write_yoda1(const void *subject, FILE *out) {
  static const version first = {
      {{"COUNTER_V2", "Counter"}, {"HISTO1D_V2", "Histo1D"}, {"HISTO2D_V2", "Histo2D"}}, put_sums};
  put_objects(out, subject, &first);
  return true;
}
