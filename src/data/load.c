/* From the tables that a card names to numbers in the units and bins of its histograms. */
#include <math.h>
#include <string.h>

#include "data/data.h"
#include "data/file.h"
#include "data/match.h"

typedef struct {
  fks_data_shelf shelf;
  fks_arena scratch; /* of one table */
  fks_data *data;
  fksjet_error *error;
} loader;

/* A table, with the bins that it is for: a histogram's, or those of one slice as if it had no second axis. */
typedef struct {
  fks_table table;
  fks_match match;
  fks_histogram_card bins;
} placed_table;

#define refuse(l, t, ...) fks_refuse_line((l)->error, (t)->table.file, 0, __VA_ARGS__)

/* "pb/TeV" along an axis in GeV, or the reverse. */
static bool mixes_energies(const char *units, const char *axis_units) {
  return (strcasestr(units, "TeV") && strcasestr(axis_units, "GeV")) ||
         (strcasestr(units, "GeV") && strcasestr(axis_units, "TeV"));
}

/* In pb, or 1 for a normalised histogram. */
static fksjet_status find_unit(const loader *l, const placed_table *t, double *unit) {
  const char *units = t->table.units, *axis_units = t->table.axis_units[t->match.axis];
  *unit = t->bins.data->unit > 0 ? t->bins.data->unit : 1;
  if (t->bins.data->unit > 0 || !units)
    return FKSJET_OK;
  bool in_barns = fks_scan_barns(units, unit);
  if (t->bins.normalise && in_barns)
    return refuse(l, t, "%.200s is in %.40s, but the histogram is normalised", t->table.name, units);
  if (t->bins.normalise)
    return FKSJET_OK;
  if (!in_barns)
    return refuse(l, t, "the unit of %.200s, '%.40s', is not known; give unit: pb, nb, ...", t->table.name,
                  units);
  if (axis_units && mixes_energies(units, axis_units))
    return refuse(l, t, "%.200s is in %.40s along an axis in %.40s; give unit, and factor for the difference",
                  t->table.name, units, axis_units);
  return FKSJET_OK;
}

/* Of the histogram's bin along its second axis, or of the slice that the card chooses. */
static double second_width(const fks_histogram_card *h, int bin) {
  const double *edge = h->n_second_edges ? h->second_edges + bin / (h->n_edges - 1) : h->data->slice;
  return edge[1] - edge[0];
}

static fksjet_status store_measured(const loader *l, const placed_table *t, const fks_histogram_card *h) {
  const fks_data_card *card = h->data;
  fks_values_kind values = !h->n_edges       ? FKS_VALUES_PER_BIN
                           : card->values[0] ? card->values[0]
                                             : t->table.values;
  if (values == FKS_VALUES_UNSTATED)
    return refuse(l, t,
                  "the heading of %.200s does not tell whether it is divided by the bins' widths; give "
                  "values: density or per_bin",
                  t->table.name);
  double unit;
  FKS_TRY(find_unit(l, t, &unit));
  for (int i = 0; i < t->bins.n_bins; i++) {
    const fks_row *row = t->match.rows[i];
    if (!row || isnan(row->value))
      continue;
    int bin = t->bins.first_bin + i;
    double factor = unit * card->factor;
    if (values == FKS_VALUES_DENSITY) {
      const double *edge = h->edges + i % (h->n_edges - 1);
      factor *= (edge[1] - edge[0]) / card->edge_factor;
    }
    if (card->values[1] == FKS_VALUES_DENSITY)
      factor *= second_width(h, bin - h->first_bin);
    l->data->value[bin] = factor * row->value;
    l->data->down[bin] = factor * row->down;
    l->data->up[bin] = factor * row->up;
    if (!isfinite(factor * (fabs(row->value) + row->down + row->up)))
      return fks_refuse_line(l->error, t->table.file, row->line, "the value is too large");
  }
  return FKSJET_OK;
}

/* NaN for a factor that is not known, which a bin that has data must not be. */
static fksjet_status store_correction(const loader *l, const placed_table *t, bool invert) {
  for (int i = 0; i < t->bins.n_bins; i++) {
    const fks_row *row = t->match.rows[i];
    int bin = t->bins.first_bin + i;
    double factor = row && row->value > 0 ? row->value : NAN;
    if (isnan(factor) && !isnan(l->data->value[bin]))
      return fks_refuse_line(l->error, t->table.file, row ? row->line : 0,
                             "%.200s has no positive factor for the bin %s, which has data", t->table.name,
                             fks_describe_bin(&t->bins, i).text);
    l->data->correction[bin] *= invert ? 1 / factor : factor;
  }
  return FKSJET_OK;
}

