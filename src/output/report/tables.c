/* The report's tables of numbers. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "card/describe.h"
#include "output/numbers.h"
#include "output/report/sections.h"
#include "result/matched.h"

void fks_put_digits(FILE *out, fks_digits digits) {
  const char *text = digits.text;
  if (*text == '-') {
    fputs(text[1] ? "−" : "–", out);
    text++;
  }
  const char *exponent = strchr(text, 'e');
  if (!exponent) {
    fputs(strcmp(text, "inf") ? text : "∞", out);
    return;
  }
  long power = strtol(exponent + 1, NULL, 10);
  fprintf(out, "%.*s×10<sup>%s%ld</sup>", (int)(exponent - text), text, power < 0 ? "−" : "", labs(power));
}

void fks_put_cell(FILE *out, const char *open, fks_digits digits) {
  fputs(open, out);
  fks_put_digits(out, digits);
  fputs("</td>", out);
}

void fks_put_value_cells(FILE *out, const fks_series *series, int bin) {
  fks_rounded number = fks_round(series->value[bin], series->error[bin]);
  fks_put_cell(out, "<td>", number.value);
  fks_put_cell(out, *number.error.text ? "<td class=\"e\">± " : "<td>", number.error);
}

/* Small ones keep two digits. */
static void put_percent(FILE *out, const char *before, double part, double whole) {
  fks_digits digits = {"-"};
  double percent = 100 * part / whole, size = fabs(percent);
  if (isfinite(percent))
    snprintf(digits.text, sizeof digits.text, size >= 1 && size < 1e6 ? "%.1f" : "%.2g", percent);
  fputs(before, out);
  fks_put_digits(out, digits);
  fputs(isfinite(percent) ? "%" : "", out);
}

static void put_band_cell(FILE *out, const fks_band *band, double value, int bin) {
  if (!band->low)
    return;
  bool doubtful = band->doubtful && band->doubtful[bin];
  fputs(doubtful ? "<td class=\"flag\">" : "<td>", out);
  if (value != 0 && !isnan(value)) {
    put_percent(out, "+", band->high[bin] - value, fabs(value));
    put_percent(out, " −", value - band->low[bin], fabs(value));
    if (band->low_error) {
      put_percent(out, " (", fks_band_error(band, bin), fabs(value));
      fputs(doubtful ? ") ?" : ")", out);
    }
  }
  fputs("</td>", out);
}

void fks_put_process_heading(FILE *out, const fks_card *card) {
  fputs(card->n_processes > 1 ? "<th class=\"t\">Process</th>" : "", out);
}

void fks_put_process_cell(FILE *out, const fks_card *card, const fks_histogram_card *histogram) {
  if (card->n_processes > 1)
    fks_put_between(out, "<td class=\"t\">",
                    histogram->derived ? "derived" : fks_name_process(card, histogram->process).text,
                    "</td>");
}

static void put_expected_cells(FILE *out, const fks_expected *expected, int bin) {
  if (isfinite(expected->count_errors[bin]))
    fks_put_value_cells(out, &(fks_series){.value = expected->counts, .error = expected->count_errors}, bin);
  else
    fputs("<td>–</td><td></td>", out);
  double error = expected->errors[bin];
  fks_put_cell(out, "<td>", isfinite(error) ? fks_round(error, error).error : (fks_digits){"-"});
}

/* A row with the orders up to `own`, in a table whose columns go up to `highest`. The total has further
 * columns, about the row's highest order. */
static void put_order_cells(FILE *out, const fks_result *result, const fks_prediction *prediction, int bin,
                            fks_order own, fks_order highest) {
  for (fks_order order = FKS_LO; order <= own; order++) {
    fks_put_value_cells(out, &prediction->at[order], bin);
    if (order > FKS_LO)
      fks_put_cell(out, "<td>", fks_ratio_digits(prediction, order, bin));
  }
  for (fks_order order = own + 1; order <= highest; order++)
    fputs("<td>–</td><td></td><td>–</td>", out);
  if (prediction != &result->total)
    return;
  double value = prediction->at[own].value[bin];
  put_band_cell(out, &result->bands[own].scale, value, bin);
  put_band_cell(out, &result->bands[own].pdf, value, bin);
  if (result->matched)
    fks_put_value_cells(out, &result->matched->series, bin);
  if (result->expected.errors)
    put_expected_cells(out, &result->expected, bin);
  if (!result->largest)
    return;
  fputs(result->doubtful && result->doubtful[bin] ? "<td class=\"flag\">doubtful; " : "<td>", out);
  put_percent(out, "", result->largest[bin], fabs(value));
  fputs("</td>", out);
}

