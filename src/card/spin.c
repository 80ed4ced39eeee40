#include "card/spin.h"

#include "card/derived.h"

enum { FIRST = 1, SECOND = 2, DOUBLE = FIRST | SECOND };

const fks_name fks_spin_names[] = {
    {"none", 0}, {"first", FIRST}, {"second", SECOND}, {"double", DOUBLE}, {0}};

fksjet_status fks_read_polarised_pdf(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  const fks_yaml *set = fks_yaml_get(node, "polarised_pdf");
  fks_yaml entry = fks_yaml_entry(node, "polarised_pdf");
  FKS_TRY(fks_place_of(reader, &entry, &beam->polarised_pdf_place));
  FKS_TRY(fks_read_string(reader, set, &beam->polarised_pdf));
  if (set && beam->kind == FKS_BEAM_LEPTON)
    return fks_refuse(reader, set,
                      "a lepton needs no set to be polarised; with a flux, this would be its photon's");
  if (set && !beam->pdf)
    return fks_refuse(reader, set, "needs the beam's unpolarised set beside it, as pdf");
  if (beam->polarised_pdf && !*beam->polarised_pdf)
    return fks_refuse(reader, &entry, "empty; give NAME, NAME/member or an LHAPDF number");
  return FKSJET_OK;
}

static bool has_polarised_flux(const fks_flux *flux) {
  return flux->kind == FKS_FLUX_NONE || flux->kind == FKS_FLUX_WW || flux->kind == FKS_FLUX_WW_ANGLE;
}

static fksjet_status check_beam(const fks_reader *reader, const fks_yaml *node,
                                const fks_process_card *process, int side) {
  const fks_beam_card *beam = &reader->card->beams[side];
  if (!has_polarised_flux(&beam->flux))
    return fks_refuse(
        reader, node,
        "beam %d has a flux of the type %s, which does not say how much of the beam's helicity it "
        "passes on; only ww and ww_angle do",
        side + 1, fks_name_of(fks_flux_names, beam->flux.kind));
  if (beam->kind == FKS_BEAM_LEPTON || beam->polarised_pdf || !fks_takes_partons(process, side))
    return FKSJET_OK;
  return fks_refuse(
      reader, node, "beam %d (%s) needs a polarised_pdf, such as the bundled %s", side + 1, beam->particle,
      beam->kind == FKS_BEAM_PHOTON ? "ToyPol_photon, or else components in which its photon is pointlike"
                                    : "ToyPol_proton");
}

fksjet_status fks_read_spin(const fks_reader *reader, const fks_yaml *node, fks_process_card *process) {
  int sides = 0;
  FKS_TRY(fks_read_choice(reader, node, fks_spin_names, &sides));
  process->polarised = (fks_leg_set)sides;
  if (sides && sides != DOUBLE && !process->z_exchange && !process->w_exchange)
    return fks_refuse(reader, node, "without a W or a Z, parity makes the asymmetry of a single beam 0; %s",
                      fks_count_lepton_beams(reader->card) ? "choose double, or the exchange photon+z"
                                                           : "choose double");
  FKS_FOR_EACH_LEG (side, process->polarised)
    FKS_TRY(check_beam(reader, node, process, side));
  return FKSJET_OK;
}

// NOLINTNEXTLINE(misc-no-recursion): an operand is derived only in another result, and those are not nested
// deeply
bool fks_involves_spin(const fks_histogram_card *histogram) {
  if (!histogram->derived)
    return histogram->process->polarised;
  FKS_FOR_EACH_STEP (step, histogram->derived)
    if (step->operand && fks_involves_spin(step->operand))
      return true;
  return false;
}

const char *fks_name_of_spin(const fks_process_card *process) {
  return fks_name_of(fks_spin_names, (int)process->polarised);
}

/* A histogram's process would take over the card's spin if it were silent. */
void fks_put_spin(fks_mapping m, const fks_card *card, const fks_process_card *process) {
  if (process->polarised || card->process.polarised)
    fks_put_string(m, "spin", fks_name_of_spin(process));
}
