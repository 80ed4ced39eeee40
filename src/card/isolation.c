#include "card/mapping.h"
#include "card/parser.h"
#include "card/sections.h"

static const fks_range radii = {'(', 0, M_PI / 2, ']', FKS_PURE};

static bool is_not_own_pt(fks_variable variable) {
  return variable.kind != FKS_VAR_PT || fks_scope_of(variable) != FKS_SCOPE_ONE_JET;
}

static fksjet_status read_fixed_cone(fks_reader *reader, const fks_yaml *node,
                                     fks_isolation_card *isolation) {
  const fks_yaml *r, *et_max;
  FKS_TRY(fks_check_keys(reader, node, fks_fixed_cone_keys));
  FKS_TRY(fks_require(reader, node, "r", "the fixed cone's radius, such as 0.4", &r));
  FKS_TRY(fks_require(reader, node, "et_max", "the most ET in the cone, such as 0.0042 * pt + 4.8", &et_max));
  FKS_TRY(fks_read_number(reader, r, radii, &isolation->fixed_r));
  FKS_TRY(fks_read_formula(reader, et_max, FKS_SCOPE_ALL, &isolation->et_max));
  const fks_expression *limit = &isolation->et_max;
  if (fks_has_variable(limit, is_not_own_pt) || fks_scopes_in(limit) & ~FKS_SCOPE_ONE_JET)
    return fks_refuse(reader, et_max, "its only variable is pt, which here is the photon's");
  const fks_node *result = &limit->nodes[limit->n_nodes - 1];
  if (result->operation == FKS_OP_NUMBER && result->number <= 0)
    return fks_refuse(reader, et_max,
                      "must be above 0: a cone that admits no soft gluon is not infrared safe");
  return FKSJET_OK;
}

static fksjet_status read_cones(fks_reader *reader, const fks_yaml *node, fks_isolation_card *isolation) {
  const fks_yaml *r, *epsilon, *fixed;
  FKS_TRY(fks_check_keys(reader, node, fks_isolation_keys));
  FKS_TRY(fks_place_of(reader, node, &isolation->place));
  FKS_TRY(
      fks_require(reader, node, "r",
                  "the smooth cone's radius, such as 0.4, or 0.1 inside a fixed cone, which alone would need "
                  "fragmentation functions",
                  &r));
  FKS_TRY(fks_require(reader, node, "epsilon",
                      "the share of the photon's pt that the cone admits, such as 0.1", &epsilon));
  isolation->n = 1;
  FKS_TRY(fks_read_number(reader, r, radii, &isolation->r));
  FKS_TRY(fks_read_number(reader, epsilon, FKS_POSITIVE(FKS_FRACTION), &isolation->epsilon));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "n"), FKS_RANGE('[', 0.1, 10, ']', FKS_PURE),
                          &isolation->n));
  fixed = fks_yaml_get(node, "fixed");
  return fixed ? read_fixed_cone(reader, fixed, isolation) : FKSJET_OK;
}

static bool makes_photons(const fks_process_card *process) {
  return fks_count_photons(process->bosons) > 0;
}

fksjet_status fks_read_isolation_section(fks_reader *reader, const fks_yaml *node) {
  fks_card *card = reader->card;
  bool needed = fks_any_process(card, makes_photons), given = node->kind != FKS_YAML_NULL;
  if (needed && !given)
    return fks_refuse(
        reader, node,
        "missing; without it a photon's cross section diverges where a quark is collinear to it, as "
        "there are no fragmentation functions here; give, say, {r: 0.4, epsilon: 0.1, n: 1}");
  if (given && !needed && !makes_photons(&card->process))
    return fks_refuse(reader, node, "there is no photon to isolate; give process.bosons: [photon]");
  return given ? read_cones(reader, node, &card->isolation) : FKSJET_OK;
}

void fks_put_isolation(fks_mapping parent, const fks_isolation_card *isolation) {
  if (isolation->r == 0)
    return;
  fks_mapping m = fks_put_mapping(parent, "isolation");
  fks_put_number(m, "r", isolation->r);
  fks_put_number(m, "epsilon", isolation->epsilon);
  fks_put_number(m, "n", isolation->n);
  if (isolation->fixed_r == 0)
    return;
  fks_mapping fixed = fks_put_mapping(m, "fixed");
  fks_put_number(fixed, "r", isolation->fixed_r);
  fks_put_expression(fixed, "et_max", &isolation->et_max);
}
