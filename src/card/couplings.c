#include "base/particles.h"
#include "base/words.h"
#include "card/sections.h"

static const fks_couplings_card defaults = {.alpha_s_kind = FKS_ALPHA_S_PDF,
                                            .alpha_em = 1 / 137.035999,
                                            .flavours = 5,
                                            .z_mass = 91.1876,
                                            .z_width = 2.4952,
                                            .sin2_theta_w = 0.23122};

static const fks_range below_one = {'(', 0, 1, ')', FKS_PURE};

static fksjet_status read_running(const fks_reader *reader, const fks_yaml *node, fks_couplings_card *c) {
  FKS_TRY(fks_check_keys(reader, node, fks_running_keys));
  const fks_yaml *value;
  FKS_TRY(fks_get_either(reader, node, "mz", "lambda5", &value));
  if (!value)
    FKS_TRY(fks_require(reader, node, "mz", "alpha_s at the Z mass, or lambda5", &value));
  bool mz = value == fks_yaml_get(node, "mz");
  c->alpha_s_kind = mz ? FKS_ALPHA_S_MZ : FKS_ALPHA_S_LAMBDA5;
  FKS_TRY(fks_read_int(reader, fks_yaml_get(node, "loops"), 1, mz ? 5 : 4, &c->alpha_s_loops));
  return fks_read_number(reader, value, mz ? below_one : FKS_RANGE('(', 0, 1, ']', FKS_ENERGY),
                         &c->alpha_s_parameter);
}

static fksjet_status read_alpha_s(const fks_reader *reader, const fks_yaml *node, fks_couplings_card *c) {
  if (node->kind == FKS_YAML_MAPPING)
    return read_running(reader, node, c);
  if (node->kind != FKS_YAML_NULL && !(node->text && fks_same_word(node->text, "pdf"))) {
    c->alpha_s_kind = FKS_ALPHA_S_FIXED;
    return fks_read_number(reader, node, below_one, &c->alpha_s_parameter);
  }
  if (reader->card->beams[0].pdf || reader->card->beams[1].pdf)
    return FKSJET_OK;
  return fks_refuse(reader, node,
                    "no beam has a PDF to take it from; give a fixed number, {mz: 0.118} or {lambda5: ...}");
}

fksjet_status fks_read_couplings_section(fks_reader *reader, const fks_yaml *node) {
  fks_couplings_card *c = &reader->card->couplings;
  *c = defaults;
  FKS_TRY(fks_check_keys(reader, node, fks_couplings_keys));
  FKS_TRY(fks_place_of(reader, node, &c->place));
  fks_yaml alpha_s = fks_yaml_entry(node, "alpha_s");
  FKS_TRY(read_alpha_s(reader, &alpha_s, c));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "alpha_em"), below_one, &c->alpha_em));
  const fks_yaml *flavours;
  FKS_TRY(fks_get_either(reader, node, "flavours", "flavors", &flavours));
  FKS_TRY(fks_read_int(reader, flavours, 1, FKS_MAX_FLAVOURS, &c->flavours));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "z_mass"), FKS_POSITIVE(FKS_ENERGY), &c->z_mass));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "z_width"), FKS_RANGE('[', 0, INFINITY, ')', FKS_ENERGY),
                          &c->z_width));
  FKS_TRY(fks_read_weak_couplings(reader, node, c));
  return fks_read_number(reader, fks_yaml_get(node, "sin2_theta_w"), below_one, &c->sin2_theta_w);
}

void fks_settle_running(fks_card *card) {
  if (!card->couplings.alpha_s_loops)
    card->couplings.alpha_s_loops = card->order == FKS_NNLO ? 3 : 2;
}
