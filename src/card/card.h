/* The checked description of a run, with every default filled in. docs/card.md is its manual.
 * Each `place` is "FILE:LINE: KEY.PATH", for messages about faults that are found later. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/error.h"
#include "base/nuclei.h"
#include "card/bosons.h"
#include "card/card_limits.h"
#include "card/flux.h"
#include "card/histogram.h"
#include "card/jets.h"
#include "card/variations.h"
#include "process/legs.h"
#include "process/order.h"
#include "process/subtraction.h"

typedef enum {
  FKS_BEAM_HADRON, /* or a nucleus: its partons collide */
  FKS_BEAM_PHOTON, /* monochromatic, or any particle with a flux of photons */
  FKS_BEAM_LEPTON,
} fks_beam_kind;

/* Whether a nucleon's set is turned into that of the beam's own nucleons. Unstated, the set decides. */
typedef enum { FKS_ISOSPIN_UNSTATED, FKS_ISOSPIN_ON, FKS_ISOSPIN_OFF } fks_isospin;

typedef struct {
  fks_beam_kind kind;
  const char *particle; /* as the card names it; "p" for "proton", and so on */
  int pdg;              /* 0 for a hadron that is known only through its PDF */
  fks_nucleus nucleus;
  double energy; /* of the massless beam with the same E + |pz|: half the mass, for a target at rest */
  bool at_rest;
  fks_isospin isospin;
  /* Raised when the set is loaded and decides for isospin, so that the resolved card says so and its numbers
   * are not mixed with those of the set as it stands. The one thing in a card that changes; may be NULL. */
  _Atomic bool *isospin_applied;
  const char *pdf, *polarised_pdf; /* NULL for none */
  fks_flux flux;
  fks_photon_scheme scheme; /* unstated only with a PDF, which must then state it */
  const char *place, *pdf_place, *polarised_pdf_place;
} fks_beam_card;

/* After the card's two beams stands the second exchange of one that has a pomeron's flux. It has no `pdf` if
 * the card has no such thing. */
enum { FKS_REGGEON = 2, FKS_BEAMS };

/* Whether the hard process takes a parton out of the hadron itself. */
static inline bool fks_breaks_up(const fks_beam_card *beam) {
  return beam->kind == FKS_BEAM_HADRON && beam->flux.kind == FKS_FLUX_NONE;
}

typedef enum {
  FKS_COLLISION_PARTONS, /* hadrons and photons in any pairing */
  FKS_COLLISION_DIS,
  FKS_COLLISION_ANNIHILATION,
} fks_collision;

enum { FKS_MAX_COMPONENTS = 4 };

/* One way for the two beams to collide. Beams without a photon have the one component "total". */
typedef struct {
  const char *name;  /* pointlike, hadronic; for two photons direct, single_resolved, double_resolved */
  bool pointlike[2]; /* the beam's photon itself enters the hard process */
} fks_component;

/* The card's `process`, or that with a histogram's keys in place of its own. */
typedef struct fks_process_card {
  int jets;
  fks_order order;
  int n_components; /* single_resolved stands twice, once for each side */
  fks_component components[FKS_MAX_COMPONENTS];
  double q2_min, q2_max, y_min, y_max; /* DIS */
  bool z_exchange, w_exchange;         /* with a lepton beam, or with the bosons' leptons */
  fks_boson_set bosons;
  double mass_min, mass_max; /* of those leptons; at most sqrt(s) */
  fks_leg_set polarised;     /* its `spin`: the beams whose helicities are subtracted */
  bool per_nucleus, both_directions;
  struct {
    double pointlike, hadronic; /* the chance that it survives; 0 without a pomeron */
    bool stated;
  } gap;
  const char *place;
} fks_process_card;

/* The values of `polarised`. */
enum { FKS_SPINS = 4 };

/* Whether some component has that beam's partons, if it has any. */
static inline bool fks_takes_partons(const fks_process_card *process, int side) {
  for (int c = 0; c < process->n_components; c++)
    if (!process->components[c].pointlike[side])
      return true;
  return false;
}

bool fks_same_process(const fks_process_card *a, const fks_process_card *b);

typedef enum { FKS_ALPHA_S_PDF, FKS_ALPHA_S_FIXED, FKS_ALPHA_S_MZ, FKS_ALPHA_S_LAMBDA5 } fks_alpha_s_kind;

typedef struct {
  fks_alpha_s_kind alpha_s_kind;
  double alpha_s_parameter; /* alpha_s, alpha_s(mZ) or Lambda_5 */
  int alpha_s_loops;        /* of those two */
  double alpha_em;
  int flavours;
  double z_mass, z_width, sin2_theta_w;
  double w_mass, w_width, ckm[3][3]; /* the moduli, in rows u, c, t */
  double g_fermi;                    /* 0 if the card gives alpha_em or sin2_theta_w: card/weak_couplings.h */
  const char *place;
} fks_couplings_card;

/* 0 where the program is to find the cut. */
typedef struct {
  double ht_min; /* the partons' scalar sum of pT */
  double kt_min; /* three or more jets: the smallest kt distance among them, in GeV */
  const char *place;
} fks_generation_card;

typedef struct {
  const char *name;
  double real, imaginary;
} fks_loop_parameter;

