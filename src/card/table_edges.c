/* `edges: data`. */
#include <string.h>

#include "base/number.h"
#include "base/words.h"
#include "card/data_keys.h"
#include "card/edges.h"
#include "card/parser.h"

static bool says_data(const fks_yaml *node) {
  return node->kind == FKS_YAML_SCALAR && fks_same_word(node->text, "data");
}

bool fks_asks_for_table(const fks_yaml *node) {
  for (const fks_yaml *child = node->kind == FKS_YAML_MAPPING ? node->first : NULL; child;
       child = child->next)
    if (says_data(child))
      return true;
  return says_data(node);
}

static fksjet_status read_range(const fks_reader *reader, const fks_yaml *node, fks_edge_request *request) {
  request->from = -INFINITY;
  request->to = INFINITY;
  if (says_data(node))
    return FKSJET_OK;
  FKS_TRY(fks_check_keys_of_kind(reader, node, fks_range_keys,
                                 request->points ? FKS_POINTS_OF_TABLE : FKS_BINS_OF_TABLE));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "from"), FKS_FINITE(FKS_OBSERVABLE), &request->from));
  return fks_read_number(reader, fks_yaml_get(node, "to"),
                         FKS_RANGE('(', request->from, INFINITY, ']', FKS_OBSERVABLE), &request->to);
}

static const fks_yaml *histogram_above(const fks_yaml *node) {
  while (node->parent->parent->parent)
    node = node->parent;
  return node;
}

static bool has_name(const char *text, const char *name) {
  for (const char *at = strstr(text, name); at && *at; at = strstr(at + 1, name))
    if ((at == text || !fks_word_length(at - 1)) && !fks_word_length(at + strlen(name)))
      return true;
  return false;
}

/* Its own, or else those of the first histogram that is derived from it: the parts of a measured ratio have
 * none. */
static const fks_yaml *tables_for(const fks_yaml *histogram) {
  const fks_yaml *tables = fks_yaml_get(histogram, "data");
  const fks_yaml *derived = fks_yaml_get(histogram->parent->parent, "derived");
  for (const fks_yaml *entry = derived ? derived->first : NULL; entry && !tables; entry = entry->next) {
    const fks_yaml *value = fks_yaml_get(entry, "value");
    if (value && value->kind == FKS_YAML_SCALAR && has_name(value->text, histogram->key))
      tables = fks_yaml_get(entry, "data");
  }
  return tables;
}

fksjet_status fks_read_table_edges(fks_reader *reader, const fks_yaml *node, fks_histogram_card *histogram,
                                   fks_edge_request request, int *count, const double **numbers) {
  const fks_yaml *tables = tables_for(histogram_above(node));
  if (!tables)
    return fks_refuse(reader, node,
                      "asks for a table's, but the histogram has no data: {file: ...}, nor has one that is "
                      "derived from it");
  if (!reader->edge_source)
    return fks_refuse(reader, node, "no table is opened for this card; give the numbers");
  FKS_TRY(read_range(reader, node, &request));
  fks_data_card *data = NULL;
  FKS_TRY(fks_start_histogram_data(reader, tables, histogram, &data));
  request.card = reader->card;
  request.histogram = histogram;
  fks_table_edges found = {0};
  FKS_TRY(reader->edge_source->find(reader->edge_source, &request, &found, reader->error));
  double *kept = fks_reader_take(reader, (size_t)found.count * sizeof *kept);
  if (!kept)
    return fks_out_of_memory(reader->error);
  *count = found.count;
  *numbers = found.count ? memcpy(kept, found.numbers, (size_t)found.count * sizeof *kept) : NULL;
  data->implied_partial |= found.partial;
  return FKSJET_OK;
}
