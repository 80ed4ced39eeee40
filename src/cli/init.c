/* fksjet init */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/words.h"
#include "cli/cli.h"

typedef struct {
  const char *names[3];
  const char *text;
} starter;

#define PDF_NOTE                                                                                             \
  "# `fksjet pdf list` shows the PDF sets here; `fksjet pdf install CT18NLO` fetches another.\n"
#define BEAMS "beams:                          # the first moves along +z\n"
#define LHC_BEAMS                                                                                            \
  BEAMS "  - {particle: p, energy: 6500, pdf: MRSAp_evolved}\n"                                              \
        "  - {particle: p, energy: 6500, pdf: MRSAp_evolved}   # or pbar\n"
#define DIJETS                                                                                               \
  "process:\n"                                                                                               \
  "  jets: 2                       # partons at lowest order: 2 for inclusive jets and dijets\n"             \
  "  order: nlo                    # or lo; an NLO run gives LO as well\n"
#define HT_SCALE "scale: ht / 2                   # mu_R = mu_F; ht is the sum of the partons' pT\n"
#define COUPLING "couplings:\n  alpha_s: {mz: 0.118}          # two-loop running; a number is a fixed value\n"
#define JETS "jets:                           # any number of definitions, under names of your own\n"
#define HISTOGRAMS "histograms:                     # each bin holds its cross section, in pb\n"

