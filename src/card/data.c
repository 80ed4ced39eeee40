#include "card/data.h"

#include <string.h>

#include "base/words.h"
#include "card/axes.h"
#include "card/correlations.h"
#include "card/data_keys.h"
#include "card/sections.h"

/* The keys that name a table, from the coarsest. */
enum { FILE_KEY, TABLE_KEY, QUALIFIERS_KEY, COLUMN_KEY, N_SELECTORS };
static const char *const selector_keys[N_SELECTORS] = {"file", "table", "qualifiers", "column"};

typedef struct {
  const fks_yaml *nodes[N_SELECTORS];
} selectors;

const char *fks_scan_barns(const char *text, double *unit) {
  static const struct {
    const char *name;
    double picobarns;
  } units[] = {{"ab", 1e-6},    {"fb", 1e-3},      {"pb", 1},          {"nb", 1e3},       {"ub", 1e6},
               {"mub", 1e6},    {"\u03BCb", 1e6},  {"\u00B5b", 1e6},   {"mb", 1e9},       {"femtobarn", 1e-3},
               {"picobarn", 1}, {"nanobarn", 1e3}, {"microbarn", 1e6}, {"millibarn", 1e9}};
  for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
    const char *end = fks_after_prefix(text, units[i].name);
    if (end && !fks_is_letter(*end)) {
      *unit = units[i].picobarns;
      return end;
    }
  }
  return NULL;
}

static bool is_list(const fks_yaml *node) {
  return node && node->kind == FKS_YAML_LIST;
}

/* The keys that are coarser than any of its own come from `inherited`. */
static selectors selectors_of(const fks_yaml *node, const selectors *inherited) {
  selectors found;
  for (int key = 0; key < N_SELECTORS; key++) {
    found.nodes[key] = fks_yaml_get(node, selector_keys[key]);
    if (found.nodes[key])
      inherited = NULL;
    else if (inherited)
      found.nodes[key] = inherited->nodes[key];
  }
  return found;
}

static fksjet_status read_table_name(const fks_reader *reader, const selectors *s, fks_table_name *name) {
  for (int key = 0; key < N_SELECTORS; key++)
    if (s->nodes[key] && s->nodes[key]->kind == FKS_YAML_NULL)
      return FKSJET_OK;
  FKS_TRY(fks_read_string(reader, s->nodes[FILE_KEY], &name->file));
  FKS_TRY(fks_read_string(reader, s->nodes[TABLE_KEY], &name->table));
  FKS_TRY(fks_read_string(reader, s->nodes[COLUMN_KEY], &name->column));
  name->qualifiers = s->nodes[QUALIFIERS_KEY];
  if (!name->qualifiers)
    return FKSJET_OK;
  FKS_TRY(fks_check_names(reader, name->qualifiers, FKS_MAX_QUALIFIERS));
  for (const fks_yaml *qualifier = name->qualifiers->first; qualifier; qualifier = qualifier->next)
    FKS_TRY(fks_check_scalar(reader, qualifier, "the qualifier's value"));
  return FKSJET_OK;
}

static fksjet_status read_tables(fks_reader *reader, const selectors *given, const fks_histogram_card *h,
                                 fks_data_source *source) {
  selectors item = *given;
  for (int key = 0; key < N_SELECTORS; key++) {
    const fks_yaml *list = given->nodes[key];
    if (!is_list(list))
      continue;
    if ((h->second.n_nodes && !h->n_second_edges) || (h->third.n_nodes && !h->n_third_edges))
      return fks_refuse(reader, list,
                        "a table for each slice does not say where the slices are; give their edges, as in "
                        "edges: [data, [0, 0.5, 1]]");
    if (!h->n_second_edges)
      return fks_refuse(reader, list,
                        "a list here has an item for each slice, but the histogram has no second axis");
    if (list->n_children != fks_count_slices(h))
      return fks_refuse(reader, list,
                        "%d items for the %d slices of the second %s; write null for a slice without data",
                        list->n_children, fks_count_slices(h), h->n_third_edges ? "and third axes" : "axis");
    source->per_slice = true;
    item.nodes[key] = list->first;
  }
  int count = source->per_slice ? fks_count_slices(h) : 1;
  fks_table_name *tables = fks_reader_take(reader, (size_t)count * sizeof *tables);
  if (!tables)
    return fks_out_of_memory(reader->error);
  source->tables = tables;
  for (int i = 0; i < count; i++) {
    FKS_TRY(read_table_name(reader, &item, &tables[i]));
    for (int key = 0; key < N_SELECTORS; key++)
      if (is_list(given->nodes[key]))
        item.nodes[key] = item.nodes[key]->next;
  }
  return FKSJET_OK;
}

