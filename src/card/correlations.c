#include "card/correlations.h"

#include "card/fields.h"

static bool is_list(const fks_yaml *node) {
  return node->kind == FKS_YAML_LIST;
}

fksjet_status fks_read_labels(fks_reader *reader, const fks_yaml *node, fks_labels *labels) {
  if (!node)
    return FKSJET_OK;
  FKS_TRY(fks_place_of(reader, node, &labels->place));
  labels->without = node->kind == FKS_YAML_MAPPING;
  if (labels->without) {
    FKS_TRY(fks_check_keys(reader, node, fks_label_keys));
    FKS_TRY(fks_require(reader, node, "without", "the labels of the errors to leave out", &node));
  }
  labels->count = is_list(node) ? node->n_children : 1;
  if (!labels->count)
    return fks_refuse(reader, node, "give the label of at least one error");
  labels->patterns = fks_reader_take(reader, (size_t)labels->count * sizeof *labels->patterns);
  if (!labels->patterns)
    return fks_out_of_memory(reader->error);
  const fks_yaml *item = is_list(node) ? node->first : node;
  for (int i = 0; i < labels->count; i++, item = item->next) {
    FKS_TRY(fks_check_scalar(reader, item, "an error's label"));
    labels->patterns[i] = item->text;
  }
  return FKSJET_OK;
}

static fksjet_status read_two_slices(fks_reader *reader, const fks_yaml *node, const fks_histogram_card *h,
                                     fks_matrix_card *matrix) {
  if (!node)
    return FKSJET_OK;
  if (!is_list(node) || node->n_children != 2 || matrix->with)
    return fks_refuse(reader, node, "expected the numbers of two slices of this histogram, and no `with`");
  FKS_TRY(fks_read_int(reader, node->first, 1, fks_count_slices(h), &matrix->slices[0]));
  FKS_TRY(fks_read_int(reader, node->last, 1, fks_count_slices(h), &matrix->slices[1]));
  return matrix->slices[0] != matrix->slices[1]
             ? FKSJET_OK
             : fks_refuse(reader, node,
                          "the two must differ; a list of tables gives each slice's own matrix");
}

static fksjet_status read_matrix(fks_reader *reader, const fks_yaml *node, const fks_yaml *data,
                                 const fks_histogram_card *h, fks_matrix_card *matrix) {
  if (node->kind != FKS_YAML_MAPPING)
    return fks_refuse(reader, node,
                      "expected the matrix's file, table, qualifiers or column, as in {file: ...}");
  FKS_TRY(fks_check_keys(reader, node, fks_matrix_keys));
  FKS_TRY(fks_place_of(reader, node, &matrix->tables.place));
  FKS_TRY(fks_read_further_tables(reader, node, data, h, &matrix->tables));
  FKS_TRY(fks_read_labels(reader, fks_yaml_get(node, "of"), &matrix->of));
  FKS_TRY(fks_read_string(reader, fks_yaml_get(node, "with"), &matrix->with));
  FKS_TRY(read_two_slices(reader, fks_yaml_get(node, "slices"), h, matrix));
  if (fks_is_between(matrix) && matrix->tables.per_slice)
    return fks_refuse(reader, node, "a matrix between two histograms or slices is one table, not a list");
  return fks_read_number(reader, fks_yaml_get(node, "factor"), FKS_POSITIVE(FKS_FRACTION), &matrix->factor);
}

static fksjet_status read_matrices(fks_reader *reader, const fks_yaml *data, bool is_correlation,
                                   const fks_histogram_card *h, fks_correlations_card *card) {
  const fks_yaml *node = fks_yaml_get(data, is_correlation ? "correlation" : "covariance");
  for (const fks_yaml *item = node && is_list(node) ? node->first : node; item;
       item = item == node ? NULL : item->next) {
    if (card->n_matrices == FKS_MAX_MATRICES)
      return fks_refuse(reader, item, "more than the limit of %d matrices", FKS_MAX_MATRICES);
    fks_matrix_card *matrix = &card->matrices[card->n_matrices++];
    *matrix = (fks_matrix_card){.is_correlation = is_correlation, .factor = 1};
    FKS_TRY(read_matrix(reader, item, data, h, matrix));
  }
  return FKSJET_OK;
}

static fksjet_status read_added_errors(fks_reader *reader, const fks_yaml *node,
                                       fks_correlations_card *card) {
  if (!node)
    return FKSJET_OK;
  if (node->kind != FKS_YAML_MAPPING)
    return fks_refuse(reader, node, "expected labels and their shares of the value, as in {lumi: 2.5%%}");
  FKS_TRY(fks_check_names(reader, node, FKS_MAX_ADDED_ERRORS));
  for (const fks_yaml *child = node->first; child; child = child->next) {
    fks_added_error *added = &card->added[card->n_added++];
    added->name = child->key;
    FKS_TRY(fks_read_number(reader, child, FKS_RANGE('(', 0, 1, ')', FKS_FRACTION), &added->share));
  }
  return FKSJET_OK;
}

fksjet_status fks_read_correlations(fks_reader *reader, const fks_yaml *data,
                                    const fks_histogram_card *histogram,
                                    const fks_correlations_card **correlations) {
  static const char *const keys[] = {"correlated",          "correlated_in_histogram",
                                     "correlated_in_slice", "covariance",
                                     "correlation",         "added_errors"};
  bool any = false;
  for (size_t k = 0; k < sizeof keys / sizeof *keys; k++)
    any |= fks_yaml_get(data, keys[k]) != NULL;
  if (!any)
    return FKSJET_OK;
  fks_correlations_card *card = fks_reader_take(reader, sizeof *card);
  if (!card)
    return fks_out_of_memory(reader->error);
  *correlations = card;
  for (fks_correlation reach = FKS_IN_CARD; reach < FKS_IN_MATRIX; reach++)
    FKS_TRY(fks_read_labels(reader, fks_yaml_get(data, keys[reach - FKS_IN_CARD]), &card->correlated[reach]));
  FKS_TRY(read_added_errors(reader, fks_yaml_get(data, "added_errors"), card));
  FKS_TRY(read_matrices(reader, data, false, histogram, card));
  return read_matrices(reader, data, true, histogram, card);
}
