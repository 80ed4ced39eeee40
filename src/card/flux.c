#include "card/diffraction.h"
#include "card/nuclei.h"
#include "card/sections.h"

static fksjet_status read_lepton_flux(const fks_reader *reader, const fks_yaml *node, fks_flux *flux) {
  const fks_yaml *limit;
  FKS_TRY(fks_get_either(reader, node, "q2_max", "theta_max", &limit));
  if (limit && limit == fks_yaml_get(node, "theta_max")) {
    flux->kind = FKS_FLUX_WW_ANGLE;
    return fks_read_number(reader, limit, FKS_RANGE('(', 0, M_PI, ')', FKS_ANGLE), &flux->theta_max);
  }
  FKS_TRY(
      fks_require(reader, node, "q2_max", "the photon's largest virtuality in GeV^2, or theta_max", &limit));
  return fks_read_number(reader, limit, FKS_POSITIVE(FKS_ENERGY2), &flux->q2_max);
}

/* What the flux leaves out is the beam's. b_min stays 0 unless it is given. */
static fksjet_status read_nuclear_flux(const fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  fks_nucleus nucleus = beam->nucleus;
  fks_flux *flux = &beam->flux;
  const fks_yaml *charge, *b_min = fks_yaml_get(node, "b_min"), *radius = fks_yaml_get(node, "radius");
  FKS_TRY(fks_get_either(reader, node, "z", "charge", &charge));
  if (!charge && !nucleus.z)
    FKS_TRY(fks_require(reader, node, "z", "the nucleus's charge", &charge));
  flux->charge = nucleus.z;
  FKS_TRY(fks_read_number(reader, charge, FKS_POSITIVE(FKS_PURE), &flux->charge));
  double mass_number = flux->charge == nucleus.z ? nucleus.a : 0;
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "a"),
                          FKS_RANGE('[', flux->charge, INFINITY, ')', FKS_PURE), &mass_number));
  flux->radius = fks_nuclear_radius(mass_number);
  FKS_TRY(fks_read_number(reader, radius, FKS_POSITIVE(FKS_LENGTH), &flux->radius));
  FKS_TRY(fks_read_nuclear_model(reader, node, beam));
  if (flux->radius == 0)
    FKS_TRY(fks_require(reader, node, "b_min", "the smallest impact parameter in fm, or the mass number a",
                        &b_min));
  return fks_read_number(reader, b_min, FKS_POSITIVE(FKS_LENGTH), &flux->b_min);
}

/* Why the beam cannot have the flux, or NULL if it can. */
static const char *mismatch(const fks_beam_card *beam) {
  fks_flux_kind kind = beam->flux.kind;
  if (kind == FKS_FLUX_WW && beam->kind != FKS_BEAM_LEPTON)
    return "the flux ww is that of e-, e+, mu- or mu+";
  if (kind == FKS_FLUX_PROTON && (beam->kind != FKS_BEAM_HADRON || !beam->pdg))
    return "the flux proton is that of p or pbar";
  if (kind == FKS_FLUX_NUCLEUS && beam->kind != FKS_BEAM_HADRON)
    return "the flux nucleus is that of a nucleus or a hadron";
  if (kind == FKS_FLUX_POMERON && !beam->nucleus.a)
    return "the flux pomeron is that of a nucleon or a nucleus";
  return NULL;
}

static fksjet_status read_parameters(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  fks_flux *flux = &beam->flux;
  switch (flux->kind) {
  case FKS_FLUX_WW:
    return read_lepton_flux(reader, node, flux);
  case FKS_FLUX_NUCLEUS:
    return read_nuclear_flux(reader, node, beam);
  case FKS_FLUX_TABLE:
    return fks_read_flux_table(reader, node, flux);
  default:
    return FKSJET_OK;
  }
}

fksjet_status fks_read_flux(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  FKS_TRY(fks_check_keys(reader, node, fks_flux_keys));
  fks_flux *flux = &beam->flux;
  const fks_yaml *type, *y = fks_yaml_get(node, "y");
  int kind = FKS_FLUX_NONE;
  FKS_TRY(fks_require(reader, node, "type", "ww, proton, nucleus, table or pomeron", &type));
  FKS_TRY(fks_read_choice(reader, type, fks_flux_names, &kind));
  flux->kind = (fks_flux_kind)kind;
  if (mismatch(beam))
    return fks_refuse(reader, type, "%s, and this beam is '%.80s'", mismatch(beam), beam->particle);
  FKS_TRY(fks_check_keys_of_kind(reader, node, fks_flux_keys, kind));
  if (flux->kind == FKS_FLUX_POMERON)
    return fks_read_pomeron_flux(reader, node, beam);
  FKS_TRY(read_parameters(reader, node, beam));
  double first = flux->y_min, last = flux->y_max;
  FKS_TRY(fks_read_interval(reader, y, FKS_RANGE('[', 0, 1, ']', FKS_FRACTION), &flux->y_min, &flux->y_max));
  if (y && (flux->y_min < first || flux->y_max > last))
    return fks_refuse(reader, y, "reaches beyond the table, which goes from %g to %g", first, last);
  return FKSJET_OK;
}