static void describe_table(fks_phrase *words, const fks_table_name *name, const char *previous_file,
                           const placed_table *t) {
  const char *slash = name->table ? strrchr(t->table.name, '/') : NULL;
  fks_phrase_add(words, "%s", previous_file ? ", " : "");
  if (!previous_file || strcmp(previous_file, name->file) != 0)
    fks_phrase_add(words, "%s ", name->file);
  fks_phrase_add(words, "%s", slash && slash[1] ? slash + 1 : t->table.name);
  if (t->match.by_points)
    fks_phrase_add(words, " (its points taken for the bins that hold them)");
}

/* Adds the tables' names to `words`. */
static fksjet_status load_tables(loader *l, const fks_histogram_card *h, const fks_data_source *source,
                                 fks_phrase *words) {
  bool measured = source == &h->data->measured;
  const char *previous_file = NULL;
  for (int slice = 0; slice < (source->per_slice ? fks_count_slices(h) : 1); slice++) {
    const fks_table_name *name = &source->tables[slice];
    if (!name->file)
      continue;
    placed_table t = {.bins = source->per_slice ? fks_slice_of(h, slice) : *h};
    if (source->per_slice)
      t.bins.n_second_edges = 0;
    fks_arena_release(&l->scratch);
    FKS_TRY(fks_open_table(&l->shelf, name, &l->scratch, &t.table, l->error));
    FKS_TRY(
        fks_match_bins(&t.table, &t.bins, !measured || h->data->partial, &l->scratch, &t.match, l->error));
    FKS_TRY(measured ? store_measured(l, &t, h) : store_correction(l, &t, source->invert));
    describe_table(words, name, previous_file, &t);
    if (measured && t.match.n_outside)
      fks_phrase_add(words, " (without %d of its bins, outside the histogram)", t.match.n_outside);
    previous_file = name->file;
  }
  return FKSJET_OK;
}

static void apply_numbers(const loader *l, const fks_histogram_card *h, const fks_data_source *source,
                          fks_phrase *words) {
  for (int i = 0; i < h->n_bins; i++)
    l->data->correction[h->first_bin + i] *= source->numbers[source->n_numbers > 1 ? i : 0];
  fks_phrase_add(words, "the card's factor%s", source->n_numbers > 1 ? "s" : "");
}

static fksjet_status load_source(loader *l, const fks_histogram_card *h, const fks_data_source *source,
                                 fks_phrase *words) {
  fks_phrase_add(words, "%s%s", *words->text ? "; " : "", source->invert ? "the inverse of " : "");
  if (source->numbers) {
    apply_numbers(l, h, source, words);
    return FKSJET_OK;
  }
  fksjet_status status = load_tables(l, h, source, words);
  return status == FKSJET_OK ? status : fks_at_place(source->place, status, l->error);
}

static fksjet_status load_histogram(loader *l, const fks_histogram_card *h, fks_arena *arena,
                                    fks_data_origin *origin) {
  fks_phrase source = {0}, corrections = {0};
  FKS_TRY(load_source(l, h, &h->data->measured, &source));
  bool any = false;
  for (int i = 0; i < h->n_bins; i++)
    any |= !isnan(l->data->value[h->first_bin + i]);
  if (!any)
    return fks_refuse_line(l->error, h->data->measured.place, 0, "no bin has a value in %s",
                           *source.text ? source.text : "any table");
  for (int i = 0; i < h->data->n_corrections; i++)
    FKS_TRY(load_source(l, h, &h->data->corrections[i], &corrections));
  origin->source = fks_arena_printf(arena, "%s", source.text);
  origin->corrections = *corrections.text ? fks_arena_printf(arena, "%s", corrections.text) : NULL;
  return origin->source && (origin->corrections || !*corrections.text) ? FKSJET_OK
                                                                       : fks_out_of_memory(l->error);
}

fksjet_status fks_data_load(const fks_card *card, fks_arena *arena, const fks_data **data,
                            fksjet_error *error) {
  loader l = {.shelf = {.card = card}, .error = error};
  fksjet_status status = FKSJET_OK;
  for (int i = 0; status == FKSJET_OK && i < card->n_histograms; i++) {
    if (!card->histograms[i].data)
      continue;
    if (!l.data)
      l.data = fks_data_new(card, arena);
    status = l.data ? load_histogram(&l, &card->histograms[i], arena, &l.data->origins[i])
                    : fks_out_of_memory(error);
  }
  for (const fks_data_file *file = l.shelf.files; status == FKSJET_OK && file; file = file->next)
    if (!fks_data_list_file(l.data, file->path, arena))
      status = fks_out_of_memory(error);
  fks_arena_release(&l.scratch);
  fks_arena_release(&l.shelf.arena);
  *data = status == FKSJET_OK ? l.data : NULL;
  return status;
}
