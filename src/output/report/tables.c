/* The report's tables of numbers. */
#include <stdlib.h>
#include <string.h>

#include "output/numbers.h"
#include "output/report/sections.h"

/* With a true minus sign, and a power of ten for the exponent. */
static void put_digits(FILE *out, fks_digits digits) {
  const char *text = digits.text;
  if (*text == '-') {
    fputs(text[1] ? "−" : "–", out);
    text++;
  }
  const char *exponent = strchr(text, 'e');
  if (!exponent) {
    fputs(text, out);
    return;
  }
  long power = strtol(exponent + 1, NULL, 10);
  fprintf(out, "%.*s×10<sup>%s%ld</sup>", (int)(exponent - text), text, power < 0 ? "−" : "", labs(power));
}

static void put_cell(FILE *out, const char *open, fks_digits digits) {
  fputs(open, out);
  put_digits(out, digits);
  fputs("</td>", out);
}

static void put_measurement(FILE *out, const fks_series *series, int bin) {
  fks_rounded number = fks_round(series->value[bin], series->error[bin]);
  put_cell(out, "<td>", number.value);
  put_cell(out, *number.error.text ? "<td class=\"e\">± " : "<td>", number.error);
}

static void put_order_cells(FILE *out, const fks_prediction *prediction, int bin) {
  put_measurement(out, &prediction->lo, bin);
  if (prediction->nlo.value) {
    put_measurement(out, &prediction->nlo, bin);
    put_cell(out, "<td>", fks_ratio_digits(prediction, bin));
  }
}

static void put_order_headings(FILE *out, const fks_prediction *prediction) {
  fputs("<th colspan=\"2\">LO</th>", out);
  if (prediction->nlo.value)
    fputs("<th colspan=\"2\">NLO</th><th>NLO/LO</th>", out);
}

void fks_put_cross_sections(FILE *out, const fks_card *card, const fks_prediction *prediction) {
  bool opened = false;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++) {
    if (h->n_edges)
      continue;
    if (!opened) {
      fputs("<div class=\"scroll\"><table><tr><th class=\"t\">Cross section</th>", out);
      put_order_headings(out, prediction);
      fputs("<th class=\"t\">Unit</th></tr>\n", out);
      opened = true;
    }
    fks_put_between(out, "<tr><td class=\"t\">", h->title ? h->title : h->name, "</td>");
    put_order_cells(out, prediction, h->first_bin);
    fprintf(out, "<td class=\"t\">%s</td></tr>\n", h->normalise ? "of the total" : "pb");
  }
  if (opened)
    fputs("</table></div>\n", out);
}

static void put_bin_rows(FILE *out, const fks_histogram_card *histogram, const fks_prediction *prediction) {
  for (int i = 0; i < histogram->n_bins; i++) {
    put_cell(out, "<tr><td>", fks_plain_digits(histogram->edges[i]));
    put_cell(out, "<td>", fks_plain_digits(histogram->edges[i + 1]));
    put_order_cells(out, prediction, histogram->first_bin + i);
    fputs("</tr>\n", out);
  }
}

static void put_bin_table(FILE *out, const fks_result *result, const fks_histogram_card *histogram) {
  fks_put_between(out, "<details><summary>", histogram->name, "");
  fks_put_between(out, " <span>in bins of <code>", fks_binned_expression(histogram)->text, "</code>, ");
  fputs(histogram->normalise ? "as a fraction of the total" : "in pb", out);
  fputs("</span></summary><div class=\"scroll\"><table>\n<tr><th>From</th><th>To</th>", out);
  put_order_headings(out, &result->total);
  fputs("</tr>\n", out);
  put_bin_rows(out, histogram, &result->total);
  for (int part = 0; part < fks_shown_components(result); part++) {
    fprintf(out, "<tr><th class=\"t part\" colspan=\"%d\">", result->total.nlo.value ? 7 : 4);
    fks_put_component_name(out, result->components[part].name);
    fputs("</th></tr>\n", out);
    put_bin_rows(out, histogram, &result->components[part]);
  }
  fputs("</table></div></details>\n", out);
}

void fks_put_bin_tables(FILE *out, const fks_result *result) {
  fputs("<section><h2>Numbers</h2>\n<p class=\"note\">Integrated over each bin, as in "
        "<code>result.json</code>; the plots divide them by its width.</p>\n",
        out);
  for (int h = 0; h < result->card->n_histograms; h++)
    if (result->card->histograms[h].n_edges)
      put_bin_table(out, result, &result->card->histograms[h]);
  fputs("</section>\n", out);
}