static void put_order_headings(FILE *out, const fks_result *result, const fks_prediction *prediction,
                               fks_order highest) {
  const fks_bands *bands = &result->bands[FKS_LO];
  for (fks_order order = FKS_LO; order <= highest; order++) {
    fprintf(out, "<th colspan=\"2\">%s</th>", fks_names_of_order(order).label);
    if (order > FKS_LO)
      fprintf(out, "<th>%s</th>", fks_ratio_name(order).text);
  }
  if (prediction == &result->total)
    fprintf(out, "%s%s%s%s%s", bands->scale.low ? "<th>Scales</th>" : "",
            bands->pdf.low ? "<th>PDF</th>" : "", result->matched ? "<th colspan=\"2\">Matched</th>" : "",
            result->expected.errors ? "<th colspan=\"2\">Expected count</th><th>Expected error</th>" : "",
            result->largest ? "<th>Largest point</th>" : "");
}

static bool is_fraction(const fks_histogram_card *h) {
  return h->normalise && !h->derived && !h->entries.weight.n_nodes;
}

static bool is_cross_section_of(const fks_result *result, const fks_histogram_card *h,
                                const fks_prediction *prediction) {
  return !h->n_edges &&
         (prediction == &result->total || fks_has_component(result->card, h, prediction->name));
}

void fks_put_cross_sections(FILE *out, const fks_result *result, const fks_prediction *prediction) {
  const fks_card *card = result->card;
  const fks_histogram_card *end = card->histograms + card->n_histograms, *highest = NULL;
  for (const fks_histogram_card *h = card->histograms; h < end; h++)
    if (is_cross_section_of(result, h, prediction) &&
        (!highest || h->process->order > highest->process->order))
      highest = h;
  if (!highest)
    return;
  fputs("<div class=\"scroll\"><table><tr><th class=\"t\">Cross section</th>", out);
  fks_put_process_heading(out, card);
  put_order_headings(out, result, prediction, highest->process->order);
  fputs("<th class=\"t\">Unit</th></tr>\n", out);
  for (const fks_histogram_card *h = card->histograms; h < end; h++) {
    if (!is_cross_section_of(result, h, prediction))
      continue;
    fks_put_between(out, "<tr><td class=\"t\">", h->title ? h->title : h->name, "</td>");
    fks_put_process_cell(out, card, h);
    put_order_cells(out, result, prediction, h->first_bin, h->process->order, highest->process->order);
    fprintf(out, "<td class=\"t\">%s</td></tr>\n",
            is_fraction(h) ? "of the total" : fks_describe_values(h).text);
  }
  fputs("</table></div>\n", out);
}

static double sum_over(const fks_histogram_card *histogram, const fks_prediction *prediction) {
  double sum = 0;
  for (int i = 0; i < histogram->n_bins; i++)
    sum += prediction->at[histogram->process->order].value[histogram->first_bin + i];
  return sum;
}

static void put_share_cell(FILE *out, const fks_result *result, const fks_histogram_card *h,
                           const fks_prediction *state) {
  bool computed = fks_has_initial_state(result->card, h, state->name);
  put_percent(out, "<td>", computed ? sum_over(h, state) : NAN, sum_over(h, &result->total));
  fputs("</td>", out);
}

void fks_put_state_shares(FILE *out, const fks_result *result) {
  const fks_card *card = result->card;
  fputs("<div class=\"scroll\"><table><tr><th class=\"t\">Share of all bins</th>", out);
  fks_put_process_heading(out, card);
  for (int k = 0; k < result->n_initial_states; k++) {
    fputs("<th>", out);
    fks_put_state_name(out, result->initial_states[k].name);
    fputs("</th>", out);
  }
  fputs("</tr>\n", out);
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_filled; h++) {
    fks_put_between(out, "<tr><td class=\"t\">", h->title ? h->title : h->name, "</td>");
    fks_put_process_cell(out, card, h);
    for (int k = 0; k < result->n_initial_states; k++)
      put_share_cell(out, result, h, &result->initial_states[k]);
    fputs("</tr>\n", out);
  }
  fputs("</table></div>\n", out);
}

