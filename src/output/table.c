/* The table for a terminal. */
#include <inttypes.h>
#include <string.h>

#include "output/formats.h"
#include "output/numbers.h"
#include "output/text.h"

enum { LINE_WIDTH = 100, NAME_WIDTH = 32, GAP = 2, MAX_COLUMNS = 3 + 4 };

static const char plus_minus[] = " +- ";

typedef struct {
  char heading[32];
  const fks_prediction *prediction;
  const fks_series *series; /* NULL for NLO/LO */
  int value_width, error_width, width;
} column;

/* One histogram with a row for each bin, or neighbouring plain cross sections with a row for each. */
typedef struct {
  const fks_histogram_card *first;
  int n_rows, label_width;
  int n_columns, n_total_columns; /* the components' follow the total's */
  column columns[MAX_COLUMNS];
} block;

static int larger(int a, int b) {
  return a > b ? a : b;
}

static int bin_of_row(const block *b, int row) {
  return b->first->n_edges ? b->first->first_bin + row : b->first[row].first_bin;
}

static fks_rounded cell(const column *c, int bin) {
  if (!c->series)
    return (fks_rounded){.value = fks_ratio_digits(c->prediction, bin)};
  return fks_round(c->series->value[bin], c->series->error[bin]);
}

static void add_column(block *b, const char *part, const char *order, const fks_prediction *prediction,
                       const fks_series *series) {
  column *c = &b->columns[b->n_columns++];
  *c = (column){.prediction = prediction, .series = series};
  snprintf(c->heading, sizeof c->heading, "%s%s%s", part, *part ? " " : "", order);
  for (int row = 0; row < b->n_rows; row++) {
    fks_rounded number = cell(c, bin_of_row(b, row));
    c->value_width = larger(c->value_width, (int)strlen(number.value.text));
    if (*number.error.text)
      c->error_width = larger(c->error_width, (int)(strlen(plus_minus) + strlen(number.error.text)));
  }
  c->width = GAP + larger(c->value_width + c->error_width, (int)strlen(c->heading));
}

static void add_columns(block *b, const fks_result *result) {
  const fks_prediction *total = &result->total;
  add_column(b, "", "LO", total, &total->lo);
  if (total->nlo.value) {
    add_column(b, "", "NLO", total, &total->nlo);
    add_column(b, "", "NLO/LO", total, NULL);
  }
  b->n_total_columns = b->n_columns;
  for (int i = 0; i < fks_shown_components(result) && b->n_columns < MAX_COLUMNS; i++) {
    const fks_prediction *part = &result->components[i];
    add_column(b, part->name, part->nlo.value ? "NLO" : "LO", part, fks_highest_order(part));
  }
}

static block histogram_block(const fks_histogram_card *histogram) {
  int edge_width = (int)strlen("high");
  for (int i = 0; i < histogram->n_edges; i++)
    edge_width = larger(edge_width, (int)strlen(fks_plain_digits(histogram->edges[i]).text));
  return (block){.first = histogram, .n_rows = histogram->n_bins, .label_width = 2 * (GAP + edge_width)};
}

static block cross_section_block(const fks_histogram_card *first, const fks_histogram_card *end) {
  block b = {.first = first};
  for (const fks_histogram_card *h = first; h < end && !h->n_edges && h->normalise == first->normalise; h++) {
    int width = fks_text_width(h->name);
    b.label_width = larger(b.label_width, GAP + (width < NAME_WIDTH ? width : NAME_WIDTH));
    b.n_rows++;
  }
  return b;
}

static void put_title(FILE *out, const fks_histogram_card *histogram) {
  if (!histogram->n_edges) {
    fputs(histogram->normalise ? "Fractions of the total cross section\n" : "Cross sections (pb)\n", out);
    return;
  }
  const char *unit = histogram->normalise ? " (fraction of the total in the bin)" : " (pb in the bin)";
  const char *joint = histogram->each_jet.n_nodes ? ": each jet's " : ": ";
  int taken = fks_put_clipped(out, histogram->name, NAME_WIDTH);
  fputs(joint, out);
  fks_put_clipped(out, fks_binned_expression(histogram)->text,
                  LINE_WIDTH - taken - (int)(strlen(joint) + strlen(unit)));
  fprintf(out, "%s\n", unit);
}

static void put_label(FILE *out, const block *b, int row) {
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
  if (b->first->n_edges)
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
      fks_rounded number = cell(c, bin_of_row(b, row));
      fprintf(out, "%*s", padding + c->width - c->error_width, number.value.text);
      padding = c->error_width;
      if (*number.error.text)
        padding -= fprintf(out, "%s%s", plus_minus, number.error.text);
    }
    fputc('\n', out);
  }
}

/* Columns that do not fit continue below; the components move there together. */
static void put_block(FILE *out, const block *b) {
  put_title(out, b->first);
  for (int from = 0, to; from < b->n_columns; from = to) {
    int width = b->label_width + b->columns[from].width;
    for (to = from + 1; to < b->n_columns && width + b->columns[to].width <= LINE_WIDTH; to++)
      width += b->columns[to].width;
    if (from < b->n_total_columns && to > b->n_total_columns && to < b->n_columns)
      to = b->n_total_columns;
    put_columns(out, b, from, to);
  }
  fputc('\n', out);
}

static void put_summary(FILE *out, const fks_result *result) {
  int taken = fprintf(out, "%" PRIu64 " points in %.1f s (%.1f s of CPU); ", result->points,
                      result->wall_seconds, result->cpu_seconds);
  fks_worst_error worst = fks_find_worst_error(result);
  if (worst.histogram) {
    taken += fprintf(out, "worst relative error %s%% in ", worst.percent.text);
    fks_put_clipped(out, worst.histogram->name, larger(LINE_WIDTH - taken, 0));
  } else {
    fputs("every bin is empty", out);
  }
  fputc('\n', out);
}

bool fks_write_table(const fks_result *result, FILE *out) {
  const fks_histogram_card *next = result->card->histograms, *end = next + result->card->n_histograms;
  while (next < end) {
    block b = next->n_edges ? histogram_block(next) : cross_section_block(next, end);
    add_columns(&b, result);
    put_block(out, &b);
    next += next->n_edges ? 1 : b.n_rows;
  }
  put_summary(out, result);
  return true;
}
