#include "base/particles.h"
#include "card/sections.h"

/* Bit n stands for the components with n resolved photons. */
enum { DIRECT = 1, SINGLE_RESOLVED = 2, DOUBLE_RESOLVED = 4, RESOLVED = SINGLE_RESOLVED | DOUBLE_RESOLVED };

static const fks_name of_one_photon[] = {
    {"pointlike", DIRECT}, {"hadronic", RESOLVED}, {"direct", DIRECT}, {"resolved", RESOLVED}, {0}};
static const fks_name of_two_photons[] = {{"direct", DIRECT},
                                          {"single_resolved", SINGLE_RESOLVED},
                                          {"double_resolved", DOUBLE_RESOLVED},
                                          {"hadronic", RESOLVED},
                                          {"pointlike", DIRECT},
                                          {"resolved", RESOLVED},
                                          {0}};

static int count_photons(const fks_card *card) {
  return (card->beams[0].kind == FKS_BEAM_PHOTON) + (card->beams[1].kind == FKS_BEAM_PHOTON);
}

/* Those of the `wanted` components that the beams allow, direct first. Returns their number. */
static int list_components(const fks_card *card, int wanted, fks_component *components) {
  int n = 0, photons = count_photons(card);
  for (int sides = 0; sides < 4; sides++) { /* bit i: beam i is a resolved photon */
    fks_component component = {0};
    bool possible = true;
    for (int i = 0; i < 2; i++) {
      bool photon = card->beams[i].kind == FKS_BEAM_PHOTON, resolved = sides >> i & 1;
      possible &= !resolved || (photon && card->beams[i].pdf);
      component.pointlike[i] = photon && !resolved;
    }
    int kind = 1 << ((sides & 1) + (sides >> 1));
    component.name = photons == 2 ? fks_name_of(of_two_photons, kind) : sides ? "hadronic" : "pointlike";
    if (possible && (kind & wanted))
      components[n++] = component;
  }
  return n;
}

static fksjet_status read_component(const fks_reader *reader, const fks_yaml *item, int *wanted) {
  const fks_card *card = reader->card;
  int photons = count_photons(card), kinds = 0;
  FKS_TRY(fks_read_choice(reader, item, photons == 2 ? of_two_photons : of_one_photon, &kinds));
  *wanted |= kinds;
  if (!photons && (kinds == DIRECT || card->collision != FKS_COLLISION_PARTONS))
    return fks_refuse(reader, item, "only a photon beam has components; a beam with a flux is one");
  fks_component found[4];
  if (photons && !list_components(card, kinds, found))
    return fks_refuse(reader, item, "the component %s needs a pdf for %s", item->text,
                      kinds == DOUBLE_RESOLVED ? "both photons" : "the photon");
  return FKSJET_OK;
}

static fksjet_status read_components(const fks_reader *reader, const fks_yaml *node) {
  fks_process_card *process = &reader->card->process;
  int wanted = node ? 0 : DIRECT | RESOLVED;
  if (node && node->kind != FKS_YAML_LIST)
    FKS_TRY(read_component(reader, node, &wanted));
  else if (node && !node->first)
    return fks_refuse(reader, node, "the list is empty; leave it out to have every component");
  else if (node)
    for (const fks_yaml *item = node->first; item; item = item->next)
      FKS_TRY(read_component(reader, item, &wanted));
  if (count_photons(reader->card)) {
    process->n_components = list_components(reader->card, wanted, process->components);
  } else {
    process->n_components = 1;
    process->components[0].name = "total";
  }
  return FKSJET_OK;
}

static fksjet_status read_multiplicity(const fks_reader *reader, const fks_yaml *node) {
  static const fks_name orders[] = {{"lo", false}, {"nlo", true}, {0}};
  fks_process_card *process = &reader->card->process;
  process->nlo = true;
  FKS_TRY(fks_read_switch(reader, fks_yaml_get(node, "order"), orders, &process->nlo));
  const fks_yaml *jets;
  double count = 0;
  FKS_TRY(fks_require(reader, node, "jets", "the number of partons at lowest order", &jets));
  FKS_TRY(fks_read_number(reader, jets, FKS_FINITE(FKS_PURE), &count));
  bool dis = reader->card->collision == FKS_COLLISION_DIS;
  if (count < (dis ? 1 : 2))
    return fks_refuse(reader, jets, "%s",
                      dis ? "must be at least 1, the struck quark"
                          : "must be at least 2, as a jet needs another to recoil against; single-inclusive "
                            "jets are jets: 2 with each_jet");
  if (count > FKS_MAX_PARTONS - process->nlo)
    return fks_refuse(reader, jets, "the limit is %d jets at LO and %d at NLO", FKS_MAX_PARTONS,
                      FKS_MAX_PARTONS - 1);
  return fks_read_int(reader, jets, 1, FKS_MAX_PARTONS, &process->jets);
}

static fksjet_status read_dis_ranges(const fks_reader *reader, const fks_yaml *node) {
  fks_process_card *process = &reader->card->process;
  const fks_yaml *q2;
  FKS_TRY(fks_require(reader, node, "q2",
                      "the range [low, high] of Q^2 for DIS, or give the lepton a flux for photoproduction",
                      &q2));
  FKS_TRY(fks_read_interval(reader, q2, FKS_RANGE('(', 0, INFINITY, ']', FKS_ENERGY2), &process->q2_min,
                            &process->q2_max));
  process->y_max = 1;
  FKS_TRY(fks_read_interval(reader, fks_yaml_get(node, "y"), FKS_RANGE('[', 0, 1, ']', FKS_FRACTION),
                            &process->y_min, &process->y_max));
  double s = 4 * reader->card->beams[0].energy * reader->card->beams[1].energy;
  if (process->q2_min >= process->y_max * s)
    return fks_refuse(reader, q2,
                      "out of reach: Q^2 = x y s stays below %g GeV^2 with these beams and y <= %g",
                      process->y_max * s, process->y_max);
  if (isinf(process->q2_max))
    process->q2_max = s;
  return FKSJET_OK;
}

fksjet_status fks_read_process_section(fks_reader *reader, const fks_yaml *node) {
  static const fks_name exchanges[] = {{"photon", false},
                                       {"photon+z", true},
                                       {"gamma", false},
                                       {"gamma+z", true},
                                       {"photon/z", true},
                                       {"gamma/z", true},
                                       {0}};
  fks_card *card = reader->card;
  FKS_TRY(fks_check_keys(reader, node, FKS_KEYS("jets", "order", "components", "q2", "y", "exchange")));
  FKS_TRY(fks_place_of(reader, node, &card->process.place));
  FKS_TRY(read_multiplicity(reader, node));
  FKS_TRY(read_components(reader, fks_yaml_get(node, "components")));
  if (card->collision == FKS_COLLISION_DIS) {
    FKS_TRY(read_dis_ranges(reader, node));
  } else {
    FKS_TRY(fks_forbid(reader, node, "q2", "only DIS has this range; a lepton's flux has its own q2_max"));
    FKS_TRY(fks_forbid(reader, node, "y", "only DIS has this range; a flux has its own y"));
  }
  if (card->collision == FKS_COLLISION_PARTONS)
    return fks_forbid(reader, node, "exchange", "only DIS and annihilation exchange a photon or a Z");
  card->process.z_exchange = true;
  return fks_read_switch(reader, fks_yaml_get(node, "exchange"), exchanges, &card->process.z_exchange);
}
