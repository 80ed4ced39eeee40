#include "card/edges.h"

#include <string.h>

#include "card/dimensions.h"
#include "card/sections.h"

typedef struct {
  int *n_bins; /* of the whole histogram */
  int *n_edges;
  const double **edges;
  const fks_expression *variable; /* NULL for the points of a scan */
} axis;

/* `before` is the edge before this one, or NULL. */
static fksjet_status check_unit(fks_reader *reader, axis made, const fks_yaml *before, double low,
                                const fks_yaml *edge, double high) {
  fks_written_unit written = fks_unit_of(edge, FKS_OBSERVABLE);
  bool shared = before && written.unit > 0 && !strstr(before->text, "pi") &&
                fks_may_share_unit(low, fks_unit_of(before, FKS_OBSERVABLE).unit, high, written.unit);
  bool inverse = written.after_fraction && written.unit != 1 && made.variable &&
                 (written.dimension & (FKS_ENERGY | FKS_ENERGY2)) && !(fks_energy_power(made.variable) > 0);
  if (!shared && !inverse)
    return FKSJET_OK;
  if (inverse)
    return fks_refuse(reader, edge,
                      "'%.80s' is ambiguous, as the axis is not an energy; write it as one number",
                      edge->text);
  const char *place;
  FKS_TRY(fks_place_of(reader, before, &place));
  return fks_warn(reader, place,
                  "the unit of '%.80s' does not reach the '%.80s' before it; give each edge its unit",
                  edge->text, before->text);
}

static fksjet_status reserve(fks_reader *reader, const fks_yaml *node, int n_bins, axis made,
                             double **edges) {
  if (n_bins > (FKS_MAX_BINS - reader->card->n_bins) / *made.n_bins)
    return fks_refuse(reader, node, "the histograms have more than the limit of %d bins in all",
                      FKS_MAX_BINS);
  *made.n_bins *= n_bins;
  *made.n_edges = n_bins + 1;
  *made.edges = *edges = fks_reader_take(reader, (size_t)*made.n_edges * sizeof **edges);
  return *edges ? FKSJET_OK : fks_out_of_memory(reader->error);
}

/* Such as 4.9e-17, which is what rounding leaves of 0 between a negative and a positive edge. */
static void restore_zero(double *edges, int count) {
  for (int i = 1; i + 1 < count; i++)
    if (fabs(edges[i]) < 1e-11 * fmin(-edges[i - 1], edges[i + 1]))
      edges[i] = 0;
}

static fksjet_status read_list(fks_reader *reader, const fks_yaml *list, axis made) {
  double *edge;
  FKS_TRY(reserve(reader, list, list->n_children - 1, made, &edge));
  for (const fks_yaml *item = list->first, *before = NULL; item; before = item, item = item->next, edge++) {
    FKS_TRY(fks_read_number(
        reader, item,
        FKS_RANGE('(', -INFINITY, INFINITY, item->next || !made.variable ? ')' : ']', FKS_OBSERVABLE), edge));
    if (before && !(edge[-1] < *edge))
      return fks_refuse(reader, item, "%s must ascend, but %g follows %g", made.variable ? "edges" : "points",
                        *edge, edge[-1]);
    if (isfinite(*edge))
      FKS_TRY(check_unit(reader, made, before, before ? edge[-1] : 0, item, *edge));
  }
  restore_zero(edge - list->n_children, list->n_children);
  return FKSJET_OK;
}

static fksjet_status read_regular(fks_reader *reader, const fks_yaml *node, axis made) {
  const char *count_key = made.variable ? "bins" : "points";
  FKS_TRY(
      fks_check_keys_of_kind(reader, node, fks_range_keys, made.variable ? FKS_EVEN_BINS : FKS_EVEN_POINTS));
  const fks_yaml *first, *last, *bins;
  FKS_TRY(fks_require(reader, node, "from", "the first edge", &first));
  FKS_TRY(fks_require(reader, node, "to", "the last edge", &last));
  FKS_TRY(fks_require(reader, node, count_key, made.variable ? "the number of bins" : "the number of points",
                      &bins));
  bool logarithmic = false;
  double from = 0, to = 0, *edges;
  int n = 0;
  FKS_TRY(fks_read_switch(reader, fks_yaml_get(node, "log"), fks_boolean_names, &logarithmic));
  FKS_TRY(fks_read_number(reader, first, FKS_FINITE(FKS_OBSERVABLE), &from));
  if (logarithmic && from <= 0)
    return fks_refuse(reader, first, "logarithmic bins must start above 0");
  FKS_TRY(fks_read_number(reader, last, FKS_RANGE('(', from, INFINITY, ')', FKS_OBSERVABLE), &to));
  FKS_TRY(check_unit(reader, made, NULL, 0, first, from));
  FKS_TRY(check_unit(reader, made, first, from, last, to));
  FKS_TRY(fks_read_int(reader, bins, made.variable ? 1 : 2, FKS_MAX_BINS, &n));
  n -= !made.variable;
  FKS_TRY(reserve(reader, bins, n, made, &edges));
  edges[0] = from;
  for (int i = 1; i <= n; i++) {
    /* Extended precision makes 0.3 and 100 come out as if they had been typed. */
    long double inner = logarithmic ? from * powl((long double)to / from, (long double)i / n)
                                    : ((long double)from * (n - i) + (long double)to * i) / n;
    edges[i] = i < n ? (double)inner : to;
    if (!(edges[i - 1] < edges[i]))
      return fks_refuse(reader, bins, "the bins are too narrow for their edges to differ");
  }
  restore_zero(edges, n + 1);
  return FKSJET_OK;
}

static fksjet_status read_numbers(fks_reader *reader, const fks_yaml *node, axis made) {
  if (node->kind == FKS_YAML_MAPPING)
    return read_regular(reader, node, made);
  if (node->n_children < 2)
    return fks_refuse(
        reader, node,
        "expected two or more %s with commas between, as in [10, 20, 50], or {from, to, %s}, or data",
        made.variable ? "edges" : "points", made.variable ? "bins" : "points");
  return read_list(reader, node, made);
}

fksjet_status fks_read_edges(fks_reader *reader, const fks_yaml *node, fks_histogram_card *histogram,
                             const fks_expression *variable, int *n_edges, const double **edges) {
  axis made;
  made.n_bins = &histogram->n_bins;
  made.n_edges = n_edges;
  made.edges = edges;
  made.variable = variable;
  return read_numbers(reader, node, made);
}

fksjet_status fks_read_points(fks_reader *reader, const fks_yaml *node, int *count, const double **points) {
  axis made = {.n_bins = &(int){1}};
  made.n_edges = count;
  made.edges = points;
  return read_numbers(reader, node, made);
}
