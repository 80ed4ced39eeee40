/* A histogram's entries: of what they are, where they fall and what they weigh. */
#include "card/axis_keys.h"
#include "card/linearity.h"
#include "card/mapping.h"
#include "card/parser.h"
#include "card/sections.h"

const fks_name fks_pair_names[] = {{"jets", FKS_PAIRS_OF_JETS},
                                   {"partons", FKS_PAIRS_OF_PARTONS},
                                   {"constituents", FKS_PAIRS_OF_CONSTITUENTS},
                                   {0}};

/* Sets *observable to NULL for a plain cross section. */
static fksjet_status find_observable(const fks_reader *reader, const fks_yaml *node,
                                     const fks_yaml **observable) {
  static const char *const keys[] = {"value", "each_jet", "each_pair", "each_constituent"};
  *observable = NULL;
  for (size_t k = 0; k < sizeof keys / sizeof *keys; k++)
    if (fks_yaml_get(node, keys[k]))
      FKS_TRY(fks_get_either(reader, node, *observable ? (*observable)->key : "", keys[k], observable));
  return FKSJET_OK;
}

static fksjet_status read_kind(const fks_reader *reader, const fks_yaml *node, fks_entries *entries) {
  entries->constituents = fks_yaml_get(node, "each_constituent");
  if (!fks_yaml_get(node, "each_pair")) {
    FKS_TRY(fks_forbid(reader, node, "of", "says whose pairs each_pair takes"));
    return fks_forbid(reader, node, "self", "says whether each_pair pairs a jet or parton with itself too");
  }
  int pairs = FKS_PAIRS_OF_JETS;
  FKS_TRY(fks_read_choice(reader, fks_yaml_get(node, "of"), fks_pair_names, &pairs));
  entries->pairs = (fks_pair_kind)pairs;
  return fks_read_switch(reader, fks_yaml_get(node, "self"), fks_boolean_names, &entries->self_pairs);
}

static fks_scope scope_of_entry(const fks_yaml *node, const fks_entries *entries) {
  bool in_jet =
      fks_yaml_get(node, "each_jet") || entries->constituents || entries->pairs == FKS_PAIRS_OF_CONSTITUENTS;
  return FKS_SCOPE_KEPT_JETS | (in_jet ? FKS_SCOPE_ONE_JET : 0) | (entries->pairs ? FKS_SCOPE_PAIR : 0) |
         (entries->constituents ? FKS_SCOPE_CONSTITUENT : 0);
}

static fksjet_status read_weight(fks_reader *reader, const fks_yaml *node, fks_scope scope,
                                 fks_entries *entries) {
  FKS_TRY(fks_read_formula(reader, fks_yaml_get(node, "weight"), scope, &entries->weight));
  const fks_expression *weight = &entries->weight;
  if (entries->constituents ? fks_is_linear_in(weight, FKS_OF_CONSTITUENT)
                            : entries->pairs <= FKS_PAIRS_OF_JETS ||
                                  (fks_is_linear_in(weight, FKS_OF_A) && fks_is_linear_in(weight, FKS_OF_B)))
    return FKSJET_OK;
  return fks_refuse(
      reader, weight->n_nodes ? fks_yaml_get(node, "weight") : node,
      "not infrared safe: %s; give a weight that is linear in each parton's momentum, as in weight: %s",
      weight->n_nodes ? "a collinear splitting would change this" : "a count of partons has no limit",
      entries->constituents                    ? "pt_c / pt"
      : entries->pairs == FKS_PAIRS_OF_PARTONS ? "e_a * e_b / sqrt_s^2"
                                               : "pt_a * pt_b / pt^2");
}

static bool counts_jets(const fks_expression *observable) {
  if (observable->nodes[observable->n_nodes - 1].operation == FKS_OP_COUNT_JETS)
    return true;
  bool found = false;
  for (const fks_node *node = observable->nodes; node < observable->nodes + observable->n_nodes; node++) {
    if (node->operation == FKS_OP_VARIABLE && node->variable.kind != FKS_VAR_NJETS)
      return false;
    found |= node->operation == FKS_OP_VARIABLE;
  }
  return found;
}

static fksjet_status read_bins(fks_reader *reader, const fks_yaml *node, const fks_expression *first,
                               fks_histogram_card *h) {
  h->n_bins = 1;
  if (first->n_nodes) {
    const fks_yaml *edges;
    FKS_TRY(
        fks_require(reader, node, "edges", "the bins' edges, as [10, 20, 50] or {from, to, bins}", &edges));
    FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "smearing"), FKS_RANGE('[', 0, 1, ']', FKS_FRACTION),
                            &h->smearing));
    if (h->smearing > 0 && counts_jets(first))
      return fks_refuse(reader, fks_yaml_get(node, "smearing"), "a number of jets has no spread to smear");
    return fks_read_axis_edges(reader, edges, h);
  }
  FKS_TRY(fks_forbid(reader, node, "edges", "there is nothing to bin; give value or each_jet"));
  FKS_TRY(fks_forbid(reader, node, "smearing", "there are no bins to smear; give value or each_jet"));
  if (reader->card->n_bins == FKS_MAX_BINS)
    return fks_refuse(reader, node, "the histograms have more than the limit of %d bins in all",
                      FKS_MAX_BINS);
  return FKSJET_OK;
}

fksjet_status fks_read_observable(fks_reader *reader, const fks_yaml *node, fks_histogram_card *h) {
  const fks_yaml *observable, *scale = fks_yaml_get(node, "scale");
  FKS_TRY(find_observable(reader, node, &observable));
  FKS_TRY(read_kind(reader, node, &h->entries));
  fks_scope scope = scope_of_entry(node, &h->entries);
  fks_expression *first = fks_yaml_get(node, "each_jet") ? &h->each_jet : &h->value;
  FKS_TRY(fks_read_axis_formulas(reader, observable, scope, first, h));
  if (scope == FKS_SCOPE_KEPT_JETS)
    FKS_TRY(fks_forbid(reader, node, "where", "chooses among the jets of each_jet; for events, use cut"));
  FKS_TRY(fks_read_condition(reader, fks_yaml_get(node, "where"), scope, &h->where));
  FKS_TRY(fks_read_histogram_cut(reader, fks_yaml_get(node, "cut"), &h->cut));
  FKS_TRY(read_weight(reader, node, scope, &h->entries));
  if (scale) {
    h->scale = reader->card->scale;
    FKS_TRY(fks_read_scales(reader, scale, scope, &h->scale));
  }
  return read_bins(reader, node, first, h);
}

void fks_put_entries(fks_mapping m, const fks_entries *entries) {
  if (entries->pairs) {
    fks_put_string(m, "of", fks_name_of(fks_pair_names, entries->pairs));
    fks_put(m, "self", json_boolean(entries->self_pairs));
  }
  fks_put_expression(m, "weight", &entries->weight);
}
