/* A beam's energy, and targets at rest. */
#include <string.h>

#include "base/particles.h"
#include "card/sections.h"

/* Far above cosmic rays, and low enough that powers of s stay finite. */
static const double max_energy = 1e12;

/* In GeV: how people round a nucleon's mass. */
static const double lightest_nucleon = 0.93, heaviest_nucleon = 0.95;

/* The error in s beyond which a neglected mass gets a warning. */
static const double tolerated_error = 0.01;

static bool is_nucleon_mass(double energy) {
  return energy >= lightest_nucleon && energy <= heaviest_nucleon;
}

/* Per nucleon; 0 for a photon, and where it is not known. */
static double mass_of(const fks_beam_card *beam) {
  return beam->nucleus.a ? fks_mass_per_nucleon(beam->nucleus) : fks_lepton_mass(beam->pdg);
}

/* Partons carry shares of the beam's E + |pz|, which at rest is the mass. The massless beam with the same
 * E + |pz| gives s = 2 E m, and the laboratory's momenta with no further boost. */
static void put_at_rest(fks_beam_card *beam) {
  beam->at_rest = true;
  beam->energy = mass_of(beam) / 2;
}

static fksjet_status warn_of_mass(fks_reader *reader, const fks_yaml *node, const fks_beam_card *beam) {
  static const char advice[] = "for a target at rest write `energy: rest`";
  double mass = mass_of(beam), energy = beam->energy;
  const char *place;
  FKS_TRY(fks_place_of(reader, node, &place));
  if (beam->kind == FKS_BEAM_HADRON && !beam->nucleus.a && energy <= heaviest_nucleon)
    return fks_warn(
        reader, place,
        "the mass of '%.80s' is not known, so it is a massless beam of %g GeV, with s = 4 E1 E2; for "
        "a target at rest give half its mass, or `energy: rest` with its a and z",
        beam->particle, energy);
  if (!beam->nucleus.a)
    return FKSJET_OK;
  if (energy < mass)
    return fks_warn(
        reader, place,
        "%g GeV is below a nucleon's mass, and is taken for a massless beam, with s = 4 E1 E2; %s", energy,
        advice);
  if (beam->nucleus.a > 1 && is_nucleon_mass(energy / beam->nucleus.a))
    return fks_warn(reader, place,
                    "%g GeV is the mass of the whole nucleus, but is taken for each nucleon's "
                    "energy; %s",
                    energy, advice);
  double excess = 2 * energy / (energy + sqrt(energy * energy - mass * mass)) - 1;
  return excess > tolerated_error
             ? fks_warn(reader, place,
                        "the beam is taken as massless, which at %g GeV makes s %.0f%% too large; %s", energy,
                        100 * excess, advice)
             : FKSJET_OK;
}

static fksjet_status read_rest(const fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  if (beam->pdg == FKS_PHOTON)
    return fks_refuse(reader, node, "a photon cannot be at rest");
  if (mass_of(beam) == 0)
    return fks_refuse(
        reader, node,
        "the mass of '%.80s' is not known; give a nucleus's a and z, or half the mass as the energy",
        beam->particle);
  put_at_rest(beam);
  return FKSJET_OK;
}

const fks_name fks_rest_names[] = {{"rest", true}, {"at rest", true}, {0}};

fksjet_status fks_read_energy(fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  if (node->kind == FKS_YAML_SCALAR && fks_find_name(fks_rest_names, node->text))
    return read_rest(reader, node, beam);
  double any = 0;
  bool is_number = fks_read_number(reader, node, FKS_FINITE(FKS_ENERGY), &any) == FKSJET_OK;
  bool is_word = !is_number && node->kind == FKS_YAML_SCALAR && !strpbrk(node->text, "0123456789.");
  if (beam->pdg != FKS_PHOTON && (is_word || (is_number && any == 0)))
    return fks_refuse(reader, node,
                      "'%.80s' is not a number above 0; for a target at rest write `energy: rest`",
                      node->text);
  FKS_TRY(fks_read_number(reader, node, FKS_RANGE('(', 0, max_energy, ']', FKS_ENERGY), &beam->energy));
  /* A stored card says `rest`, so a number there was a massless beam's. */
  if (reader->stored)
    return FKSJET_OK;
  if (!beam->nucleus.a || !is_nucleon_mass(beam->energy))
    return warn_of_mass(reader, node, beam);
  put_at_rest(beam);
  return FKSJET_OK;
}
