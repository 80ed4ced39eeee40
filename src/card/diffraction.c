#include "card/diffraction.h"

/* H1's fit B of 2006, hep-ex/0606004. */
static const fks_regge h1_pomeron = {.intercept = 1.111, .alpha_prime = 0.06, .slope = 5.5, .norm = 1};
static const fks_regge h1_reggeon = {.intercept = 0.5, .alpha_prime = 0.3, .slope = 1.6, .norm = 1.398e-3};

static fksjet_status read_trajectory(const fks_reader *reader, const fks_yaml *node, fks_regge *regge) {
  regge->assumed = !fks_yaml_get(node, "intercept");
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "intercept"), FKS_RANGE('[', -1, 2, ']', FKS_PURE),
                          &regge->intercept));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "alpha_prime"), FKS_RANGE('[', 0, 2, ']', FKS_PURE),
                          &regge->alpha_prime));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "slope"), FKS_RANGE('[', 0.01, 1e4, ']', FKS_PURE),
                          &regge->slope));
  return fks_read_number(reader, fks_yaml_get(node, "norm"), FKS_POSITIVE(FKS_PURE), &regge->norm);
}

static fksjet_status read_ranges(const fks_reader *reader, const fks_yaml *node, fks_flux *flux) {
  const fks_yaml *x, *t;
  FKS_TRY(fks_get_either(reader, node, "x_pom", "y", &x));
  if (!x)
    FKS_TRY(fks_require(reader, node, "x_pom",
                        "the range of the momentum that the hadron loses, as [0, 0.03]", &x));
  FKS_TRY(fks_read_interval(reader, x, FKS_RANGE('[', 0, 1, ']', FKS_FRACTION), &flux->y_min, &flux->y_max));
  FKS_TRY(fks_require(reader, node, "t", "the range of t in GeV^2, which is negative, as [-1, 0]", &t));
  fks_regge *regge = &flux->regge;
  FKS_TRY(
      fks_read_interval(reader, t, FKS_RANGE('[', -1e4, 0, ']', FKS_ENERGY2), &regge->t_min, &regge->t_max));
  double nearest = -pow(FKS_PROTON_MASS * flux->y_min, 2) / (1 - flux->y_min);
  if (regge->t_min >= nearest)
    return fks_refuse(reader, t, "out of reach: t stays below %g GeV^2 with x_pom >= %g", nearest,
                      flux->y_min);
  return FKSJET_OK;
}

fksjet_status fks_read_pomeron_flux(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  if (beam->nucleus.a > 1 && !(fks_yaml_get(node, "slope") && fks_yaml_get(node, "norm")))
    return fks_refuse(
        reader, node,
        "the defaults are a proton's; coherent diffraction on a nucleus needs its own slope and norm");
  beam->flux.regge = h1_pomeron;
  beam->flux.regge.common_norm = 1;
  FKS_TRY(read_ranges(reader, node, &beam->flux));
  return read_trajectory(reader, node, &beam->flux.regge);
}

/* It is the pomeron's beam with another set and trajectory. */
static fksjet_status read_reggeon(fks_reader *reader, const fks_yaml *node, const fks_beam_card *pomeron) {
  FKS_TRY(fks_check_keys(reader, node, fks_reggeon_keys));
  if (pomeron->nucleus.a > 1 && !fks_yaml_get(node, "slope"))
    return fks_refuse(reader, node, "the defaults are a proton's; a nucleus needs its own slope");
  fks_beam_card *beam = &reader->card->beams[FKS_REGGEON];
  *beam = *pomeron;
  const fks_yaml *pdf;
  FKS_TRY(
      fks_require(reader, node, "pdf", "the reggeon's set, such as the bundled Owens_pion_evolved", &pdf));
  FKS_TRY(fks_place_of(reader, pdf, &beam->pdf_place));
  FKS_TRY(fks_read_string(reader, pdf, &beam->pdf));
  if (!*beam->pdf)
    return fks_refuse(reader, pdf, "empty; give NAME, NAME/member or an LHAPDF number");
  beam->flux.regge = h1_reggeon;
  beam->flux.regge.common_norm = pomeron->flux.regge.norm;
  beam->flux.regge.t_min = pomeron->flux.regge.t_min;
  beam->flux.regge.t_max = pomeron->flux.regge.t_max;
  return read_trajectory(reader, node, &beam->flux.regge);
}

