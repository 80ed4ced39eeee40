/* A HEPData submission: submission.yaml, and a table for each histogram. */
#include <errno.h>
#include <math.h>
#include <string.h>

#include "base/utf8.h"
#include "card/definitions.h"
#include "card/describe.h"
#include "output/export/writers.h"
#include "output/yaml.h"

enum { LONGEST_NAME = 64, CUT_NAME = 48 };

typedef struct {
  const fks_result *result;
  const fks_histogram_card *histogram;
} table;

typedef struct {
  char text[32];
} file_name;

/* Numbered, as a histogram's name need not be fit for a file. */
static file_name table_file(int index) {
  file_name name;
  snprintf(name.text, sizeof name.text, "table%d.yaml", index + 1);
  return name;
}

static void end_header(FILE *out, const char *unit) {
  if (*unit && strcmp(unit, "1") != 0)
    fprintf(out, ", units: \"%s\"", unit);
  fputs("}\n", out);
}

static void put_keyed(FILE *out, const char *before, double number) {
  fputs(before, out);
  fks_put_exact(out, number);
}

static void put_axis(FILE *out, const fks_histogram_card *histogram, int index) {
  fks_histogram_axis axis = fks_axis_of(histogram, index);
  fputs("- header: {name: ", out);
  fks_put_yaml_text(out, axis.expression->text);
  end_header(out, fks_axis_unit(&axis).text);
  fputs("  values:\n", out);
  for (int i = 0; i < histogram->n_bins; i++) {
    fks_histogram_bin bin = fks_bin_of(histogram, i);
    put_keyed(out, histogram->scan.points ? "  - {value: " : "  - {low: ", bin.low[index]);
    if (isinf(bin.high[index]))
      fputs(", high: .inf", out);
    else if (!histogram->scan.points)
      put_keyed(out, ", high: ", bin.high[index]);
    fputs("}\n", out);
  }
}

static void put_qualifier(FILE *out, const char *name, const char *text) {
  if (!text)
    return;
  fprintf(out, "  - {name: %s, value: ", name);
  fks_put_yaml_text(out, text);
  fputs("}\n", out);
}

static const char *text_of(const fks_expression *expression) {
  return expression->n_nodes ? expression->text : NULL;
}

static void put_qualifiers(FILE *out, const fks_card *card, const fks_histogram_card *histogram,
                           const fks_export_curve *curve) {
  const fks_scale_card *scale = histogram->scale.mu_r.n_nodes ? &histogram->scale : &card->scale;
  fputs("  qualifiers:\n", out);
  put_qualifier(out, "order", fks_names_of_order(curve->order).label);
  if (card->n_processes > 1 && !histogram->derived)
    put_qualifier(out, "process", fks_name_process(card, histogram->process).text);
  put_qualifier(out, "component", curve->component);
  put_qualifier(out, "initial state", curve->initial_state);
  put_keyed(out, "  - {name: SQRT(S), units: GeV, value: ", card->sqrt_s);
  fputs("}\n", out);
  if (histogram->derived)
    return; /* its operands have the scales and cuts */
  put_qualifier(out, "mu_r", text_of(&scale->mu_r));
  put_qualifier(out, "mu_f", text_of(&scale->mu_f));
  put_qualifier(out, "cut", text_of(&histogram->cut));
  put_qualifier(out, histogram->entries.pairs ? "pairs counted" : "jets counted", text_of(&histogram->where));
  if (histogram->smearing > 0) {
    put_keyed(out, "  - {name: smearing, value: ", histogram->smearing);
    fputs("}\n", out);
  }
}

static void put_notes(FILE *out, const char *before, const fks_result *result, const char *after) {
  if (!result->n_notes)
    return;
  fputs(before, out);
  fks_put_yaml_notes(out, result);
  fputs(after, out);
}

