#include <string.h>

#include "base/words.h"
#include "card/mapping.h"
#include "card/parser.h"
#include "card/sections.h"
#include "card/shape_rules.h"

static const fks_jet_card defaults = {.r_sep = 2, .overlap = 0.75};

static fksjet_status read_radius(const fks_reader *reader, const fks_yaml *node, fks_jet_card *jets) {
  const fks_yaml *value;
  FKS_TRY(fks_forbid(reader, node, "y_cut",
                     "only durham, jade and ee_cambridge have a y_cut; this algorithm has a radius r"));
  FKS_TRY(fks_require(reader, node, "r", "the jets' radius", &value));
  FKS_TRY(fks_read_number(reader, value, FKS_POSITIVE(FKS_PURE), &jets->r));
  if (jets->algorithm != FKS_JETS_EXCLUSIVE_KT)
    return FKSJET_OK;
  FKS_TRY(fks_require(reader, node, "d_cut", "the distance at which the clustering stops, in GeV^2", &value));
  return fks_read_number(reader, value, FKS_POSITIVE(FKS_ENERGY2), &jets->d_cut);
}

static fksjet_status read_resolution(const fks_reader *reader, const fks_yaml *node, fks_jet_card *jets) {
  const char *name = fks_name_of(fks_algorithm_names, jets->algorithm);
  if (jets->algorithm != FKS_JETS_EXCLUSIVE_KT)
    FKS_TRY(fks_forbid(reader, node, "d_cut", "only the algorithm exclusive_kt has a d_cut"));
  if (fks_geometry_of(jets) == FKS_IN_ANGLE && reader->card->collision != FKS_COLLISION_ANNIHILATION)
    return fks_refuse(
        reader, fks_yaml_get(node, "algorithm"),
        "%s has no distance to the beams, so it serves only in annihilation; use kt with a radius", name);
  if (fks_geometry_of(jets) != FKS_IN_RAPIDITY_AND_AZIMUTH && jets->et_recombination)
    return fks_refuse(reader, fks_yaml_get(node, "recombination"), "%s jets add four-vectors: use e", name);
  if (fks_geometry_of(jets) != FKS_IN_ANGLE)
    return read_radius(reader, node, jets);
  const fks_yaml *value;
  FKS_TRY(fks_forbid(reader, node, "r", "durham, jade and ee_cambridge have no radius; they take y_cut"));
  FKS_TRY(fks_require(reader, node, "y_cut", "the jets' resolution", &value));
  return fks_read_number(reader, value, FKS_RANGE('(', 0, 1, ']', FKS_FRACTION), &jets->y_cut);
}

const fks_name fks_frame_names[] = {{"lab", false}, {"breit", true}, {"laboratory", false}, {0}};

static fksjet_status read_frame(const fks_reader *reader, const fks_yaml *node, fks_jet_card *jets) {
  const fks_yaml *frame = fks_yaml_get(node, "frame");
  bool centauro = jets->algorithm == FKS_JETS_CENTAURO;
  if (centauro && reader->card->collision != FKS_COLLISION_DIS)
    return fks_refuse(reader, fks_yaml_get(node, "algorithm"),
                      "centauro clusters in the Breit frame, which exists only in DIS");
  jets->breit_frame = centauro;
  FKS_TRY(fks_read_switch(reader, frame, fks_frame_names, &jets->breit_frame));
  if (jets->breit_frame && reader->card->collision != FKS_COLLISION_DIS)
    return fks_refuse(reader, frame, "the Breit frame exists only in DIS");
  if (centauro && !jets->breit_frame)
    return fks_refuse(reader, frame,
                      "centauro clusters in the Breit frame; cut on pt_lab and eta_lab instead");
  return FKSJET_OK;
}

