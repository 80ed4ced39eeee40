#include <string.h>

#include "base/particles.h"
#include "base/words.h"
#include "card/diffraction.h"
#include "card/nuclei.h"
#include "card/sections.h"
#include "card/spin.h"

enum { PROTON = 2212 };

const fks_name fks_particle_names[] = {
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
  for (const fks_name *entry = fks_particle_names; entry->name; entry++)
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
  const fks_name *known = fks_find_name(fks_particle_names, name->text);
  beam->particle = known ? fks_name_of(fks_particle_names, known->value) : name->text;
  beam->pdg = known ? known->value : 0;
  beam->kind = beam->pdg == FKS_PHOTON    ? FKS_BEAM_PHOTON
               : fks_is_lepton(beam->pdg) ? FKS_BEAM_LEPTON
                                          : FKS_BEAM_HADRON;
  beam->nucleus = abs(beam->pdg) == PROTON ? (fks_nucleus){1, 1, beam->pdg < 0}
                  : known                  ? (fks_nucleus){0}
                                           : fks_nucleus_named(name->text);
  return known || beam->nucleus.a ? FKSJET_OK : check_other_particle(reader, node, name);
}

/* `a` may choose another isotope of a named element. */
static fksjet_status read_nucleus(const fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  const fks_yaml *a = fks_yaml_get(node, "a"), *z = fks_yaml_get(node, "z");
  if (!a && !z)
    return FKSJET_OK;
  fks_nucleus named = beam->nucleus, *nucleus = &beam->nucleus;
  if (beam->kind != FKS_BEAM_HADRON)
    return fks_refuse(reader, a ? a : z, "only a nucleus has a mass number and a charge number");
  if (!named.a) {
    FKS_TRY(fks_require(reader, node, "a", "the nucleus's mass number too", &a));
    FKS_TRY(fks_require(reader, node, "z", "the nucleus's charge number too", &z));
  }
  FKS_TRY(fks_read_int(reader, a, named.z ? named.z : 1, FKS_MAX_MASS_NUMBER, &nucleus->a));
  FKS_TRY(fks_read_int(reader, z, 0, nucleus->a, &nucleus->z));
  bool nucleon = beam->pdg || (named.a && !named.z);
  if ((named.a && nucleus->z != named.z) || (nucleon && nucleus->a != 1))
    return fks_refuse(reader, nucleus->z != named.z ? z : a,
                      "'%.80s' has a = %d and z = %d; give another nucleus another name", beam->particle,
                      named.a, named.z);
  return FKSJET_OK;
}

static fksjet_status read_isospin(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  if (!fks_breaks_up(beam) || beam->pdg)
    return fks_forbid(reader, node, "isospin", "is for the partons of a neutron or a nucleus");
  const fks_yaml *isospin = fks_yaml_get(node, "isospin");
  bool on = false;
  FKS_TRY(fks_read_switch(reader, isospin, fks_boolean_names, &on));
  if (on && !beam->nucleus.a)
    return fks_refuse(reader, isospin, "needs the a and z of '%.80s'", beam->particle);
  beam->isospin = !isospin ? FKS_ISOSPIN_UNSTATED : on ? FKS_ISOSPIN_ON : FKS_ISOSPIN_OFF;
  beam->isospin_applied = fks_reader_take(reader, sizeof *beam->isospin_applied);
  return beam->isospin_applied ? FKSJET_OK : fks_out_of_memory(reader->error);
}

static fksjet_status read_partons(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  fks_yaml entry = fks_yaml_entry(node, "pdf");
  FKS_TRY(fks_place_of(reader, &entry, &beam->pdf_place));
  const fks_yaml *pdf = fks_yaml_get(node, "pdf");
  if (beam->kind == FKS_BEAM_HADRON)
    FKS_TRY(fks_require(reader, node, "pdf",
                        fks_breaks_up(beam) ? "the hadron's PDF set, or a flux to use its photons"
                                            : "the pomeron's set, such as the bundled H1_2006B_evolved",
                        &pdf));
  if (beam->kind == FKS_BEAM_LEPTON && pdf)
    return fks_refuse(reader, pdf, "a lepton has no PDF; with a flux, this would be its photon's");
  FKS_TRY(fks_read_string(reader, pdf, &beam->pdf));
  if (beam->pdf && !*beam->pdf)
    return fks_refuse(reader, &entry, "empty; give NAME, NAME/member or an LHAPDF number");
  if (beam->kind != FKS_BEAM_PHOTON)
    return fks_forbid(reader, node, "scheme",
                      "only a photon, or a beam with a flux of photons, has a scheme");
  int scheme = pdf ? FKS_SCHEME_UNSTATED : FKS_SCHEME_MSBAR;
  FKS_TRY(fks_read_choice(reader, fks_yaml_get(node, "scheme"), fks_scheme_names, &scheme));
  beam->scheme = (fks_photon_scheme)scheme;
  return FKSJET_OK;
}

static fksjet_status read_beam(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  FKS_TRY(fks_check_keys(reader, node, fks_beam_keys));
  FKS_TRY(fks_place_of(reader, node, &beam->place));
  FKS_TRY(read_particle(reader, node, beam));
  FKS_TRY(read_nucleus(reader, node, beam));
  const fks_yaml *energy, *flux = fks_yaml_get(node, "flux");
  FKS_TRY(fks_require(reader, node, "energy", "the beam's energy in GeV, per nucleon for a nucleus, or rest",
                      &energy));
  FKS_TRY(fks_read_energy(reader, energy, beam));
  beam->flux = (fks_flux){.y_max = 1};
  if (flux) {
    FKS_TRY(fks_read_flux(reader, flux, beam));
    beam->kind = beam->flux.kind == FKS_FLUX_POMERON ? FKS_BEAM_HADRON : FKS_BEAM_PHOTON;
  }
  FKS_TRY(read_isospin(reader, node, beam));
  FKS_TRY(read_partons(reader, node, beam));
  return fks_read_polarised_pdf(reader, node, beam);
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
  if (card->beams[0].at_rest && card->beams[1].at_rest)
    return fks_refuse(reader, node->last, "both beams are at rest");
  card->sqrt_s = 2 * sqrt(card->beams[0].energy * card->beams[1].energy);
  FKS_TRY(fks_match_nuclear_models(reader, node));
  fks_settle_geometry(card);
  FKS_TRY(fks_complete_diffraction(reader, node));
  return find_collision(reader, node);
}