static fksjet_status read_numbers(fks_reader *reader, const fks_yaml *node, const fks_histogram_card *h,
                                  fks_data_source *source) {
  source->n_numbers = is_list(node) ? node->n_children : 1;
  if (is_list(node) && node->n_children != h->n_bins)
    return fks_refuse(reader, node, "%d factors for %d bins", node->n_children, h->n_bins);
  double *numbers = fks_reader_take(reader, (size_t)source->n_numbers * sizeof *numbers);
  if (!numbers)
    return fks_out_of_memory(reader->error);
  source->numbers = numbers;
  const fks_yaml *item = is_list(node) ? node->first : node;
  for (int i = 0; i < source->n_numbers; i++, item = item->next)
    FKS_TRY(fks_read_number(reader, item, FKS_POSITIVE(FKS_PURE), &numbers[i]));
  return FKSJET_OK;
}

fksjet_status fks_read_further_tables(fks_reader *reader, const fks_yaml *node, const fks_yaml *data,
                                      const fks_histogram_card *histogram, fks_data_source *source) {
  selectors measured = selectors_of(data, NULL), own = selectors_of(node, NULL),
            all = selectors_of(node, &measured);
  for (int key = 0; key < N_SELECTORS; key++)
    if (own.nodes[key])
      return read_tables(reader, &all, histogram, source);
  return fks_refuse(reader, node, "give the matrix's file, table, qualifiers or column");
}

static fksjet_status read_correction(fks_reader *reader, const fks_yaml *node, const selectors *measured,
                                     const fks_histogram_card *h, fks_data_source *source) {
  FKS_TRY(fks_place_of(reader, node, &source->place));
  if (node->kind != FKS_YAML_MAPPING)
    return read_numbers(reader, node, h, source);
  FKS_TRY(fks_check_keys(reader, node, fks_correction_keys));
  FKS_TRY(fks_read_switch(reader, fks_yaml_get(node, "invert"), fks_boolean_names, &source->invert));
  selectors own = selectors_of(node, NULL), all = selectors_of(node, measured);
  for (int key = 0; key < N_SELECTORS; key++)
    if (own.nodes[key])
      return read_tables(reader, &all, h, source);
  return fks_refuse(reader, node, "give the factors' file, table, qualifiers or column");
}

static fksjet_status read_corrections(fks_reader *reader, const fks_yaml *node, const selectors *measured,
                                      const fks_histogram_card *h, fks_data_card *data) {
  if (!node)
    return FKSJET_OK;
  data->n_corrections = is_list(node) ? node->n_children : 1;
  bool only_numbers = data->n_corrections > 1;
  for (const fks_yaml *item = node->first; item; item = item->next)
    only_numbers &= item->kind == FKS_YAML_SCALAR;
  if (is_list(node) && only_numbers)
    return fks_refuse(
        reader, node,
        "a list of numbers is ambiguous; write [[a, b, ...]] for one in each bin, or a*b for a product");
  if (data->n_corrections > FKS_MAX_CORRECTIONS)
    return fks_refuse(reader, node, "%d are more than the limit of %d", data->n_corrections,
                      FKS_MAX_CORRECTIONS);
  data->corrections = fks_reader_take(reader, (size_t)data->n_corrections * sizeof *data->corrections);
  if (!data->corrections)
    return fks_out_of_memory(reader->error);
  const fks_yaml *item = is_list(node) ? node->first : node;
  for (int i = 0; item && i < data->n_corrections; i++, item = item->next)
    FKS_TRY(read_correction(reader, item, measured, h, &data->corrections[i]));
  return FKSJET_OK;
}

const fks_name fks_values_names[] = {{"density", FKS_VALUES_DENSITY},       {"per_bin", FKS_VALUES_PER_BIN},
                                     {"per_square", FKS_VALUES_PER_SQUARE}, {"per_ln", FKS_VALUES_PER_LN},
                                     {"per_log10", FKS_VALUES_PER_LOG10},   {0}};