static fksjet_status read_cone_options(const fks_reader *reader, const fks_yaml *node, fks_jet_card *jets) {
  if (jets->algorithm != FKS_JETS_CONE)
    FKS_TRY(fks_forbid(reader, node, "r_sep", "only the algorithm cone has an r_sep"));
  if (jets->algorithm != FKS_JETS_SISCONE)
    FKS_TRY(fks_forbid(reader, node, "overlap", "only the algorithm siscone has an overlap"));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "r_sep"), FKS_RANGE('(', 0, 2, ']', FKS_PURE),
                          &jets->r_sep));
  return fks_read_number(reader, fks_yaml_get(node, "overlap"), FKS_RANGE('(', 0, 1, ')', FKS_FRACTION),
                         &jets->overlap);
}

const fks_name fks_wta_names[] = {{"cambridge", false}, {"antikt", true}, {0}};
const fks_name fks_grooming_names[] = {{"all", false}, {"groomed", true}, {0}};

static fksjet_status read_soft_drop(const fks_reader *reader, const fks_yaml *node, fks_jet_card *jets) {
  const fks_yaml *z_cut, *beta;
  if (!node)
    return FKSJET_OK;
  FKS_TRY(fks_check_keys(reader, node, fks_soft_drop_keys));
  FKS_TRY(fks_read_switch(reader, fks_yaml_get(node, "constituents"), fks_grooming_names,
                          &jets->soft_drop.grooms_constituents));
  FKS_TRY(
      fks_require(reader, node, "z_cut", "the least share of pT that a branch needs, such as 0.1", &z_cut));
  FKS_TRY(fks_require(reader, node, "beta", "the power of the angle, such as 0", &beta));
  FKS_TRY(fks_read_number(reader, z_cut, FKS_RANGE('(', 0, 1, ']', FKS_FRACTION), &jets->soft_drop.z_cut));
  FKS_TRY(fks_read_number(reader, beta, FKS_FINITE(FKS_PURE), &jets->soft_drop.beta));
  if (jets->soft_drop.z_cut >= 0.5 && jets->soft_drop.beta <= 0)
    return fks_refuse(reader, z_cut,
                      "the softer branch has at most half of the pT, so that with this beta every jet would "
                      "be groomed down to one parton");
  return FKSJET_OK;
}

static fksjet_status read_selection(fks_reader *reader, const fks_yaml *node, fks_jet_card *jets) {
  FKS_TRY(fks_read_condition(reader, fks_yaml_get(node, "keep"), FKS_SCOPE_ONE_JET, &jets->keep));
  FKS_TRY(fks_read_formula(reader, fks_yaml_get(node, "rank"), FKS_SCOPE_ONE_JET, &jets->rank));
  if (jets->rank.n_nodes && !fks_scopes_in(&jets->rank))
    return fks_refuse(
        reader, fks_yaml_get(node, "rank"),
        "this is the same for all jets; give what to rank them by, largest first, such as et or -abs(y)");
  FKS_TRY(fks_require_soft_drop(reader, jets, &jets->keep));
  return fks_require_soft_drop(reader, jets, &jets->rank);
}

const fks_name fks_recombination_names[] = {
    {"e", false}, {"et", true}, {"e_scheme", false}, {"et_scheme", true}, {0}};

static fksjet_status read_definition(fks_reader *reader, const fks_yaml *node, fks_jet_card *jets) {
  *jets = defaults;
  jets->name = node->key;
  FKS_TRY(fks_check_keys(reader, node, fks_jet_keys));
  FKS_TRY(fks_place_of(reader, node, &jets->place));
  const fks_yaml *name;
  int algorithm = 0;
  FKS_TRY(fks_require(
      reader, node, "algorithm",
      "kt, antikt, cambridge, cone, siscone, durham, jade, ee_cambridge, exclusive_kt or centauro", &name));
  FKS_TRY(fks_read_choice(reader, name, fks_algorithm_names, &algorithm));
  jets->algorithm = (fks_jet_algorithm)algorithm;
  FKS_TRY(fks_read_switch(reader, fks_yaml_get(node, "recombination"), fks_recombination_names,
                          &jets->et_recombination));
  FKS_TRY(read_frame(reader, node, jets));
  FKS_TRY(read_resolution(reader, node, jets));
  FKS_TRY(read_cone_options(reader, node, jets));
  FKS_TRY(read_soft_drop(reader, fks_yaml_get(node, "soft_drop"), jets));
  FKS_TRY(fks_read_switch(reader, fks_yaml_get(node, "wta"), fks_wta_names, &jets->wta_by_antikt));
  return read_selection(reader, node, jets);
}

