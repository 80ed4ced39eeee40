#include "beam/pdf_match.h"

#include <limits.h>

#include "base/words.h"
#include "beam/isospin.h"
#include "beam/pdf.h"

enum { PROTON = 2212, FIRST_NUCLEUS = 1000000000 };

static const char *const scheme_names[] = {"msbar", "dis_gamma", NULL};

static const char *name_of(fks_photon_scheme scheme) {
  return scheme_names[scheme - FKS_SCHEME_MSBAR];
}

static fksjet_status read_scheme(const fks_metadata *metadata, fks_photon_scheme *scheme,
                                 fksjet_error *error) {
  int choice = -1;
  if (fks_metadata_find(metadata, "FactorizationScheme"))
    FKS_TRY(fks_metadata_choice(metadata, "FactorizationScheme", scheme_names, &choice, error));
  *scheme = choice < 0 ? FKS_SCHEME_UNSTATED : (fks_photon_scheme)(FKS_SCHEME_MSBAR + choice);
  return FKSJET_OK;
}

/* LHAPDF does not read this key, so a set with a name for the code works there. */
static fksjet_status read_particle(const fks_metadata *metadata, int *particle, fksjet_error *error) {
  const fks_metadata_entry *entry = fks_metadata_find(metadata, "Particle");
  const char *text = entry ? entry->values->text : "";
  *particle = fks_same_word(text, "proton") ? PROTON : fks_same_word(text, "photon") ? FKS_PHOTON : 0;
  return entry && !*particle ? fks_metadata_integer(metadata, "Particle", -INT_MAX, INT_MAX, particle, error)
                             : FKSJET_OK;
}

static bool quarks_equal_antiquarks(const fks_pdf *pdf) {
  const int *column = pdf->column + FKS_MAX_FLAVOURS;
  return column[1] == column[-1] && column[2] == column[-2];
}

static fksjet_status match_photon(const fks_pdf_set *set, int particle, fks_photon_scheme stated,
                                  fks_beam *beam, fksjet_error *error) {
  if (particle && particle != FKS_PHOTON)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s is a set of a hadron (Particle: %d), but this beam collides as a photon", set->name,
                    particle);
  if (!particle && beam->pdf && !quarks_equal_antiquarks(beam->pdf))
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s is a set of a hadron (it has valence quarks), but this beam collides as a photon",
                    set->name);
  fks_photon_scheme asked = beam->card->scheme;
  if (asked == FKS_SCHEME_UNSTATED && stated == FKS_SCHEME_UNSTATED)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s does not state its factorisation scheme: give the beam `scheme: msbar` or "
                    "`scheme: dis_gamma`",
                    set->name);
  if (asked != FKS_SCHEME_UNSTATED && stated != FKS_SCHEME_UNSTATED && asked != stated)
    return fks_fail(error, FKSJET_BAD_INPUT, "the beam's scheme is %s, but %s states %s", name_of(asked),
                    set->name, name_of(stated));
  beam->scheme = asked == FKS_SCHEME_UNSTATED ? stated : asked;
  return FKSJET_OK;
}

/* Nuclear sets are per nucleon, and some call their nucleus a proton. */
static bool is_nucleon_of(int nucleon, int nucleus) {
  return abs(nucleon) == PROTON && abs(nucleus) >= FIRST_NUCLEUS;
}

static fksjet_status match_hadron(const fks_pdf_set *set, int particle, fks_photon_scheme stated,
                                  fks_beam *beam, fksjet_error *error) {
  if (particle == FKS_PHOTON || stated == FKS_SCHEME_DIS_GAMMA)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s is a set of the photon, but this beam is a hadron without a flux of photons",
                    set->name);
  if (beam->card->flux.kind == FKS_FLUX_POMERON)
    return fks_is_baryon(fks_valence_of(beam->pdf))
               ? fks_fail(
                     error, FKSJET_BAD_INPUT,
                     "%s is a baryon's set, but with this flux the partons are those of the exchange, as in "
                     "the bundled H1_2006B_evolved",
                     set->name)
               : FKSJET_OK;
  int pdg = beam->card->pdg;
  if (pdg && particle && abs(pdg) != abs(particle) && !is_nucleon_of(pdg, particle) &&
      !is_nucleon_of(particle, pdg))
    return fks_fail(error, FKSJET_BAD_INPUT, "%s is a set of particle %d, but this beam is %s (%d)",
                    set->name, particle, beam->card->particle, pdg);
  if (pdg) /* other hadrons are left to beam/isospin.h */
    beam->conjugate = (pdg < 0) != (particle < 0);
  return FKSJET_OK;
}

fksjet_status fks_pdf_match(const fks_pdf_set *set, fks_beam *beam, fksjet_error *error) {
  int particle = 0;
  fks_photon_scheme stated;
  FKS_TRY(read_particle(&set->metadata, &particle, error));
  FKS_TRY(read_scheme(&set->metadata, &stated, error));
  beam->pdf_particle = particle;
  return beam->card->kind == FKS_BEAM_PHOTON ? match_photon(set, particle, stated, beam, error)
                                             : match_hadron(set, particle, stated, beam, error);
}
