#include "card/nuclei.h"

/* Lighter nuclei have no flat interior. */
enum { LIGHTEST_WOODS_SAXON = 12 };

const fks_name fks_form_factor_names[] = {{"point", false}, {"woods_saxon", true}, {0}};
const fks_name fks_glauber_names[] = {{"optical", false}, {"wounded", true}, {0}};
const fks_name fks_neutron_names[] = {{"any", FKS_NEUTRONS_ANY},       {"0n0n", FKS_NEUTRONS_NONE},
                                      {"0nXn", FKS_NEUTRONS_ONE_SIDE}, {"XnXn", FKS_NEUTRONS_BOTH},
                                      {"Xn0n", FKS_NEUTRONS_ONE_SIDE}, {0}};
const fks_name fks_per_names[] = {{"nucleon", false}, {"nucleus", true}, {0}};
const fks_name fks_direction_names[] = {{"one", false}, {"both", true}, {0}};

const char *fks_name_of_neutrons(fks_neutrons neutrons) {
  return fks_name_of(fks_neutron_names, (int)neutrons);
}

static fksjet_status read_woods_saxon(const fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  fks_flux *flux = &beam->flux;
  if (beam->nucleus.a < LIGHTEST_WOODS_SAXON)
    return fks_refuse(reader, fks_yaml_get(node, "form_factor"),
                      "woods_saxon describes nuclei from A = %d on, and '%.80s' has A = %d",
                      LIGHTEST_WOODS_SAXON, beam->particle, beam->nucleus.a);
  FKS_TRY(fks_forbid(reader, node, "b_min",
                     "woods_saxon has no sharp edge; radius, skin and sigma_nn say how near the beams pass"));
  flux->radius = fks_woods_saxon_radius(beam->nucleus.a);
  flux->skin = FKS_WOODS_SAXON_SKIN;
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "radius"), FKS_RANGE('[', 1, 12, ']', FKS_LENGTH),
                          &flux->radius));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "skin"), FKS_RANGE('[', 0.2, 1, ']', FKS_LENGTH),
                          &flux->skin));
  FKS_TRY(fks_read_switch(reader, fks_yaml_get(node, "glauber"), fks_glauber_names, &flux->wounded));
  return fks_read_number(reader, fks_yaml_get(node, "sigma_nn"), FKS_RANGE('[', 10, 300, ']', FKS_MILLIBARN),
                         &flux->sigma_nn);
}

fksjet_status fks_read_nuclear_model(const fks_reader *reader, const fks_yaml *node, fks_beam_card *beam) {
  fks_flux *flux = &beam->flux;
  const fks_yaml *form_factor = fks_yaml_get(node, "form_factor"), *neutrons = fks_yaml_get(node, "neutrons");
  int chosen = FKS_NEUTRONS_ANY;
  FKS_TRY(fks_read_switch(reader, form_factor, fks_form_factor_names, &flux->woods_saxon));
  FKS_TRY(fks_read_choice(reader, neutrons, fks_neutron_names, &chosen));
  flux->neutrons = (fks_neutrons)chosen;
  double mass_number = beam->nucleus.a;
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "a"), FKS_POSITIVE(FKS_PURE), &mass_number));
  if ((flux->woods_saxon || chosen != FKS_NEUTRONS_ANY) &&
      (flux->charge != beam->nucleus.z || mass_number != beam->nucleus.a))
    return fks_refuse(reader, flux->woods_saxon ? form_factor : neutrons,
                      "needs to know the nucleus: name it, or give a and z to the beam and not to its flux");
  if (flux->woods_saxon)
    return read_woods_saxon(reader, node, beam);
  for (const char *const *key = FKS_KEYS("skin", "sigma_nn", "glauber"); *key; key++)
    FKS_TRY(fks_forbid(reader, node, *key, "belongs to form_factor: woods_saxon"));
  return FKSJET_OK;
}