fksjet_status fks_read_jets_section(fks_reader *reader, const fks_yaml *node) {
  fks_card *card = reader->card;
  FKS_TRY(fks_check_names(reader, node, FKS_MAX_JET_DEFINITIONS));
  const fks_yaml *unnamed = fks_yaml_get(node, "algorithm");
  if (unnamed && unnamed->kind == FKS_YAML_SCALAR)
    return fks_refuse(reader, unnamed, "a jet definition needs a name: jets: {NAME: {algorithm: ...}}");
  fks_jet_card *jets = fks_new(&card->arena, fks_jet_card, node->n_children);
  if (!jets)
    return fks_out_of_memory(reader->error);
  card->jets = jets;
  for (const fks_yaml *child = node->first; child; child = child->next)
    FKS_TRY(read_definition(reader, child, &jets[card->n_jets++]));
  return FKSJET_OK;
}

fksjet_status fks_read_jets_name(const fks_reader *reader, const fks_yaml *node, int *index) {
  const fks_card *card = reader->card;
  FKS_TRY(fks_check_scalar(reader, node, "the name of a jet definition"));
  for (*index = 0; *index < card->n_jets; ++*index)
    if (strcmp(card->jets[*index].name, node->text) == 0)
      return FKSJET_OK;
  fks_suggestion suggestion = {.word = node->text};
  fks_phrase all = {0};
  for (int i = 0; i < card->n_jets; i++) {
    fks_suggest(&suggestion, card->jets[i].name);
    fks_phrase_add(&all, "%s%s", i ? ", " : "", card->jets[i].name);
  }
  if (suggestion.nearest)
    return fks_refuse(reader, node, "no jet definition is named '%.80s'; did you mean '%s'?", node->text,
                      suggestion.nearest);
  return fks_refuse(reader, node, "no jet definition is named '%.80s'; the card has %s", node->text,
                    card->n_jets ? all.text : "none");
}

void fks_put_jets(fks_mapping m, const fks_jet_card *jets) {
  fks_put_string(m, "algorithm", fks_name_of(fks_algorithm_names, jets->algorithm));
  fks_put_positive(m, "r", jets->r);
  fks_put_positive(m, "y_cut", jets->y_cut);
  fks_put_positive(m, "d_cut", jets->d_cut);
  if (jets->algorithm == FKS_JETS_CONE)
    fks_put_number(m, "r_sep", jets->r_sep);
  if (jets->algorithm == FKS_JETS_SISCONE)
    fks_put_number(m, "overlap", jets->overlap);
  fks_put_string(m, "recombination", jets->et_recombination ? "et" : "e");
  fks_put_string(m, "frame", jets->breit_frame ? "breit" : "lab");
  fks_put_expression(m, "keep", &jets->keep);
  fks_put_expression(m, "rank", &jets->rank);
  if (jets->wta_by_antikt)
    fks_put_string(m, "wta", fks_name_of(fks_wta_names, true));
  if (jets->soft_drop.z_cut > 0) {
    fks_mapping soft_drop = fks_put_mapping(m, "soft_drop");
    fks_put_number(soft_drop, "z_cut", jets->soft_drop.z_cut);
    fks_put_number(soft_drop, "beta", jets->soft_drop.beta);
    fks_put_string(soft_drop, "constituents",
                   fks_name_of(fks_grooming_names, jets->soft_drop.grooms_constituents));
  }
}
