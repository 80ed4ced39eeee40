/* The table for a terminal. */
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "card/derived.h"
#include "card/describe.h"
#include "output/chi2.h"
#include "output/formats.h"
#include "output/matched.h"
#include "output/numbers.h"
#include "result/expected.h"
#include "result/merger.h"

enum { LINE_WIDTH = 100, NAME_WIDTH = 32, GAP = 2, MOST_TOTAL_COLUMNS = 2 * FKS_ORDERS + 1 + FKS_BAND_KINDS };

#define DOUBTFUL_MARK "!"
#define UNCONVERGED_MARK "?"

typedef struct {
  char heading[48];
  const fks_prediction *prediction; /* these two are for the ratio of an order to the one below */
  fks_order order;
  const fks_series *series; /* NULL for such a ratio */
  const fks_band *band;     /* about `series`, and shown in its place; or NULL */
  const bool *doubtful;     /* or NULL */
  int head_width, tail_width, width;
} column;

/* The heads of a column end together, and the tails follow them. */
typedef struct {
  fks_digits head;
  char tail[48];
} cell;

/* One histogram or slice with a row for each bin, or neighbouring plain cross sections of one process with a
 * row for each. */
typedef struct {
  const fks_histogram_card *first;
  int n_rows, label_width;
  int n_columns, n_total_columns; /* those of the components and initial states follow the total's */
  column *columns;
  fks_series expected; /* counts, or else the values, with the errors of a measurement */
} block;

static int larger(int a, int b) {
  return a > b ? a : b;
}

static int bin_of_row(const block *b, int row) {
  return b->first->n_edges ? b->first->first_bin + row : b->first[row].first_bin;
}

static cell band_cell(const fks_band *band, double value, int bin) {
  cell c = {{"-"}, ""};
  double up = 100 * (band->high[bin] - value) / fabs(value),
         down = 100 * (value - band->low[bin]) / fabs(value);
  if (isfinite(up) && isfinite(down)) {
    snprintf(c.head.text, sizeof c.head.text, fabs(up) < 1e4 ? "+%.1f" : "+%.0e", up);
    snprintf(c.tail, sizeof c.tail, fabs(down) < 1e4 ? " -%.1f" : " -%.0e", down);
    if (band->low_error) {
      double error = 100 * fks_band_error(band, bin) / fabs(value);
      size_t used = strlen(c.tail);
      snprintf(c.tail + used, sizeof c.tail - used, error < 1e4 ? " (%.1f)%s" : " (%.0e)%s", error,
               band->doubtful[bin] ? " " UNCONVERGED_MARK : "");
    }
  }
  return c;
}

static cell cell_of(const column *c, int bin) {
  if (!c->series)
    return (cell){.head = fks_ratio_digits(c->prediction, c->order, bin)};
  if (c->band)
    return band_cell(c->band, c->series->value[bin], bin);
  fks_rounded number = fks_round(c->series->value[bin], c->series->error[bin]);
  cell made = {.head = number.value};
  snprintf(made.tail, sizeof made.tail, "%s%s%s", *number.error.text ? " +- " : "", number.error.text,
           c->doubtful && c->doubtful[bin] ? " " DOUBTFUL_MARK : "");
  return made;
}

static void add_column(block *b, const char *part, const char *what, column c) {
  snprintf(c.heading, sizeof c.heading, "%.24s%s%s", part, *part ? " " : "", what);
  for (int row = 0; row < b->n_rows; row++) {
    cell made = cell_of(&c, bin_of_row(b, row));
    c.head_width = larger(c.head_width, (int)strlen(made.head.text));
    c.tail_width = larger(c.tail_width, (int)strlen(made.tail));
  }
  c.width = GAP + larger(c.head_width + c.tail_width, (int)strlen(c.heading));
  b->columns[b->n_columns++] = c;
}

static void add_parts(block *b, const fks_card *card, const fks_prediction *parts, int count,
                      fks_part_test *has) {
  fks_order highest = b->first->process->order;
  for (int i = 0; i < count; i++)
    if (has(card, b->first, parts[i].name))
      add_column(b, parts[i].name, fks_names_of_order(highest).label,
                 (column){.series = &parts[i].at[highest]});
}