/* In mb: the total cross section of two protons, as fitted in the Review of Particle Physics of 2016. */
static double nucleon_cross_section(double sqrt_s) {
  const double lowest_sqrt_s = 5, scale = 2 * FKS_PROTON_MASS + 2.1206;
  double s = pow(fmax(sqrt_s, lowest_sqrt_s) / scale, 2);
  return 0.2720 * pow(log(s), 2) + 34.41 + 13.07 * pow(s, -0.4473) - 7.394 * pow(s, -0.5486);
}

static bool has_known_photons(const fks_beam_card *beam) {
  return beam->flux.kind == FKS_FLUX_PROTON || (beam->flux.kind == FKS_FLUX_NUCLEUS && beam->flux.b_min == 0);
}

static fksjet_status check_woods_saxon(const fks_reader *reader, const fks_yaml *node,
                                       const fks_beam_card *other) {
  if (other->pdg && !other->nucleus.a) /* a lepton or a photon */
    return FKSJET_OK;
  if (other->kind == FKS_BEAM_PHOTON && other->flux.kind != FKS_FLUX_PROTON && !other->flux.woods_saxon)
    return fks_refuse(
        reader, node,
        "the photons of the other hadron must have a form factor too: give it the flux proton, or "
        "nucleus with form_factor: woods_saxon");
  if (other->nucleus.a != 1 && other->nucleus.a < LIGHTEST_WOODS_SAXON)
    return fks_refuse(
        reader, node,
        "the chance to miss '%.80s' is not known, but only that for a nucleon or a nucleus from A = "
        "%d on; use form_factor: point with a b_min",
        other->particle, LIGHTEST_WOODS_SAXON);
  return FKSJET_OK;
}

static fksjet_status check_neutrons(const fks_reader *reader, const fks_yaml *node,
                                    const fks_beam_card *source, const fks_beam_card *other) {
  for (const fks_beam_card *beam = reader->card->beams; beam < reader->card->beams + 2; beam++)
    if (!fks_same_nucleus(beam->nucleus, FKS_LEAD) && !fks_same_nucleus(beam->nucleus, FKS_GOLD))
      return fks_refuse(reader, node,
                        "the classes of neutrons are known for two beams of Pb or Au, and one is '%.80s'",
                        beam->particle);
  if (other->kind == FKS_BEAM_PHOTON && !(has_known_photons(source) && has_known_photons(other)))
    return fks_refuse(reader, node,
                      "needs the two-photon luminosity: give both beams the flux nucleus, with no b_min");
  if (other->flux.neutrons != FKS_NEUTRONS_ANY && other->flux.neutrons != source->flux.neutrons)
    return fks_refuse(reader, node, "the class is that of both nuclei together, but the other flux has %s",
                      fks_name_of_neutrons(other->flux.neutrons));
  if (source->flux.neutrons == FKS_NEUTRONS_NONE && fks_breaks_up(other))
    return fks_refuse(
        reader, node,
        "the nucleus whose parton is struck breaks up, and emits neutrons. 0nXn is the class in "
        "which the photon's source emits none; 0n0n is for two photons, or a pomeron's flux");
  return FKSJET_OK;
}

static fksjet_status match_side(const fks_reader *reader, const fks_yaml *node, int side) {
  fks_beam_card *source = &reader->card->beams[side], *other = &reader->card->beams[!side];
  if (source->flux.woods_saxon)
    FKS_TRY(check_woods_saxon(reader, fks_yaml_get(node, "form_factor"), other));
  if (source->flux.sigma_nn > 0 && other->flux.sigma_nn > 0 && source->flux.sigma_nn != other->flux.sigma_nn)
    return fks_refuse(reader, node, "the two fluxes have different values of sigma_nn");
  if (source->flux.woods_saxon && other->flux.woods_saxon && source->flux.wounded != other->flux.wounded)
    return fks_refuse(reader, node, "give both fluxes the same glauber");
  return source->flux.neutrons == FKS_NEUTRONS_ANY
             ? FKSJET_OK
             : check_neutrons(reader, fks_yaml_get(node, "neutrons"), source, other);
}