static const starter starters[] = {
    {{"hadron-hadron", "pp", "hadronic"},
     "title: Inclusive jets and dijets at 13 TeV\n" PDF_NOTE LHC_BEAMS DIJETS HT_SCALE JETS "  akt4:\n"
     "    algorithm: antikt           # or kt, cambridge, cone, siscone\n"
     "    r: 0.4\n"
     "    keep: abs(y) < 2.5          # only these jets are ranked and counted\n" HISTOGRAMS "  pt:\n"
     "    each_jet: pt                # one entry for each jet\n"
     "    edges: [100, 150, 200, 300, 500]\n"
     "  mass:\n"
     "    value: m12                  # one entry for each event; 1 is the hardest jet\n"
     "    cut: pt1 > 150 and pt2 > 100   # equal cuts would spoil a fixed-order result\n"
     "    edges: {from: 400, to: 2000, bins: 4, log: true}\n"},
    {{"photon-hadron", "gamma-p", "photoproduction"},
     "title: Dijet photoproduction at HERA\n" PDF_NOTE BEAMS
     "  - {particle: p, energy: 920, pdf: MRSAp_evolved}\n"
     "  - particle: e+\n"
     "    energy: 27.5\n"
     "    flux: {type: ww, q2_max: 1, y: [0.2, 0.85]}   # with a flux, the beam acts as its photon\n"
     "    pdf: GRVG_HO                # the photon's partons; without them it is only pointlike\n" DIJETS
         HT_SCALE JETS "  kt:\n"
     "    algorithm: kt               # or antikt, cambridge, cone, siscone\n"
     "    r: 1\n"
     "    recombination: et           # or e, which adds four-momenta\n"
     "    keep: -1 < eta < 2.4        # only these jets are ranked and counted\n" HISTOGRAMS "  et:\n"
     "    each_jet: pt                # one entry for each jet\n"
     "    edges: [14, 17, 21, 25, 35, 55]\n"
     "  x_gamma:\n"
     "    value: x_gamma              # one entry for each event\n"
     "    cut: pt1 > 14 and pt2 > 11  # equal cuts would spoil a fixed-order result\n"
     "    edges: [0.1, 0.4, 0.75, 1]\n"},
    {{"photon-photon", "gamma-gamma", "two-photon"},
     "title: Dijets in photon-photon collisions at LEP\n" BEAMS
     "  # With a flux, a beam acts as its photon, and the PDF gives the photon's partons.\n"
     "  - {particle: e-, energy: 99, flux: {type: ww, theta_max: 0.033}, pdf: GRVG_HO}\n"
     "  - {particle: e+, energy: 99, flux: {type: ww, theta_max: 0.033}, pdf: GRVG_HO}\n" DIJETS COUPLING
         HT_SCALE JETS "  kt:\n"
     "    algorithm: kt               # or antikt, cambridge, cone, siscone\n"
     "    r: 1\n"
     "    recombination: et           # or e, which adds four-momenta\n"
     "    keep: abs(eta) < 2          # only these jets are ranked and counted\n" HISTOGRAMS "  mean_et:\n"
     "    value: (pt1 + pt2) / 2      # one entry for each event; 1 is the hardest jet\n"
     "    cut: pt2 > 0.6 * pt1\n"
     "    edges: [5, 7, 10, 14, 20]\n"},
    {{"dis", "ep", "lepton-hadron"},
     "title: Breit-frame jets in DIS at HERA\n" PDF_NOTE BEAMS
     "  - {particle: p, energy: 920, pdf: MRSAp_evolved}\n"
     "  - {particle: e+, energy: 27.6}   # no flux: the lepton itself scatters\n" DIJETS
     "  q2: [150, 15000]              # in GeV^2\n"
     "  y: [0.2, 0.7]                 # the inelasticity\n"
     "scale: sqrt((q2 + (ht / 2)^2) / 2)   # mu_R = mu_F; ht is the sum of pT in the Breit frame\n" JETS
     "  kt:\n"
     "    algorithm: kt               # or antikt, cambridge, cone, siscone\n"
     "    r: 1\n"
     "    recombination: et           # or e, which adds four-momenta\n"
     "    frame: breit                # or lab\n"
     "    keep: -1 < eta_lab < 2.5    # only these jets are ranked and counted\n" HISTOGRAMS "  pt:\n"
     "    each_jet: pt                # one entry for each jet\n"
     "    edges: [7, 11, 18, 30, 50]\n"
     "  q2:\n"
     "    value: q2                   # one entry for each event\n"
     "    cut: pt1 > 9 and pt2 > 5    # equal cuts would spoil a fixed-order result\n"
     "    edges: [150, 300, 1000, 15000]\n"},
    {{"annihilation", "ee", "e+e-"},
     "title: Thrust and the three-jet rate on the Z\n" BEAMS "  - {particle: e-, energy: 45.6}\n"
     "  - {particle: e+, energy: 45.6}\n"
     "process:\n"
     "  jets: 3                       # partons at lowest order: 3 for event shapes\n"
     "  order: nlo                    # or lo; an NLO run gives LO as well\n" COUPLING
     "  alpha_em: 1/128.9             # at the Z's mass\n"
     "scale: sqrt_s                   # mu_R\n" JETS "  durham:\n"
     "    algorithm: durham           # or jade\n"
     "    y_cut: 0.01\n" HISTOGRAMS "  tau:\n"
     "    value: 1 - thrust           # or c_parameter, heavy_jet_mass, broadening_total, y23\n"
     "    edges: [0.03, 0.06, 0.1, 0.15, 0.2, 0.3]\n"
     "  three_jet_rate:               # no value and no edges: a single number\n"
     "    cut: njets == 3\n"
     "    normalise: total            # as a fraction of the total cross section\n"},
    {{"z-jet", "z", "w"},
     "title: Z + jet at 13 TeV\n" PDF_NOTE LHC_BEAMS "process:\n"
     "  bosons: [z]                   # to one flavour of leptons; or [w+], [w-], with pt_miss and "
     "mt_lepton\n"
     "  mass: [66, 116]               # of the lepton pair\n"
     "  jets: 1                       # partons at lowest order: 0 for the inclusive boson\n"
     "  order: nlo                    # or lo; an NLO run gives LO as well\n"
     "cut: pt_lepton2 > 25 and max(abs(eta_lepton1), abs(eta_lepton2)) < 2.5   # 1 is the harder "
     "lepton\n" JETS "  akt4:\n"
     "    algorithm: antikt           # or kt, cambridge, cone, siscone\n"
     "    r: 0.4\n"
     "    keep: pt > 30 and abs(y) < 4.4 and dr_lepton > 0.4   # only these jets are ranked and "
     "counted\n" HISTOGRAMS "  pt_jet:\n"
     "    value: pt1                  # one entry for each event; 1 is the hardest jet\n"
     "    edges: [30, 50, 80, 150, 400]\n"
     "  y_z:\n"
     "    value: abs(y_boson)\n"
     "    cut: njets >= 1\n"
     "    edges: [0, 0.8, 1.6, 2.4]\n"},
    {{"photon-jet", "prompt-photon", "isolated-photon"},
     "title: Isolated photon + jet at 13 TeV\n" PDF_NOTE LHC_BEAMS "process:\n"
     "  bosons: [photon]              # or [photon, photon], with jets from 0\n"
     "  jets: 1                       # partons at lowest order: 1 for an inclusive photon too\n"
     "  order: nlo                    # or lo; an NLO run gives LO as well\n"
     "isolation:                      # a smooth cone, inside the experiment's fixed one\n"
     "  {r: 0.1, epsilon: 0.1, n: 2, fixed: {r: 0.4, et_max: 0.0042 * pt + 10}}\n"
     "cut: pt_photon1 > 125 and abs(eta_photon1) < 2.37\n" JETS "  akt4:\n"
     "    algorithm: antikt           # or kt, cambridge, cone, siscone\n"
     "    r: 0.4\n"
     "    keep: pt > 100 and abs(y) < 2.5 and dr_photon > 0.8   # only these jets are ranked and "
     "counted\n" HISTOGRAMS "  pt_photon:\n"
     "    value: pt_photon1           # one entry for each event\n"
     "    edges: [125, 175, 250, 400, 800]\n"
     "  y_jet:\n"
     "    value: abs(y1)              # 1 is the hardest jet\n"
     "    edges: [0, 0.8, 1.6, 2.5]\n"},
};
enum { N_STARTERS = sizeof starters / sizeof *starters };