fksjet_status fks_complete_diffraction(fks_reader *reader, const fks_yaml *beams) {
  const fks_card *card = reader->card;
  int side = fks_pomeron_side(card);
  if (side < 0)
    return FKSJET_OK;
  if (card->beams[!side].flux.kind == FKS_FLUX_POMERON)
    return fks_refuse(reader, beams->last,
                      "only one beam can have a pomeron's flux; the exchange of two pomerons is not covered");
  const fks_yaml *reggeon = fks_yaml_get(fks_yaml_get(side ? beams->last : beams->first, "flux"), "reggeon");
  return reggeon ? read_reggeon(reader, reggeon, &card->beams[side]) : FKSJET_OK;
}

static void put_trajectory(fks_mapping m, const fks_regge *regge) {
  fks_put_number(m, "intercept", regge->intercept);
  fks_put_number(m, "alpha_prime", regge->alpha_prime);
  fks_put_number(m, "slope", regge->slope);
  fks_put_number(m, "norm", regge->norm);
}

void fks_put_pomeron_flux(fks_mapping m, const fks_card *card, const fks_flux *flux) {
  fks_put_range(m, "x_pom", flux->y_min, flux->y_max);
  fks_put_range(m, "t", flux->regge.t_min, flux->regge.t_max);
  put_trajectory(m, &flux->regge);
  const fks_beam_card *reggeon = &card->beams[FKS_REGGEON];
  if (!reggeon->pdf)
    return;
  fks_mapping second = fks_put_mapping(m, "reggeon");
  fks_put_string(second, "pdf", reggeon->pdf);
  put_trajectory(second, &reggeon->flux.regge);
}

static bool has_photon(const fks_card *card) {
  return card->beams[0].kind == FKS_BEAM_PHOTON || card->beams[1].kind == FKS_BEAM_PHOTON;
}

fksjet_status fks_read_gap_survival(const fks_reader *reader, const fks_yaml *node,
                                    fks_process_card *process) {
  const fks_range chance = FKS_RANGE('(', 0, 1, ']', FKS_FRACTION);
  if (fks_pomeron_side(reader->card) < 0)
    return node ? fks_refuse(reader, node, "only a beam with a pomeron's flux leaves a gap") : FKSJET_OK;
  process->gap.pointlike = process->gap.hadronic = 1;
  process->gap.stated = node;
  if (!node || node->kind != FKS_YAML_MAPPING) {
    FKS_TRY(fks_read_number(reader, node, chance, &process->gap.hadronic));
    process->gap.pointlike = process->gap.hadronic;
    return FKSJET_OK;
  }
  if (!has_photon(reader->card))
    return fks_refuse(reader, node, "only a photon beam has components; give one number");
  FKS_TRY(fks_check_keys(reader, node, fks_gap_keys));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "pointlike"), chance, &process->gap.pointlike));
  return fks_read_number(reader, fks_yaml_get(node, "hadronic"), chance, &process->gap.hadronic);
}

void fks_put_gap_survival(fks_mapping m, const fks_card *card, const fks_process_card *process) {
  if (fks_pomeron_side(card) < 0)
    return;
  if (!has_photon(card)) {
    fks_put_number(m, "gap_survival", process->gap.hadronic);
    return;
  }
  fks_mapping components = fks_put_mapping(m, "gap_survival");
  fks_put_number(components, "pointlike", process->gap.pointlike);
  fks_put_number(components, "hadronic", process->gap.hadronic);
}

double fks_gap_survival_of(const fks_process_card *process, const fks_component *component) {
  double chance =
      component->pointlike[0] || component->pointlike[1] ? process->gap.pointlike : process->gap.hadronic;
  return chance > 0 ? chance : 1;
}