/* Where the one-loop terms come from: docs/blha.md. Without `blha`, only `place` is set. */
typedef struct {
  bool blha;
  const char *library, *contract, *order; /* as the card writes them; the last two may be NULL */
  int n_order_lines, n_parameters;
  const char *const *order_lines;
  const fks_loop_parameter *parameters;
  double accuracy;
  double cost; /* seconds for one subprocess at one point */
  const char *place;
} fks_loops_card;

/* The bins whose errors the sampling makes least. */
typedef enum { FKS_AIM_BY_LIMITS, FKS_AIM_TYPICAL, FKS_AIM_WORST } fks_aim;

/* A limit of 0 is no limit; at least one is set. */
typedef struct {
  double precision, seconds;
  uint64_t points, seed;
  int threads; /* 0 for all cores */
  fks_aim aim;
  double checkpoint_seconds;
  const char *warm_up; /* the folder of a run whose warm-up this one takes over, or NULL */
} fks_run_card;

/* A run that ends at a precision alone is waiting for its worst bin. */
static inline fks_aim fks_aim_of(const fks_run_card *run) {
  bool precision_alone = run->precision > 0 && run->seconds == 0 && run->points == 0;
  return run->aim != FKS_AIM_BY_LIMITS ? run->aim : precision_alone ? FKS_AIM_WORST : FKS_AIM_TYPICAL;
}

typedef struct fksjet_card {
  fks_arena arena; /* owns all of this */
  const char *file, *title;
  fks_beam_card beams[FKS_BEAMS];
  double sqrt_s;
  double luminosity; /* in 1/pb; 0 for none */
  fks_collision collision;
  bool two_photon_geometry; /* both beams give photons, and pass without touching: beam/survival.h */
  fks_process_card process; /* as written; no histogram need use it */
  int n_processes;          /* those that histograms use */
  fks_order order;          /* the highest of theirs */
  const fks_process_card *processes[FKS_MAX_PROCESSES];
  fks_couplings_card couplings;
  fks_isolation_card isolation;
  fks_loops_card loops;
  int n_definitions;
  const struct fks_definition *definitions; /* card/definitions.h */
  fks_scale_card scale;
  fks_variations_card variations;
  fks_generation_card generation;
  fks_subtraction subtraction;
  int n_jets, n_histograms, n_bins;
  int n_filled, n_filled_bins;          /* the first histograms, which events fill; the derived ones follow */
  const struct fks_card_inputs *inputs; /* of a card that derives from other results; else NULL */
  const fks_jet_card *jets;
  const fks_histogram_card *histograms;
  unsigned formats;                     /* card/formats.h */
  const struct fks_events_card *events; /* card/events.h; NULL for none */
  const struct fks_grids_card *grids;   /* card/grids.h; NULL for none */
  fks_run_card run;
  int n_warnings; /* bins where fixed order is known to fail, and the like */
  const char **warnings;
  const struct fks_yaml *tree; /* the card as written, after the settings: base/yaml/tree.h */
} fks_card;

/* Those that enter the hard process, and so exchange a photon or a Z. */
static inline int fks_count_lepton_beams(const fks_card *card) {
  return (card->beams[0].kind == FKS_BEAM_LEPTON) + (card->beams[1].kind == FKS_BEAM_LEPTON);
}

/* Among those that histograms use. */
static inline bool fks_any_process(const fks_card *card, bool (*is_wanted)(const fks_process_card *)) {
  for (int k = 0; k < card->n_processes; k++)
    if (is_wanted(card->processes[k]))
      return true;
  return false;
}

/* The beam that has a pomeron's flux, or -1. */
static inline int fks_pomeron_side(const fks_card *card) {
  return card->beams[0].flux.kind == FKS_FLUX_POMERON   ? 0
         : card->beams[1].flux.kind == FKS_FLUX_POMERON ? 1
                                                        : -1;
}

/* Each of `settings` is "KEY.PATH=VALUE", applied in order before the card is checked. */
fksjet_status fks_card_read_file(const char *path, const char *const *settings, int n_settings,
                                 fks_card **card, fksjet_error *error);

/* `name` stands for the file in messages. */
fksjet_status fks_card_read_text(const char *text, const char *name, const char *const *settings,
                                 int n_settings, fks_card **card, fksjet_error *error);

/* As fks_card_read_text, or with `text` NULL of the file `name`. `edge_source` serves `edges: data`;
 * data/edges.h has one. */
struct fks_edge_source;
fksjet_status fks_card_read_with(struct fks_edge_source *edge_source, const char *text, const char *name,
                                 const char *const *settings, int n_settings, fks_card **card,
                                 fksjet_error *error);

/* The resolved card of a result, which may be larger than any that a user can give. */
fksjet_status fks_card_read_stored(const char *text, const char *name, fks_card **card, fksjet_error *error);

void fks_card_free(fks_card *card);

/* A path that the card names, found from the card's folder. NULL when memory runs out. */
const char *fks_card_path(const fks_card *card, const char *path, fks_arena *arena);

/* Reads a command-line option, such as "--precision" with "1%", as the card reads that key of `run`.
 * Only that field changes. A message starts with the option. */
fksjet_status fks_card_read_run_option(const char *option, const char *text, fks_run_card *run,
                                       fksjet_error *error);