static const char opening[] = "# A card for `fksjet run`. Energies are in GeV.\n";
static const char ending[] =
    "# variations: {scales: 7}       # a scale band, in the same run; `pdf: members` adds a set's errors\n"
    "run:                            # ends at the first of its limits\n"
    "  precision: 1%                 # in every bin\n"
    "  time: 60 s\n"
    "  seed: 1\n";

static const starter *find_starter(const char *kind) {
  for (const starter *card = starters; card < starters + N_STARTERS; card++)
    for (size_t i = 0; i < sizeof card->names / sizeof *card->names; i++)
      if (fks_same_word(kind, card->names[i]))
        return card;
  return NULL;
}

static void write_card(const starter *card, FILE *out) {
  fprintf(out, "%s%s%s", opening, card->text, ending);
}

static fksjet_status save(const starter *card, const char *path, bool replace, fksjet_error *error) {
  FILE *out = fopen(path, replace ? "we" : "wxe");
  if (!out && errno == EEXIST)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s exists already; -o names another file, and --force replaces it", path);
  if (out)
    write_card(card, out);
  if (!out || fclose(out) != 0)
    return fks_fail(error, FKSJET_FAILED, "cannot write %s: %s", path, strerror(errno));
  cli_say("wrote the card; to run it: fksjet run ", path);
  return FKSJET_OK;
}

static fksjet_status init(int argc, char **argv, fksjet_error *error) {
  const char *path = "card.yaml";
  bool replace = false;
  cli_list words = {.items = (const char **)argv};
  const cli_option options[] = {{.name = "--output", .letter = 'o', .value = &path},
                                {.name = "--force", .given = &replace},
                                {.take = cli_append, .target = &words}};
  FKS_TRY(cli_read_options(argc, argv, options, error));
  const starter *card = words.count ? find_starter(words.items[0]) : starters;
  if (!card || words.count > 1)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "'%s' is not expected: the kinds are hadron-hadron, photon-hadron, photon-photon, dis, "
                    "annihilation, z-jet and photon-jet, and -o names the file",
                    words.items[card ? 1 : 0]);
  if (strcmp(path, "-") != 0)
    return save(card, path, replace, error);
  write_card(card, stdout);
  return FKSJET_OK;
}

const cli_verb cli_init = {"init", "init [KIND] [-o FILE]", "write a commented card to start from",
                           "  hadron-hadron         or pp; the default kind\n"
                           "  photon-hadron         or gamma-p\n"
                           "  photon-photon         or gamma-gamma\n"
                           "  dis                   or ep\n"
                           "  annihilation          or ee\n"
                           "  z-jet                 a Z or a W, with jets\n"
                           "  photon-jet            an isolated photon, with jets\n"
                           "  -o, --output FILE     default: card.yaml; - is the standard output\n"
                           "  --force               replace the file if it exists\n",
                           init};