/* What one flux says of the collision holds for both. */
fksjet_status fks_match_nuclear_models(const fks_reader *reader, const fks_yaml *beams) {
  fks_card *card = reader->card;
  FKS_TRY(match_side(reader, fks_yaml_get(beams->first, "flux"), 0));
  FKS_TRY(match_side(reader, fks_yaml_get(beams->last, "flux"), 1));
  double stated = fmax(card->beams[0].flux.sigma_nn, card->beams[1].flux.sigma_nn);
  for (int side = 0; side < 2; side++) {
    fks_flux *flux = &card->beams[side].flux;
    if (flux->woods_saxon)
      flux->sigma_nn =
          stated > 0 ? stated : fmin(round(100 * nucleon_cross_section(card->sqrt_s)) / 100, 300);
    if (flux->kind == FKS_FLUX_NUCLEUS && flux->neutrons == FKS_NEUTRONS_ANY)
      flux->neutrons = card->beams[!side].flux.neutrons;
  }
  return FKSJET_OK;
}

void fks_put_nuclear_model(fks_mapping m, const fks_flux *flux) {
  if (flux->woods_saxon) {
    fks_put_string(m, "form_factor", fks_name_of(fks_form_factor_names, true));
    fks_put_number(m, "radius", flux->radius);
    fks_put_number(m, "skin", flux->skin);
    fks_put_number(m, "sigma_nn", flux->sigma_nn);
    fks_put_string(m, "glauber", fks_name_of(fks_glauber_names, flux->wounded));
  }
  if (flux->neutrons != FKS_NEUTRONS_ANY)
    fks_put_string(m, "neutrons", fks_name_of_neutrons(flux->neutrons));
}

static fksjet_status check_mirror_image(const fks_reader *reader, const fks_yaml *node) {
  const fks_beam_card *a = &reader->card->beams[0], *b = &reader->card->beams[1];
  if (a->kind == b->kind && (a->kind != FKS_BEAM_HADRON || a->flux.kind == b->flux.kind))
    return fks_refuse(reader, node, "both beams have the same role, so there is no second direction to add");
  if (!a->nucleus.a || !fks_same_nucleus(a->nucleus, b->nucleus) || a->energy != b->energy)
    return fks_refuse(
        reader, node,
        "the other direction is a mirror image only for equal nuclei or protons of equal energy, "
        "and these are '%.80s' at %g GeV and '%.80s' at %g GeV; give it a run of its own",
        a->particle, a->energy, b->particle, b->energy);
  return FKSJET_OK;
}

fksjet_status fks_read_nuclear_process(const fks_reader *reader, const fks_yaml *per,
                                       const fks_yaml *directions, fks_process_card *process) {
  const fks_beam_card *beams = reader->card->beams;
  FKS_TRY(fks_read_switch(reader, per, fks_per_names, &process->per_nucleus));
  FKS_TRY(fks_read_switch(reader, directions, fks_direction_names, &process->both_directions));
  if (process->per_nucleus && beams[0].nucleus.a <= 1 && beams[1].nucleus.a <= 1)
    return fks_refuse(reader, per,
                      "no beam is a nucleus of known mass number; name one, or give its a and z");
  if (process->both_directions && process->polarised)
    return fks_refuse(reader, directions,
                      "the mirror image would polarise the other beam; give it a run of its own");
  return process->both_directions ? check_mirror_image(reader, directions) : FKSJET_OK;
}

/* A histogram's process would take over the card's choice if it were silent. */
void fks_put_nuclear_process(fks_mapping m, const fks_card *card, const fks_process_card *process) {
  if (process->per_nucleus || card->process.per_nucleus)
    fks_put_string(m, "per", fks_name_of(fks_per_names, process->per_nucleus));
  if (process->both_directions || card->process.both_directions)
    fks_put_string(m, "directions", fks_name_of(fks_direction_names, process->both_directions));
}

double fks_count_nucleons(const fks_card *card, const fks_process_card *process) {
  double count = 1;
  for (const fks_beam_card *beam = card->beams; process->per_nucleus && beam < card->beams + 2; beam++)
    count *= beam->kind == FKS_BEAM_HADRON ? fmax(beam->nucleus.a, 1) : 1;
  return count;
}