static void add_columns(block *b, const fks_result *result) {
  const fks_prediction *total = &result->total;
  fks_order highest = b->first->process->order;
  const fks_series *best = &total->at[highest];
  const fks_bands *bands = &result->bands[highest];
  for (fks_order order = FKS_LO; order <= highest; order++)
    add_column(b, "", fks_names_of_order(order).label,
               (column){.series = &total->at[order], .doubtful = order == highest ? result->doubtful : NULL});
  if (bands->scale.low)
    add_column(b, "", "scale (%)", (column){.series = best, .band = &bands->scale});
  if (bands->pdf.low)
    add_column(b, "", "PDF (%)", (column){.series = best, .band = &bands->pdf});
  for (fks_order order = FKS_LO + 1; order <= highest; order++)
    add_column(b, "", fks_ratio_name(order).text, (column){.prediction = total, .order = order});
  bool counted = fks_has_expected_counts(result, b->first);
  b->expected = counted
                    ? (fks_series){.value = result->expected.counts, .error = result->expected.count_errors}
                    : (fks_series){.value = best->value, .error = result->expected.errors};
  if (fks_has_expected_errors(result, b->first))
    add_column(b, "", counted ? "expected count" : "as measured", (column){.series = &b->expected});
  if (result->matched)
    add_column(b, "", FKS_MATCHED_KEY, (column){.series = &result->matched->series});
  b->n_total_columns = b->n_columns;
  if (fks_shows_components(result, b->first))
    add_parts(b, result->card, result->components, result->n_components, fks_has_component);
  add_parts(b, result->card, result->initial_states, result->n_initial_states, fks_has_initial_state);
}

static block scan_block(const fks_histogram_card *histogram) {
  int width = (int)strlen(histogram->scan.variable.text);
  for (int i = 0; i < histogram->n_bins; i++)
    width = larger(width, (int)strlen(fks_plain_digits(histogram->scan.points[i]).text));
  return (block){.first = histogram, .n_rows = histogram->n_bins, .label_width = GAP + width};
}

static block histogram_block(const fks_histogram_card *histogram) {
  int edge_width = (int)strlen("high");
  for (int i = 0; i < histogram->n_edges; i++)
    edge_width = larger(edge_width, (int)strlen(fks_plain_digits(histogram->edges[i]).text));
  return (block){.first = histogram, .n_rows = histogram->n_bins, .label_width = 2 * (GAP + edge_width)};
}

static bool joins_block(const fks_histogram_card *first, const fks_histogram_card *next) {
  return next == first ||
         (!next->n_edges && !next->derived && !first->derived && next->process == first->process &&
          !next->entries.weight.n_nodes == !first->entries.weight.n_nodes &&
          !strcmp(fks_describe_values(next).text, fks_describe_values(first).text));
}

static block cross_section_block(const fks_histogram_card *first, const fks_histogram_card *end) {
  block b = {.first = first};
  for (const fks_histogram_card *h = first; h < end && joins_block(first, h); h++) {
    int width = fks_text_width(h->name);
    b.label_width = larger(b.label_width, GAP + (width < NAME_WIDTH ? width : NAME_WIDTH));
    b.n_rows++;
  }
  return b;
}

static void put_cross_section_title(FILE *out, const fks_histogram_card *first) {
  bool weighted = first->entries.weight.n_nodes;
  if (!first->normalise)
    fprintf(out, "%s sections (%s)\n", weighted ? "Weighted cross" : "Cross",
            fks_describe_values(first).text);
  else if (!weighted)
    fputs("Fractions of the total cross section\n", out);
  else
    fprintf(out, "Means over the total cross section (%s)\n", fks_describe_values(first).text);
}

static const char *joint_of(const fks_histogram_card *h) {
  return h->derived                ? " = "
         : h->scan.points          ? ": at each "
         : h->each_jet.n_nodes     ? ": each jet's "
         : h->entries.pairs        ? ": each pair's "
         : h->entries.constituents ? ": each constituent's "
                                   : ": ";
}