/* HEPData has no place for the error of an error, so a qualifier names the rows, from 1. */
static void put_convergence(FILE *out, const char *label, const fks_band *band,
                            const fks_histogram_card *histogram) {
  if (band->low && !band->doubtful)
    fprintf(out, "  - {name: %s not converged in rows, value: unknown}\n", label);
  int count = 0;
  for (int i = 0; band->doubtful && i < histogram->n_bins; i++) {
    if (!band->doubtful[histogram->first_bin + i])
      continue;
    if (count++)
      fprintf(out, ", %d", i + 1);
    else
      fprintf(out, "  - {name: %s not converged in rows, value: \"%d", label, i + 1);
  }
  fputs(count ? "\"}\n" : "", out);
}

typedef struct {
  const char *label;
  double minus, plus;
} uncertainty;

static uncertainty of_band(const char *label, const fks_band *band, const fks_histogram_bin *bin,
                           double value) {
  if (!band->low)
    return (uncertainty){label, NAN, NAN};
  return (uncertainty){label, (band->low[bin->at] - value) / bin->size,
                       (band->high[bin->at] - value) / bin->size};
}

static bool is_known(const uncertainty *u) {
  return isfinite(u->minus) && isfinite(u->plus);
}

/* HEPData writes a missing value as '-', and refuses errors that are all 0. */
static void put_value(FILE *out, const fks_export_curve *curve, const fks_histogram_bin *bin) {
  double value = curve->series->value[bin->at], error = curve->series->error[bin->at] / bin->size;
  if (!isfinite(value / bin->size)) {
    fputs("  - value: '-'\n", out);
    return;
  }
  put_keyed(out, "  - value: ", value / bin->size);
  fputc('\n', out);
  const uncertainty all[] = {{"stat", -error, error},
                             of_band("scale", &curve->bands.scale, bin, value),
                             of_band("pdf", &curve->bands.pdf, bin, value)},
                    *end = all + sizeof all / sizeof *all;
  bool any = false;
  for (const uncertainty *u = all; u < end; u++)
    any |= is_known(u) && (u->minus != 0 || u->plus != 0);
  fputs(any ? "    errors:\n" : "", out);
  for (const uncertainty *u = all; any && u < end; u++) {
    if (!is_known(u))
      continue;
    if (u != all)
      put_keyed(out, "    - {asymerror: {minus: ", u->minus);
    put_keyed(out, u == all ? "    - {symerror: " : ", plus: ", u->plus);
    fprintf(out, "%s, label: %s}\n", u == all ? "" : "}", u->label);
  }
}

static bool write_table(const void *subject, FILE *out) {
  const fks_result *result = ((const table *)subject)->result;
  const fks_histogram_card *histogram = ((const table *)subject)->histogram;
  fprintf(out, "independent_variables:%s\n", histogram->n_edges ? "" : " []");
  for (int axis = 0; axis < fks_count_axes(histogram); axis++)
    put_axis(out, histogram, axis);
  fputs("dependent_variables:\n", out);
  for (int c = 0; c < fks_count_curves(result); c++) {
    fks_export_curve curve = fks_export_curve_at(result, c);
    if (curve.variation)
      break;
    if (!fks_has_curve(result->card, histogram, &curve))
      continue;
    fputs("- header: {name: ", out);
    fks_put_density_name(out, histogram);
    end_header(out, fks_density_unit(histogram).text);
    put_qualifiers(out, result->card, histogram, &curve);
    put_notes(out, "  - {name: notes, value: \"", result, "\"}\n");
    put_convergence(out, "scale", &curve.bands.scale, histogram);
    put_convergence(out, "pdf", &curve.bands.pdf, histogram);
    fputs("  values:\n", out);
    for (int i = 0; i < histogram->n_bins; i++) {
      fks_histogram_bin bin = fks_bin_of(histogram, i);
      put_value(out, &curve, &bin);
    }
  }
  return true;
}

/* A name that is too long is cut between two characters, and numbered to keep it unique. */
static void put_table_name(FILE *out, const char *name, int index) {
  if (strlen(name) <= LONGEST_NAME) {
    fks_put_yaml_text(out, name);
    return;
  }
  const char *end = name;
  while (end < name + CUT_NAME)
    fks_next_code_point(&end);
  char cut[LONGEST_NAME + 16];
  snprintf(cut, sizeof cut, "%.*s... (%d)", (int)(end - name), name, index + 1);
  fks_put_yaml_text(out, cut);
}

