#include "card/boson_variables.h"
#include "card/parser.h"
#include "card/sections.h"

static fksjet_status read_one(fks_reader *reader, const fks_yaml *node, fks_scope scope, fks_expression *mu) {
  if (!node)
    return FKSJET_OK;
  FKS_TRY(fks_read_formula(reader, node, scope, mu));
  const fks_node *result = &mu->nodes[mu->n_nodes - 1];
  if (result->operation == FKS_OP_NUMBER && result->number <= 0)
    return fks_refuse(reader, node, "a scale must be above 0, not %.80s", node->text);
  return FKSJET_OK;
}

fksjet_status fks_read_scales(fks_reader *reader, const fks_yaml *node, fks_scope scope,
                              fks_scale_card *scale) {
  if (node->kind != FKS_YAML_MAPPING) {
    FKS_TRY(read_one(reader, node, scope, &scale->mu_r));
    scale->mu_f = scale->mu_r;
    return FKSJET_OK;
  }
  FKS_TRY(fks_check_keys(reader, node, fks_scale_keys));
  FKS_TRY(read_one(reader, fks_yaml_get(node, "mu_r"), scope, &scale->mu_r));
  return read_one(reader, fks_yaml_get(node, "mu_f"), scope, &scale->mu_f);
}

fksjet_status fks_read_scale_section(fks_reader *reader, const fks_yaml *node) {
  static const char *const natural[] = {[FKS_COLLISION_PARTONS] = "ht / 2",
                                        [FKS_COLLISION_DIS] = "sqrt(q2)",
                                        [FKS_COLLISION_ANNIHILATION] = "sqrt_s"};
  fks_card *card = reader->card;
  fks_yaml fallback = *node;
  fallback.kind = FKS_YAML_SCALAR;
  fallback.text = card->collision == FKS_COLLISION_PARTONS && fks_names_bosons(card)
                      ? FKS_DEFAULT_BOSON_SCALE
                      : natural[card->collision];
  FKS_TRY(fks_read_scales(reader, &fallback, FKS_SCOPE_EVENT, &card->scale));
  return node->kind == FKS_YAML_NULL ? FKSJET_OK
                                     : fks_read_scales(reader, node, FKS_SCOPE_EVENT, &card->scale);
}