static void put_title(FILE *out, const fks_histogram_card *histogram) {
  if (!histogram->n_edges && !histogram->derived) {
    put_cross_section_title(out, histogram);
    return;
  }
  char unit[128], smearing[32] = "";
  if (histogram->smearing > 0)
    snprintf(smearing, sizeof smearing, ", smearing %.3g", histogram->smearing);
  snprintf(unit, sizeof unit, " (%s%s%s)", fks_describe_values(histogram).text,
           fks_kind_of_values(histogram).densities ? " in the bin" : "", smearing);
  const char *joint = joint_of(histogram);
  int room = LINE_WIDTH - (int)(strlen(joint) + strlen(unit));
  room -= fks_put_clipped(out, histogram->name, room < 2 * NAME_WIDTH ? room / 2 : NAME_WIDTH);
  fputs(joint, out);
  fks_put_clipped(out, histogram->derived ? histogram->derived->text : fks_binned_expression(histogram)->text,
                  room);
  fprintf(out, "%s\n", unit);
}

static void put_detail(FILE *out, const char *words, const char *text) {
  int taken = fprintf(out, "%*s%s", GAP, "", words);
  fks_put_clipped(out, text, LINE_WIDTH - taken);
  fputc('\n', out);
}

static void put_details(FILE *out, const fks_card *card, const fks_histogram_card *h) {
  if (card->n_processes > 1 && !h->derived)
    put_detail(out, "", fks_name_process(card, h->process).text);
  if (h->n_edges && h->entries.weight.n_nodes)
    put_detail(out, "weighted by ", h->entries.weight.text);
  if (h->n_edges && h->derived && !h->scan.points)
    put_detail(out, "in bins of ", fks_binned_expression(h)->text);
}

static void put_slice_title(FILE *out, const fks_histogram_card *slice) {
  for (int a = 1; a < fks_count_axes(slice); a++) {
    fks_histogram_axis axis = fks_axis_of(slice, a);
    fprintf(out, "%s%s <= ", a == 1 ? "  " : ", ", fks_plain_digits(axis.edges[0]).text);
    fks_put_clipped(out, axis.expression->text, LINE_WIDTH / fks_count_axes(slice));
    fprintf(out, " < %s", fks_plain_digits(axis.edges[1]).text);
  }
  fputc('\n', out);
}

static void put_label(FILE *out, const block *b, int row) {
  if (b->first->scan.points) {
    fprintf(out, "%*s", b->label_width, fks_plain_digits(b->first->scan.points[row]).text);
    return;
  }
  if (b->first->n_edges) {
    for (int i = row; i <= row + 1; i++)
      fprintf(out, "%*s", b->label_width / 2, fks_plain_digits(b->first->edges[i]).text);
    return;
  }
  fprintf(out, "%*s", GAP, "");
  int taken = GAP + fks_put_clipped(out, b->first[row].name, NAME_WIDTH);
  fprintf(out, "%*s", b->label_width - taken, "");
}

static void put_columns(FILE *out, const block *b, int from, int to) {
  if (b->first->scan.points)
    fprintf(out, "%*s", b->label_width, b->first->scan.variable.text);
  else if (b->first->n_edges)
    fprintf(out, "%*s%*s", b->label_width / 2, "low", b->label_width / 2, "high");
  else
    fprintf(out, "%*s", b->label_width, "");
  for (int i = from; i < to; i++)
    fprintf(out, "%*s", b->columns[i].width, b->columns[i].heading);
  fputc('\n', out);
  for (int row = 0; row < b->n_rows; row++) {
    put_label(out, b, row);
    int padding = 0; /* owed by the last cell, so that no line ends in blanks */
    for (const column *c = b->columns + from; c < b->columns + to; c++) {
      cell made = cell_of(c, bin_of_row(b, row));
      fprintf(out, "%*s%s", padding + c->width - c->tail_width, made.head.text, made.tail);
      padding = c->tail_width - (int)strlen(made.tail);
    }
    fputc('\n', out);
  }
}

/* Columns that do not fit continue below; the parts move there together. `columns` is room for them. */
static void put_block(FILE *out, const fks_result *result, block b, column *columns) {
  b.columns = columns;
  add_columns(&b, result);
  for (int from = 0, to; from < b.n_columns; from = to) {
    int width = b.label_width + columns[from].width;
    for (to = from + 1; to < b.n_columns && width + columns[to].width <= LINE_WIDTH; to++)
      width += columns[to].width;
    if (from < b.n_total_columns && to > b.n_total_columns && to < b.n_columns)
      to = b.n_total_columns;
    put_columns(out, &b, from, to);
  }
}

