#include "generate/refusals.h"

#include "card/events.h"

enum { MOST_BORN_LEGS = 5 };

static fksjet_status refuse(const char *place, const char *reason, fksjet_error *error) {
  return reason ? fks_fail(error, FKSJET_BAD_INPUT, "%s: there are no events for a shower %s", place, reason)
                : FKSJET_OK;
}

static const char *fault_of_beam(const fks_beam_card *beam) {
  if (beam->kind == FKS_BEAM_PHOTON)
    return "with a beam of photons, whose splitting into quarks needs a singular region of its own";
  if (beam->flux.kind != FKS_FLUX_NONE)
    return "in diffraction, where a shower would have to keep the hadron whole and radiate within the "
           "exchange";
  if (beam->at_rest)
    return "on a target at rest, whose mass the partons' kinematics leave out";
  if (!beam->pdg || beam->nucleus.a > 1)
    return "with a nucleus, or a hadron without a PDG code: a shower needs to know the beam's remnant";
  return NULL;
}

static const char *fault_of_process(const fks_card *card, const fks_process_card *process) {
  int leptons = fks_gives_leptons(process->bosons) ? 2 : fks_count_lepton_beams(card) == 1;
  if (card->n_processes > 1)
    return "from several processes, which would count a cross section twice; give each a card of its own";
  if (fks_count_photons(process->bosons))
    return "with outgoing photons, whose emission from quarks needs singular regions of its own";
  if (process->polarised)
    return "with `spin`: a difference of cross sections is no chance of an emission";
  if (process->order != FKS_NLO)
    return process->order == FKS_LO ? "at LO, as their hardest emission is that of NLO; use order: nlo"
                                    : "at NNLO, as they have one emission only; use order: nlo";
  if (FKS_FIRST_OUTGOING + process->jets + leptons > MOST_BORN_LEGS)
    return "with so many jets: each event needs whole loops, and those of six legs take too long; use one "
           "jet fewer";
  return NULL;
}

fksjet_status fks_require_matchable_card(const fks_card *card, fksjet_error *error) {
  for (int side = 0; side < 2; side++)
    FKS_TRY(refuse(card->beams[side].place, fault_of_beam(&card->beams[side]), error));
  FKS_TRY(refuse(card->processes[0]->place, fault_of_process(card, card->processes[0]), error));
  if (card->loops.blha)
    return refuse(card->loops.place, "with a BLHA provider, which cannot serve them and the run at once",
                  error);
  if (card->events && (card->events->formats[FKS_HEPMC3] || card->events->plugin))
    return refuse(card->events->place, "but in Les Houches files; HepMC3 and plug-ins get a run's events",
                  error);
  return FKSJET_OK;
}

fksjet_status fks_require_matchable_terms(const fks_generator *generator, fksjet_error *error) {
  return refuse(generator->card->processes[0]->place,
                generator->terms->summary->damped
                    ? "where the histograms reach a singularity of the Born, as no generation cut lies below "
                      "them; use one jet fewer, whose emission fills them"
                    : NULL,
                error);
}
