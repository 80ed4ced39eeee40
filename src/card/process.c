#include <string.h>

#include "base/particles.h"
#include "card/describe.h"
#include "card/diffraction.h"
#include "card/nuclei.h"
#include "card/sections.h"
#include "card/spin.h"

/* Bit n stands for the components with n resolved photons. */
enum { DIRECT = 1, SINGLE_RESOLVED = 2, DOUBLE_RESOLVED = 4, RESOLVED = SINGLE_RESOLVED | DOUBLE_RESOLVED };

static const fks_name of_one_photon[] = {
    {"pointlike", DIRECT}, {"hadronic", RESOLVED}, {"direct", DIRECT}, {"resolved", RESOLVED}, {0}};
const fks_name fks_component_names[] = {{"direct", DIRECT},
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
    component.name = photons == 2 ? fks_name_of(fks_component_names, kind) : sides ? "hadronic" : "pointlike";
    if (possible && (kind & wanted))
      components[n++] = component;
  }
  return n;
}

static fksjet_status read_component(const fks_reader *reader, const fks_yaml *item, int *wanted) {
  const fks_card *card = reader->card;
  int photons = count_photons(card), kinds = 0;
  FKS_TRY(fks_read_choice(reader, item, photons == 2 ? fks_component_names : of_one_photon, &kinds));
  *wanted |= kinds;
  if (!photons && (kinds == DIRECT || card->collision != FKS_COLLISION_PARTONS))
    return fks_refuse(reader, item, "only a photon beam has components; a beam with a flux is one");
  fks_component found[FKS_MAX_COMPONENTS];
  if (photons && !list_components(card, kinds, found))
    return fks_refuse(reader, item, "the component %s needs a pdf for %s", item->text,
                      kinds == DOUBLE_RESOLVED ? "both photons" : "the photon");
  return FKSJET_OK;
}

