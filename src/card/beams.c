#include <string.h>

#include "base/particles.h"
#include "base/words.h"
#include "card/sections.h"

enum { PROTON = 2212 };

/* Far above cosmic rays, and low enough that powers of s stay finite. */
static const double max_energy = 1e12;

static const fks_name particles[] = {
    {"p", PROTON},          {"pbar", -PROTON},       {"gamma", FKS_PHOTON},      {"e-", FKS_ELECTRON},
    {"e+", -FKS_ELECTRON},  {"mu-", FKS_MUON},       {"mu+", -FKS_MUON},         {"proton", PROTON},
    {"p+", PROTON},         {"antiproton", -PROTON}, {"antip", -PROTON},         {"p~", -PROTON},
    {"p-", -PROTON},        {"photon", FKS_PHOTON},  {"electron", FKS_ELECTRON}, {"positron", -FKS_ELECTRON},
    {"2212", PROTON},       {"-2212", -PROTON},      {"22", FKS_PHOTON},         {"11", FKS_ELECTRON},
    {"-11", -FKS_ELECTRON}, {"13", FKS_MUON},        {"-13", -FKS_MUON},         {0}};

/* Any other name is a hadron, so a slip in one of ours would pass unseen. */
static fksjet_status check_other_particle(fks_reader *reader, const fks_yaml *node, const fks_yaml *name) {
  if (fks_same_word(name->text, "e") || fks_same_word(name->text, "mu") || fks_same_word(name->text, "muon"))
    return fks_refuse(reader, name, "give the lepton's charge: e-, e+, mu- or mu+");
  fks_suggestion suggestion = {.word = name->text};
  for (const fks_name *entry = particles; entry->name; entry++)
    fks_suggest(&suggestion, entry->name);
  fks_phrase guess = {0};
  if (suggestion.nearest)
    fks_phrase_add(&guess, "; did you mean '%s'?", suggestion.nearest);
  if (!fks_yaml_get(node, "pdf") && !fks_yaml_get(node, "flux"))
    return fks_refuse(reader, name,
                      "'%.80s' is not one of p, pbar, gamma, e-, e+, mu-, mu+, and another hadron or nucleus "
                      "needs a pdf or a flux%s",
                      name->text, guess.text);
  if (!suggestion.nearest || suggestion.distance > 1 || strlen(suggestion.nearest) < strlen("pbar"))
    return FKSJET_OK;
  const char *place;
  FKS_TRY(fks_place_of(reader, name, &place));
  return fks_warn(reader, place, "'%s' is taken for a hadron of that name%s", name->text, guess.text);
}

static fksjet_status read_particle(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  const fks_yaml *name;
  FKS_TRY(
      fks_require(reader, node, "particle", "p, pbar, gamma, e-, e+, mu-, mu+ or a hadron's name", &name));
  FKS_TRY(fks_check_scalar(reader, name, "a particle's name"));
  const fks_name *known = fks_find_name(particles, name->text);
  beam->particle = known ? fks_name_of(particles, known->value) : name->text;
  beam->pdg = known ? known->value : 0;
  beam->kind = beam->pdg == FKS_PHOTON    ? FKS_BEAM_PHOTON
               : fks_is_lepton(beam->pdg) ? FKS_BEAM_LEPTON
                                          : FKS_BEAM_HADRON;
  return known ? FKSJET_OK : check_other_particle(reader, node, name);
}

static fksjet_status read_partons(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  fks_yaml entry = fks_yaml_entry(node, "pdf");
  FKS_TRY(fks_place_of(reader, &entry, &beam->pdf_place));
  const fks_yaml *pdf = fks_yaml_get(node, "pdf");
  if (beam->kind == FKS_BEAM_HADRON)
    FKS_TRY(fks_require(reader, node, "pdf", "the hadron's PDF set, or a flux to use its photons", &pdf));
  if (beam->kind == FKS_BEAM_LEPTON && pdf)
    return fks_refuse(reader, pdf, "a lepton has no PDF; with a flux, this would be its photon's");
  FKS_TRY(fks_read_string(reader, pdf, &beam->pdf));
  if (beam->pdf && !*beam->pdf)
    return fks_refuse(reader, &entry, "empty; give NAME, NAME/member or an LHAPDF number");
  if (beam->kind != FKS_BEAM_PHOTON)
    return fks_forbid(reader, node, "scheme", "only a photon, or a beam with a flux, has a scheme");
  int scheme = pdf ? FKS_SCHEME_UNSTATED : FKS_SCHEME_MSBAR;
  FKS_TRY(fks_read_choice(reader, fks_yaml_get(node, "scheme"), fks_scheme_names, &scheme));
  beam->scheme = (fks_photon_scheme)scheme;
  return FKSJET_OK;
}

static fksjet_status read_beam(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  FKS_TRY(fks_check_keys(reader, node, FKS_KEYS("particle", "energy", "pdf", "flux", "scheme")));
  FKS_TRY(fks_place_of(reader, node, &beam->place));
  FKS_TRY(read_particle(reader, node, beam));
  const fks_yaml *energy, *flux = fks_yaml_get(node, "flux");
  FKS_TRY(
      fks_require(reader, node, "energy", "the beam's energy in GeV, per nucleon for a nucleus", &energy));
  FKS_TRY(fks_read_number(reader, energy, FKS_RANGE('(', 0, max_energy, ']', FKS_ENERGY), &beam->energy));
  beam->flux = (fks_flux){.y_max = 1};
  if (flux) {
    FKS_TRY(fks_read_flux(reader, flux, beam));
    beam->kind = FKS_BEAM_PHOTON;
  }
  return read_partons(reader, node, beam);
}

static fksjet_status find_collision(const fks_reader *reader, const fks_yaml *node) {
  fks_card *card = reader->card;
  const fks_beam_card *a = &card->beams[0], *b = &card->beams[1];
  int leptons = (a->kind == FKS_BEAM_LEPTON) + (b->kind == FKS_BEAM_LEPTON);
  if (leptons == 2 && a->pdg != -b->pdg)
    return fks_refuse(reader, node,
                      "%s and %s cannot annihilate, as they are not each other's antiparticle; give each a "
                      "flux to collide their photons",
                      a->particle, b->particle);
  if (leptons == 1 && (a->kind == FKS_BEAM_PHOTON || b->kind == FKS_BEAM_PHOTON))
    return fks_refuse(
        reader, a->kind == FKS_BEAM_LEPTON ? node->first : node->last,
        "a lepton without a flux against a photon is DIS on a photon, which is not covered; give "
        "the lepton a flux to collide two photons");
  card->collision = leptons == 2   ? FKS_COLLISION_ANNIHILATION
                    : leptons == 1 ? FKS_COLLISION_DIS
                                   : FKS_COLLISION_PARTONS;
  return FKSJET_OK;
}

fksjet_status fks_read_beams_section(fks_reader *reader, const fks_yaml *node) {
  if (node->kind != FKS_YAML_LIST || node->n_children != 2)
    return fks_refuse(reader, node,
                      "%s a list of two beams, each like {particle: p, energy: 6500, pdf: NAME}",
                      node->kind == FKS_YAML_NULL ? "missing; give" : "expected");
  fks_card *card = reader->card;
  FKS_TRY(read_beam(reader, node->first, &card->beams[0]));
  FKS_TRY(read_beam(reader, node->last, &card->beams[1]));
  card->sqrt_s = 2 * sqrt(card->beams[0].energy * card->beams[1].energy);
  return find_collision(reader, node);
}