void fks_open_bin_table(FILE *out, const fks_histogram_card *histogram) {
  fks_put_between(out, "<details><summary>", histogram->name, " <span>");
  if (histogram->n_edges)
    fks_put_between(out, histogram->scan.points ? "at each <code>" : "in bins of <code>",
                    fks_binned_expression(histogram)->text, "</code>, ");
  fputs(fks_kind_of_values(histogram).pb == 1 ? "in " : is_fraction(histogram) ? "as a " : "", out);
  fputs(fks_describe_values(histogram).text, out);
  fputs("</span></summary><div class=\"scroll\"><table>\n<tr>", out);
  for (int axis = fks_count_axes(histogram) - 1; axis > 0; axis--)
    fks_put_between(out, "<th colspan=\"2\"><code>", fks_axis_of(histogram, axis).expression->text,
                    "</code></th>");
  fputs(histogram->scan.points ? "<th>At</th>" : histogram->n_edges ? "<th>From</th><th>To</th>" : "", out);
}

void fks_open_bin_row(FILE *out, const fks_histogram_card *histogram, int i) {
  fks_histogram_bin bin = fks_bin_of(histogram, i);
  fputs("<tr>", out);
  for (int axis = fks_count_axes(histogram) - 1; axis >= 0; axis--) {
    fks_put_cell(out, "<td>", fks_plain_digits(bin.low[axis]));
    if (!histogram->scan.points)
      fks_put_cell(out, "<td>", fks_plain_digits(bin.high[axis]));
  }
}

static void put_bin_rows(FILE *out, const fks_result *result, const fks_histogram_card *histogram,
                         const fks_prediction *prediction) {
  fks_order order = histogram->process->order;
  for (int i = 0; i < histogram->n_bins; i++) {
    fks_open_bin_row(out, histogram, i);
    put_order_cells(out, result, prediction, histogram->first_bin + i, order, order);
    fputs("</tr>\n", out);
  }
}

static void put_parts(FILE *out, const fks_result *result, const fks_histogram_card *histogram,
                      const fks_prediction *parts, int n_parts, fks_part_test *has,
                      void (*put_name)(FILE *, const char *)) {
  int n_columns =
      2 + 3 * (int)histogram->process->order + (histogram->scan.points ? 1 : 2 * fks_count_axes(histogram));
  for (int k = 0; k < n_parts; k++) {
    if (!has(result->card, histogram, parts[k].name))
      continue;
    fprintf(out, "<tr><th class=\"t part\" colspan=\"%d\">", n_columns);
    put_name(out, parts[k].name);
    fputs("</th></tr>\n", out);
    put_bin_rows(out, result, histogram, &parts[k]);
  }
}

void fks_put_bin_tables(FILE *out, const fks_result *result) {
  const fks_card *card = result->card;
  fputs("<section><h2>Numbers</h2>\n<p class=\"note\">Integrated over each bin, as in "
        "<code>result.json</code>; the plots divide them by its width.",
        out);
  if (result->largest)
    fputs(" The last column is the share of the bin’s value that its heaviest point has.", out);
  if (fks_highest_bands(result)->scale.low_error || fks_highest_bands(result)->pdf.low_error)
    fputs(" A band’s own error follows it in brackets, as a share of the value.", out);
  fputs("</p>\n", out);
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++) {
    if (!h->n_edges)
      continue;
    fks_open_bin_table(out, h);
    put_order_headings(out, result, &result->total, h->process->order);
    fputs("</tr>\n", out);
    put_bin_rows(out, result, h, &result->total);
    if (fks_shows_components(result, h))
      put_parts(out, result, h, result->components, result->n_components, fks_has_component,
                fks_put_component_name);
    put_parts(out, result, h, result->initial_states, result->n_initial_states, fks_has_initial_state,
              fks_put_state_name);
    fputs("</table></div></details>\n", out);
  }
  fputs("</section>\n", out);
}