static void put_phrase(FILE *out, const char *before, const char *text, const char *after) {
  if (!text || !*text)
    return;
  fputs(before, out);
  fks_put_yaml_escaped(out, text);
  fputs(after, out);
}

static const char *name_of_values(const fks_histogram_card *h) {
  return h->derived            ? "Value derived from other histograms"
         : h->each_jet.n_nodes ? "Cross section of jets"
         : h->entries.pairs    ? "Cross section of pairs"
                               : "Cross section";
}

static void put_description(FILE *out, const fks_histogram_card *histogram) {
  fputs("\ndescription: \"", out);
  put_phrase(out, "", histogram->title ? histogram->title : histogram->name, ". ");
  put_phrase(out, "Axis: ", histogram->label, ". ");
  put_phrase(out, "Second axis: ", histogram->second_label, ". ");
  put_phrase(out, "Third axis: ", histogram->third_label, ". ");
  fprintf(out, "%s%s%s%s.\"\n", name_of_values(histogram),
          fks_kind_of_values(histogram).densities ? " divided by the bin's size" : "",
          fks_has_open_bin(histogram) ? ", in which an infinite width counts as 1" : "",
          histogram->normalise && !histogram->derived ? ", normalised to the total" : "");
}

static bool write_submission(const void *subject, FILE *out) {
  const fks_card *card = ((const fks_result *)subject)->card;
  fputs("---\ncomment: \"", out);
  put_phrase(out, "", card->title, ". ");
  fprintf(out, "Parton-level QCD from fksjet " FKSJET_VERSION " (layout %d). ", FKS_EXPORT_LAYOUT);
  put_phrase(out, "PDF of beam 1: ", card->beams[0].pdf, ". ");
  put_phrase(out, "PDF of beam 2: ", card->beams[1].pdf, ". ");
  put_phrase(out, "Polarised PDF of beam 1: ", card->beams[0].polarised_pdf, ". ");
  put_phrase(out, "Polarised PDF of beam 2: ", card->beams[1].polarised_pdf, ". ");
  for (int k = 0; k < card->n_definitions; k++) {
    put_phrase(out, "", card->definitions[k].name, " = ");
    put_phrase(out, "", card->definitions[k].expression.text, ". ");
  }
  fputs("Errors: stat is that of the integration, scale the envelope of the scale variations, and pdf the "
        "68% interval of the PDF members.",
        out);
  put_notes(out, " Notes: ", subject, "");
  fputs("\"\n", out);
  for (int h = 0; h < card->n_histograms; h++) {
    fputs("---\nname: ", out);
    put_table_name(out, card->histograms[h].name, h);
    put_description(out, &card->histograms[h]);
    put_keyed(out, "keywords:\n- {name: cmenergies, values: [", card->sqrt_s);
    fprintf(out, "]}\n- {name: phrases, values: [Jet Production, QCD]}\ndata_file: %s\n", table_file(h).text);
  }
  return true;
}

fksjet_status fks_require_hepdata_tables(const fks_folder *folder, const fks_card *card,
                                         fksjet_error *error) {
  char name[PATH_MAX];
  for (int h = 0; h < card->n_histograms && fks_join_path("hepdata", table_file(h).text, name); h++)
    FKS_TRY(fks_folder_require(folder, name, error));
  return FKSJET_OK;
}

fksjet_status fks_export_hepdata(const fks_result *result, const char *folder, fksjet_error *error) {
  const fks_card *card = result->card;
  char own[PATH_MAX];
  int cause = fks_join_path(folder, "hepdata", own) ? fks_make_folder(own) : errno;
  if (cause)
    return fks_fail(error, FKSJET_FAILED, "cannot write into %s: %s", folder, strerror(cause));
  for (int h = 0; h < card->n_histograms; h++)
    FKS_TRY(
        fks_emit_file(write_table, &(table){result, &card->histograms[h]}, own, table_file(h).text, error));
  return fks_emit_file(write_submission, result, own, "submission.yaml", error);
}
