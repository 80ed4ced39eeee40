/* `process.bosons` and `process.mass`, and what they allow of the other keys. */
#include "card/bosons.h"

#include "card/mapping.h"
#include "card/sections.h"

enum { NEUTRINO = FKS_ELECTRON + 1 };

static const struct {
  const char *words;
  fks_colourless legs;
  int most_jets[2]; /* at LO and at NLO */
} kinds[] = {
    [FKS_BOSONS_Z] = {"Z", {2, {FKS_ELECTRON, -FKS_ELECTRON}}, {4, 3}},
    [FKS_BOSONS_W_PLUS] = {"W+", {2, {NEUTRINO, -FKS_ELECTRON}}, {4, 3}},
    [FKS_BOSONS_W_MINUS] = {"W-", {2, {FKS_ELECTRON, -NEUTRINO}}, {4, 3}},
    [FKS_BOSONS_PHOTON] = {"photon", {1, {FKS_PHOTON}}, {4, 2}},
    [FKS_BOSONS_TWO_PHOTONS] = {"2 photons", {2, {FKS_PHOTON, FKS_PHOTON}}, {3, 1}},
};

const fks_name fks_boson_names[] = {{"z", FKS_BOSONS_Z},          {"w+", FKS_BOSONS_W_PLUS},
                                    {"w-", FKS_BOSONS_W_MINUS},   {"photon", FKS_BOSONS_PHOTON},
                                    {"gamma", FKS_BOSONS_PHOTON}, {0}};

fks_colourless fks_colourless_of(fks_boson_set bosons) {
  return kinds[bosons].legs;
}

const char *fks_bosons_in_words(fks_boson_set bosons) {
  return kinds[bosons].words;
}

const char *fks_name_of_boson(fks_boson_set bosons, int index) {
  if (fks_gives_leptons(bosons))
    return index ? NULL : fks_name_of(fks_boson_names, bosons);
  return index < fks_count_photons(bosons) ? fks_name_of(fks_boson_names, FKS_BOSONS_PHOTON) : NULL;
}

static fksjet_status add_boson(const fks_reader *reader, const fks_yaml *item, fks_boson_set *bosons) {
  static const fks_name without_charge[] = {{"w", 0}, {"w+-", 0}, {0}};
  if (item->kind == FKS_YAML_SCALAR && fks_find_name(without_charge, item->text))
    return fks_refuse(reader, item,
                      "give the charge, w+ or w-; for both, give a second histogram process: {bosons: [w-]}, "
                      "and add the two under `derived`");
  int next = FKS_BOSONS_NONE;
  FKS_TRY(fks_read_choice(reader, item, fks_boson_names, &next));
  if (*bosons && (*bosons != FKS_BOSONS_PHOTON || next != FKS_BOSONS_PHOTON))
    return fks_refuse(reader, item, "a process makes one Z, one W, or one or two photons");
  *bosons = *bosons ? FKS_BOSONS_TWO_PHOTONS : (fks_boson_set)next;
  return FKSJET_OK;
}

static fksjet_status check_beams(const fks_reader *reader, const fks_yaml *node,
                                 const fks_process_card *process) {
  const fks_card *card = reader->card;
  if (card->collision != FKS_COLLISION_PARTONS)
    return fks_refuse(reader, node, "bosons cannot be made with a lepton beam%s",
                      card->collision == FKS_COLLISION_DIS ? "; charged-current DIS is exchange: w" : "");
  if (fks_gives_leptons(process->bosons) &&
      (card->beams[0].kind == FKS_BEAM_PHOTON || card->beams[1].kind == FKS_BEAM_PHOTON))
    return fks_refuse(reader, node, "a W or a Z needs two hadron beams, and one of these gives photons");
  const bool *pointlike = process->components[0].pointlike; /* the first has the most */
  if (fks_count_photons(process->bosons) + pointlike[0] + pointlike[1] > 2)
    return fks_refuse(reader, node,
                      "the %s component would have more than the limit of two photons, incoming and outgoing "
                      "together; leave it out with process.components",
                      process->components[0].name);
  return FKSJET_OK;
}

fksjet_status fks_read_bosons(const fks_reader *reader, const fks_yaml *node, fks_process_card *process) {
  if (node && node->kind != FKS_YAML_LIST)
    FKS_TRY(add_boson(reader, node, &process->bosons));
  else if (node)
    for (const fks_yaml *item = node->first; item; item = item->next)
      FKS_TRY(add_boson(reader, item, &process->bosons));
  if (!process->bosons)
    return FKSJET_OK;
  process->z_exchange = process->bosons == FKS_BOSONS_Z;
  process->w_exchange = fks_is_w(process->bosons);
  return check_beams(reader, node, process);
}

fksjet_status fks_check_jets_beside_bosons(const fks_reader *reader, const fks_yaml *node, double jets,
                                           const fks_process_card *process) {
  const int *most = kinds[process->bosons].most_jets;
  if (process->order > FKS_NLO)
    return fks_refuse(reader, node, "a process with bosons is known here at LO and NLO only");
  if (process->bosons == FKS_BOSONS_PHOTON && jets < 1)
    return fks_refuse(reader, node,
                      "must be at least 1, as a photon needs a parton to recoil against; an inclusive photon "
                      "is jets: 1 with no cut on jets");
  if (jets > most[process->order])
    return fks_refuse(
        reader, node,
        "the limit for %s + jets is %d jets at LO and %d at NLO: there are no amplitudes for more",
        kinds[process->bosons].words, most[FKS_LO], most[FKS_NLO]);
  return FKSJET_OK;
}

fksjet_status fks_read_mass_window(const fks_reader *reader, const fks_yaml *holder,
                                   fks_process_card *process) {
  const fks_yaml *node = fks_yaml_get(holder, "mass");
  double sqrt_s = reader->card->sqrt_s;
  if (process->z_exchange)
    FKS_TRY(
        fks_require(reader, holder, "mass", "the window of the lepton pair's mass, as in [66, 116]", &node));
  process->mass_max = sqrt_s;
  FKS_TRY(fks_read_interval(reader, node, FKS_RANGE('[', 0, INFINITY, ']', FKS_ENERGY), &process->mass_min,
                            &process->mass_max));
  if (process->z_exchange && process->mass_min == 0)
    return fks_refuse(reader, node, "must start above 0, where the virtual photon's cross section diverges");
  if (process->mass_min >= sqrt_s)
    return fks_refuse(reader, node, "out of reach: these beams have sqrt(s) = %g GeV", sqrt_s);
  process->mass_max = fmin(process->mass_max, sqrt_s);
  return FKSJET_OK;
}

void fks_put_bosons(fks_mapping m, const fks_card *card, const fks_process_card *process) {
  if (!process->bosons && !card->process.bosons)
    return;
  json_t *list = fks_put(m, "bosons", json_array());
  for (int k = 0; fks_name_of_boson(process->bosons, k); k++)
    fks_tree_append(m.tree, list, json_string(fks_name_of_boson(process->bosons, k)));
  if (fks_gives_leptons(process->bosons))
    fks_put_range(m, "mass", process->mass_min, process->mass_max);
}