static fksjet_status read_values(const fks_reader *reader, const fks_yaml *parent,
                                 const fks_histogram_card *h, fks_data_card *data) {
  fks_values_kind *axes[FKS_MAX_AXES + FKS_MAX_SLICES];
  int n_axes = 0;
  for (; n_axes < fks_count_axes(h); n_axes++)
    axes[n_axes] = &data->values[n_axes];
  for (fks_data_slice *slice = data->slices; slice < data->slices + data->n_slices; slice++)
    if (slice->edges[0] < slice->edges[1])
      axes[n_axes++] = &slice->values;
  const fks_yaml *node = fks_yaml_get(parent, "values");
  if (h->scan.points)
    FKS_TRY(fks_forbid(reader, parent, "values", "a scan has no widths; use factor"));
  if (!node && !fks_kind_of_values(h).densities) {
    for (int axis = 0; axis < n_axes; axis++)
      *axes[axis] = FKS_VALUES_PER_BIN;
    return FKSJET_OK;
  }
  if (n_axes > 1)
    FKS_TRY(fks_require(reader, parent, "values",
                        "density, per_bin, or one for each axis, to say by which widths the table is divided",
                        &node));
  if (is_list(node) && (n_axes == 1 || node->n_children != n_axes))
    return fks_refuse(reader, node,
                      "a list here has an item for each axis of the histogram and then each range in slice, "
                      "if there are two or more; there are %d",
                      n_axes);
  const fks_yaml *item = is_list(node) ? node->first : node;
  for (int axis = 0; axis < n_axes; axis++, item = is_list(node) ? item->next : item) {
    int kind = FKS_VALUES_UNSTATED;
    FKS_TRY(fks_read_choice(reader, item, fks_values_names, &kind));
    *axes[axis] = kind;
  }
  return FKSJET_OK;
}

static fksjet_status read_slice(const fks_reader *reader, const fks_yaml *node, fks_data_slice *slice) {
  if (is_list(node))
    return fks_read_interval(reader, node, FKS_RANGE('(', -INFINITY, INFINITY, ']', FKS_PURE),
                             &slice->edges[0], &slice->edges[1]);
  FKS_TRY(fks_read_number(reader, node, FKS_FINITE(FKS_PURE), &slice->edges[0]));
  slice->edges[1] = slice->edges[0];
  return FKSJET_OK;
}

static fksjet_status read_slices(const fks_reader *reader, const fks_yaml *node, fks_data_card *data) {
  if (!node)
    return FKSJET_OK;
  if (node->kind != FKS_YAML_MAPPING)
    return read_slice(reader, node, &data->slices[data->n_slices++]);
  FKS_TRY(fks_check_names(reader, node, FKS_MAX_SLICES));
  for (const fks_yaml *child = node->first; child; child = child->next) {
    data->slices[data->n_slices].axis = child->key;
    FKS_TRY(read_slice(reader, child, &data->slices[data->n_slices++]));
  }
  return FKSJET_OK;
}

static fksjet_status read_unit(const fks_reader *reader, const fks_yaml *node, const fks_histogram_card *h,
                               double *unit) {
  if (!node)
    return FKSJET_OK;
  FKS_TRY(fks_check_scalar(reader, node, "a unit"));
  if (fks_kind_of_values(h).pb != 1) {
    *unit = 1;
    return strcmp(node->text, "1") == 0
               ? FKSJET_OK
               : fks_refuse(reader, node, "%s has no unit but 1; use factor",
                            h->derived ? "what is no cross section" : "a normalised histogram");
  }
  const char *end = fks_scan_barns(node->text, unit);
  if (!end || *end)
    return fks_refuse(reader, node, "'%.80s' is not one of ab, fb, pb, nb, mub, mb", node->text);
  return FKSJET_OK;
}

static fksjet_status read_rows(const fks_reader *reader, const fks_yaml *node, const fks_histogram_card *h,
                               fks_data_card *data) {
  static const char *const of_bins[] = {"values",  "edge_factor", "axis", "slice",
                                        "partial", "open_width",  NULL};
  if (!h->n_edges) {
    for (const char *const *key = of_bins; *key; key++)
      FKS_TRY(fks_forbid(reader, node, *key, "a plain cross section has no bins"));
    return fks_read_int(reader, fks_yaml_get(node, "row"), 1, FKS_MAX_BINS, &data->row);
  }
  FKS_TRY(fks_forbid(reader, node, "row", "is for a plain cross section; bins are found by their edges"));
  FKS_TRY(fks_read_switch(reader, fks_yaml_get(node, "partial"), fks_boolean_names, &data->partial));
  FKS_TRY(
      fks_read_number(reader, fks_yaml_get(node, "open_width"), FKS_POSITIVE(FKS_PURE), &data->open_width));
  data->partial |= data->implied_partial;
  return read_values(reader, node, h, data);
}