static fksjet_status read_components(const fks_reader *reader, const fks_yaml *node,
                                     fks_process_card *process) {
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

/* A histogram's own keys, and the card's for those that it lacks. */
typedef struct {
  const fks_yaml *own, *inherited;
} section;

static const fks_yaml *holder_of(section s, const char *key) {
  return s.inherited && !fks_yaml_get(s.own, key) ? s.inherited : s.own;
}

static const fks_yaml *value_of(section s, const char *key) {
  return fks_yaml_get(holder_of(s, key), key);
}

const fks_name fks_order_choices[] = {{"lo", FKS_LO}, {"nlo", FKS_NLO}, {"nnlo", FKS_NNLO}, {0}};

static fksjet_status read_order(const fks_reader *reader, const fks_yaml *node, fks_order *order) {
  int chosen = FKS_NLO;
  FKS_TRY(fks_read_choice(reader, node, fks_order_choices, &chosen));
  *order = (fks_order)chosen;
  return FKSJET_OK;
}

static fksjet_status read_multiplicity(const fks_reader *reader, section s, fks_process_card *process) {
  const fks_yaml *jets;
  double count = 0;
  FKS_TRY(fks_require(reader, holder_of(s, "jets"), "jets", "the number of partons at lowest order", &jets));
  FKS_TRY(fks_read_number(reader, jets, FKS_FINITE(FKS_PURE), &count));
  const fks_yaml *blamed = holder_of(s, "jets") == s.own ? jets : s.own;
  bool dis = reader->card->collision == FKS_COLLISION_DIS;
  if (process->order == FKS_NNLO && !(dis && count == 1))
    return fks_refuse(
        reader, holder_of(s, "order") == s.own ? value_of(s, "order") : blamed,
        "this process has no NNLO; those that have it are DIS with jets: 1, for the exchange of a "
        "photon, photon+z or w. Its histograms may ask for two jets, which they get at NLO");
  if (process->bosons) {
    FKS_TRY(fks_check_jets_beside_bosons(reader, blamed, count, process));
    return fks_read_int(reader, jets, 0, FKS_MAX_PARTONS, &process->jets);
  }
  if (count < (dis ? 1 : 2))
    return fks_refuse(reader, jets, "%s",
                      dis ? "must be at least 1, the struck quark"
                          : "must be at least 2, as a jet needs another to recoil against; single-inclusive "
                            "jets are jets: 2 with each_jet");
  if (count > FKS_MAX_PARTONS - (int)process->order)
    return fks_refuse(reader, blamed, "the limit is %d jets at LO and %d at NLO", FKS_MAX_PARTONS,
                      FKS_MAX_PARTONS - 1);
  return fks_read_int(reader, jets, 1, FKS_MAX_PARTONS, &process->jets);
}

static fksjet_status read_dis_ranges(const fks_reader *reader, section s, fks_process_card *process) {
  const fks_yaml *q2;
  FKS_TRY(fks_require(reader, holder_of(s, "q2"), "q2",
                      "the range [low, high] of Q^2 for DIS, or give the lepton a flux for photoproduction",
                      &q2));
  FKS_TRY(fks_read_interval(reader, q2, FKS_RANGE('(', 0, INFINITY, ']', FKS_ENERGY2), &process->q2_min,
                            &process->q2_max));
  process->y_max = 1;
  FKS_TRY(fks_read_interval(reader, value_of(s, "y"), FKS_RANGE('[', 0, 1, ']', FKS_FRACTION),
                            &process->y_min, &process->y_max));
  const fks_beam_card *beams = reader->card->beams;
  double s_beams = 4 * beams[0].energy * beams[1].energy;
  double reach = process->y_max * s_beams * beams[0].flux.y_max * beams[1].flux.y_max;
  if (process->q2_min >= reach)
    return fks_refuse(reader, holder_of(s, "q2") == s.own ? q2 : s.own,
                      "out of reach: Q^2 = x y s stays below %g GeV^2 with these beams and y <= %g", reach,
                      process->y_max);
  if (isinf(process->q2_max))
    process->q2_max = s_beams;
  return FKSJET_OK;
}

enum { PHOTON, PHOTON_AND_Z, W, MOST_JETS_WITH_W = 3 };

const fks_name fks_exchange_names[] = {{"photon", PHOTON},
                                       {"photon+z", PHOTON_AND_Z},
                                       {"w", W},
                                       {"gamma", PHOTON},
                                       {"gamma+z", PHOTON_AND_Z},
                                       {"photon/z", PHOTON_AND_Z},
                                       {"gamma/z", PHOTON_AND_Z},
                                       {0}};

const char *fks_name_of_exchange(const fks_process_card *process) {
  return fks_name_of(fks_exchange_names, process->w_exchange   ? W
                                         : process->z_exchange ? PHOTON_AND_Z
                                                               : PHOTON);
}

static fksjet_status read_exchange(const fks_reader *reader, const fks_yaml *node,
                                   fks_process_card *process) {
  int exchange = PHOTON_AND_Z;
  FKS_TRY(fks_read_choice(reader, node, fks_exchange_names, &exchange));
  process->z_exchange = exchange == PHOTON_AND_Z;
  process->w_exchange = exchange == W;
  if (exchange == W && reader->card->collision != FKS_COLLISION_DIS)
    return fks_refuse(reader, node,
                      "only DIS exchanges a W; a lepton and its antiparticle have no charge to give it");
  if (exchange == W && process->order > FKS_LO && process->jets > MOST_JETS_WITH_W)
    return fks_refuse(reader, node, "beyond LO the limit with a W is %d jets: there are no loops for more",
                      MOST_JETS_WITH_W);
  return FKSJET_OK;
}

static fksjet_status read_mass(fks_reader *reader, section s, fks_process_card *process) {
  if (!fks_gives_leptons(process->bosons))
    return fks_forbid(reader, s.own, "mass",
                      "only the leptons of a W or a Z have this window; else cut on m_boson or m12");
  const fks_yaml *holder = value_of(s, "mass") ? holder_of(s, "mass") : s.own;
  FKS_TRY(fks_read_mass_window(reader, holder, process));
  if (holder == s.own || fks_is_w(process->bosons) == fks_is_w(reader->card->process.bosons))
    return FKSJET_OK;
  return fks_warn(reader, process->place,
                  "this %s takes over the mass window [%g, %g] of the card's %s; give it its own",
                  fks_bosons_in_words(process->bosons), process->mass_min, process->mass_max,
                  fks_bosons_in_words(reader->card->process.bosons));
}

static fksjet_status read_process(fks_reader *reader, section s, fks_process_card *process) {
  fks_collision collision = reader->card->collision;
  FKS_TRY(fks_check_keys(reader, s.own, fks_process_keys));
  FKS_TRY(fks_place_of(reader, s.own, &process->place));
  FKS_TRY(read_order(reader, value_of(s, "order"), &process->order));
  FKS_TRY(read_components(reader, value_of(s, "components"), process));
  FKS_TRY(fks_read_bosons(reader, value_of(s, "bosons"), process));
  FKS_TRY(read_multiplicity(reader, s, process));
  FKS_TRY(read_mass(reader, s, process));
  if (collision == FKS_COLLISION_DIS) {
    FKS_TRY(read_dis_ranges(reader, s, process));
  } else {
    FKS_TRY(fks_forbid(reader, s.own, "q2", "only DIS has this range; a lepton's flux has its own q2_max"));
    FKS_TRY(fks_forbid(reader, s.own, "y", "only DIS has this range; a flux has its own y"));
  }
  if (collision == FKS_COLLISION_PARTONS)
    FKS_TRY(fks_forbid(reader, s.own, "exchange", "only DIS and annihilation exchange a photon or a Z"));
  else
    FKS_TRY(read_exchange(reader, value_of(s, "exchange"), process));
  FKS_TRY(fks_read_spin(reader, value_of(s, "spin"), process));
  FKS_TRY(fks_read_gap_survival(reader, value_of(s, "gap_survival"), process));
  return fks_read_nuclear_process(reader, value_of(s, "per"), value_of(s, "directions"), process);
}

fksjet_status fks_read_process_section(fks_reader *reader, const fks_yaml *node) {
  return read_process(reader, (section){node, NULL}, &reader->card->process);
}

bool fks_same_process(const fks_process_card *a, const fks_process_card *b) {
  bool same = a->jets == b->jets && a->order == b->order && a->n_components == b->n_components &&
              a->q2_min == b->q2_min && a->q2_max == b->q2_max && a->y_min == b->y_min &&
              a->y_max == b->y_max && a->z_exchange == b->z_exchange && a->w_exchange == b->w_exchange &&
              a->bosons == b->bosons && a->mass_min == b->mass_min && a->mass_max == b->mass_max &&
              a->polarised == b->polarised && a->per_nucleus == b->per_nucleus &&
              a->both_directions == b->both_directions && a->gap.pointlike == b->gap.pointlike &&
              a->gap.hadronic == b->gap.hadronic;
  for (int c = 0; same && c < a->n_components; c++)
    same = !memcmp(a->components[c].pointlike, b->components[c].pointlike, sizeof a->components[c].pointlike);
  return same;
}

fksjet_status fks_read_histogram_process(fks_reader *reader, const fks_yaml *node,
                                         fks_histogram_card *histogram) {
  fks_card *card = reader->card;
  fks_process_card own = {0};
  if (node)
    FKS_TRY(read_process(reader, (section){node, fks_yaml_get(card->tree, "process")}, &own));
  const fks_process_card *process = node && !fks_same_process(&own, &card->process) ? &own : &card->process;
  for (int k = 0; k < card->n_processes; k++)
    if (fks_same_process(card->processes[k], process)) {
      histogram->process = card->processes[k];
      return FKSJET_OK;
    }
  if (card->n_processes == FKS_MAX_PROCESSES)
    return fks_refuse(reader, node ? node : fks_yaml_get(card->tree, "histograms"),
                      "the histograms have more than the limit of %d different processes", FKS_MAX_PROCESSES);
  if (process == &own) {
    fks_process_card *kept = fks_reader_take(reader, sizeof own);
    if (!kept)
      return fks_out_of_memory(reader->error);
    *kept = own;
    process = kept;
  }
  histogram->process = card->processes[card->n_processes++] = process;
  card->order = process->order > card->order ? process->order : card->order;
  return FKSJET_OK;
}