static void put_histogram(FILE *out, const fks_result *result, const fks_histogram_card *histogram,
                          column *columns) {
  for (int k = 0; k < fks_count_slices(histogram); k++) {
    fks_histogram_card slice = fks_slice_of(histogram, k);
    if (!slice.n_bins)
      continue;
    if (slice.n_second_edges)
      put_slice_title(out, &slice);
    put_block(out, result, slice.scan.points ? scan_block(&slice) : histogram_block(&slice), columns);
  }
}

static void put_legend(FILE *out, const fks_result *result) {
  int count = 0;
  for (int bin = 0; result->doubtful && bin < result->card->n_bins; bin++)
    count += result->doubtful[bin];
  if (count)
    fprintf(out,
            DOUBTFUL_MARK
            " marks %d bin%s whose error cannot be trusted: too few points, or signs of a missed region\n",
            count, count == 1 ? "" : "s");
}

static void put_band_legend(FILE *out, const fks_result *result) {
  fks_band_state bands = fks_state_of_bands(result);
  if (bands.lack_errors)
    fputs("the bands' own errors are missing, as a run was stored without them\n", out);
  else if (bands.exist)
    fputs("(...) is a band's own error, in % of the value\n", out);
  if (bands.n_doubtful)
    fprintf(out, UNCONVERGED_MARK " marks %d band%s not converged to %g%% of %s size\n", bands.n_doubtful,
            bands.n_doubtful == 1 ? " that has" : "s that have", 100 * FKS_BAND_TOLERANCE,
            bands.n_doubtful == 1 ? "its" : "their");
}

static void put_luminosity(FILE *out, const fks_result *result) {
  if (result->expected.errors)
    fprintf(out, "expected counts and measurements are for %g /pb, with the errors of independent entries\n",
            result->card->luminosity);
}

static void put_notes(FILE *out, const fks_result *result) {
  for (int k = 0; k < result->n_notes; k++) {
    fputs("note: ", out);
    fks_put_clipped(out, result->notes[k], INT_MAX);
    fputc('\n', out);
  }
}

static void put_merger(FILE *out, const fks_result *result) {
  const fks_merger *merger = result->merger;
  double ratio = fks_scatter_ratio(result, NULL);
  fprintf(out, "merger of %d run%s", merger->n_runs, merger->n_runs == 1 ? "" : "s");
  if (!isnan(ratio))
    fprintf(out, ", which scatter %.3g times as much as their errors say", ratio);
  fprintf(out, "; %d outlier%s\n", merger->n_outliers, merger->n_outliers == 1 ? "" : "s");
}

static void put_summary(FILE *out, const fks_result *result) {
  int taken = fprintf(out, "%" PRIu64 " points in ", result->points);
  if (result->merger)
    taken += fprintf(out, "%.1f s of CPU; ", result->cpu_seconds);
  else
    taken += fprintf(out, "%.1f s (%.1f s of CPU); ", result->wall_seconds, result->cpu_seconds);
  fks_worst_error worst = fks_find_worst_error(result);
  if (worst.histogram) {
    taken += fprintf(out, "worst relative error %s%% in ", worst.percent.text);
    fks_put_clipped(out, worst.histogram->name, larger(LINE_WIDTH - taken, 0));
  } else {
    fputs(result->card->n_filled ? "every bin is empty" : "no bin has a relative error", out);
  }
  fputc('\n', out);
}

bool fks_write_table(const fks_result *result, FILE *out) {
  column *columns =
      calloc((size_t)MOST_TOTAL_COLUMNS + result->n_components + result->n_initial_states, sizeof *columns);
  if (!columns)
    return false;
  const fks_histogram_card *next = result->card->histograms, *end = next + result->card->n_histograms;
  while (next < end) {
    put_title(out, next);
    put_details(out, result->card, next);
    if (next->n_edges) {
      put_histogram(out, result, next++, columns);
    } else {
      block b = cross_section_block(next, end);
      put_block(out, result, b, columns);
      next += b.n_rows;
    }
    fputc('\n', out);
  }
  free(columns);
  if (!fks_put_chi2_table(out, result))
    return false;
  put_notes(out, result);
  put_luminosity(out, result);
  put_legend(out, result);
  put_band_legend(out, result);
  if (result->merger)
    put_merger(out, result);
  put_summary(out, result);
  for (int line = 0; result->matched && line < FKS_LINES_OF_EVENTS; line++)
    fprintf(out, "%s\n", fks_describe_events(result->matched, line).text);
  return true;
}