static fksjet_status read_axes(const fks_reader *reader, const fks_yaml *node, const fks_histogram_card *h,
                               fks_data_card *data) {
  int count = !is_list(node) ? 1 : h->third.n_nodes ? 3 : h->second.n_nodes ? 2 : 1;
  if (is_list(node) && node->n_children != count)
    return fks_refuse(reader, node, "a list here has an item for each axis of the histogram; there are %d",
                      count);
  const fks_yaml *item = is_list(node) ? node->first : node;
  for (int axis = 0; item && axis < count; axis++, item = item->next)
    FKS_TRY(fks_read_int(reader, item, 1, FKS_MAX_TABLE_AXES, &data->axes[axis]));
  return FKSJET_OK;
}

static selectors measured_tables(const fks_yaml *node) {
  return node->kind == FKS_YAML_SCALAR ? (selectors){{node}} : selectors_of(node, NULL);
}

fksjet_status fks_start_histogram_data(fks_reader *reader, const fks_yaml *node,
                                       fks_histogram_card *histogram, fks_data_card **started) {
  if (histogram->data && histogram->data->unfinished) {
    *started = (fks_data_card *)histogram->data;
    return FKSJET_OK;
  }
  fks_data_card *data = *started = fks_reader_take(reader, sizeof *data);
  if (!data)
    return fks_out_of_memory(reader->error);
  histogram->data = data;
  *data = (fks_data_card){.factor = 1, .edge_factor = 1, .unfinished = true};
  FKS_TRY(fks_place_of(reader, node, &data->measured.place));
  if (node->kind != FKS_YAML_SCALAR) {
    const fks_yaml *file;
    FKS_TRY(fks_check_keys(reader, node, fks_data_keys));
    FKS_TRY(fks_require(reader, node, "file", "a YODA file or a HEPData table", &file));
  }
  selectors measured = measured_tables(node);
  FKS_TRY(read_tables(reader, &measured, histogram, &data->measured));
  FKS_TRY(
      fks_read_number(reader, fks_yaml_get(node, "edge_factor"), FKS_POSITIVE(FKS_PURE), &data->edge_factor));
  FKS_TRY(read_axes(reader, fks_yaml_get(node, "axis"), histogram, data));
  return read_slices(reader, fks_yaml_get(node, "slice"), data);
}

fksjet_status fks_read_histogram_data(fks_reader *reader, const fks_yaml *node,
                                      fks_histogram_card *histogram) {
  if (!node) {
    histogram->data = NULL; /* it may have borrowed another's for its edges */
    return FKSJET_OK;
  }
  fks_data_card *data = NULL;
  FKS_TRY(fks_start_histogram_data(reader, node, histogram, &data));
  data->unfinished = false;
  selectors measured = measured_tables(node);
  FKS_TRY(read_rows(reader, node, histogram, data));
  FKS_TRY(read_unit(reader, fks_yaml_get(node, "unit"), histogram, &data->unit));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "factor"), FKS_POSITIVE(FKS_FRACTION), &data->factor));
  FKS_TRY(fks_read_labels(reader, fks_yaml_get(node, "errors"), &data->errors));
  FKS_TRY(fks_read_correlations(reader, node, histogram, &data->correlations));
  return read_corrections(reader, fks_yaml_get(node, "corrections"), &measured, histogram, data);
}

/* The resolved card has numbers for edges, and so must say what `edges: data` implied. */
void fks_put_data(fks_mapping m, const fks_yaml *node, const fks_histogram_card *histogram) {
  if (!histogram->data)
    return;
  fks_put_as_written(m, node, "data");
  if (!histogram->data->implied_partial)
    return;
  if (fks_yaml_get(node, "data")->kind == FKS_YAML_SCALAR)
    fks_put_string(fks_put_mapping(m, "data"), "file", fks_yaml_get(node, "data")->text);
  fks_put_string((fks_mapping){m.tree, json_object_get(m.json, "data")}, "partial", "true");
}
