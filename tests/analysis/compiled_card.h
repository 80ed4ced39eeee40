/* A card from text, its analysis, and the results of the last batch. */
#pragma once

#include <string.h>

#include "analysis/events.h"
#include "support/calculations.h"

#define PROTON(energy) "{particle: p, energy: " #energy ", pdf: any}"
#define PHOTONS "{particle: e-, energy: 27.5, flux: {type: ww, q2_max: 1}}"
#define HEAD(first, second)                                                                                  \
  "beams: [" first ", " second                                                                               \
  "]\nprocess: {jets: 2, order: nlo}\ncouplings: {alpha_s: 0.118}\nrun: {points: 1000}\n"

#define BOSON_HEAD(first, second, bosons)                                                                    \
  "beams: [" first ", " second "]\nprocess: {jets: 1, bosons: " bosons "}\ncouplings: {alpha_s: 0.118}\n"

#define PP HEAD(PROTON(6500), PROTON(6500)) "scale: ht / 2\n"
#define P_GAMMA HEAD(PROTON(820), PHOTONS) "scale: 20\n"
#define GAMMA_P HEAD(PHOTONS, PROTON(820)) "scale: 20\n"
#define DIS HEAD(PROTON(920), "{particle: e-, energy: 27.5}") "scale: 20\n"
#define DIS_REVERSED HEAD("{particle: e-, energy: 27.5}", PROTON(920)) "scale: 20\n"
#define ANNIHILATION(first, second)                                                                          \
  HEAD("{particle: e-, energy: " #first "}", "{particle: e+, energy: " #second "}") "scale: 20\n"

typedef struct {
  fks_card *card;
  fks_arena arena;
  const fks_analysis *analysis;
  fks_analysis_layout layout;
  vreal *scratch, *bins, *scales, *shares;
  vmask entered;
} compiled_card;

static inline compiled_card compile_card(const char *text, int n_partons) {
  compiled_card made = {0};
  fksjet_error error;
  const char *const dis_ranges[] = {"process.q2=[10, 1000]", "process.y=[0.1, 0.9]"};
  int n_settings = strstr(text, DIS) || strstr(text, DIS_REVERSED) ? 2 : 0;
  require(fks_card_read_text(text, "test", dis_ranges, n_settings, &made.card, &error) == FKSJET_OK, "%s",
          error.message);
  require(fks_analysis_new(calculations_of(made.card, &made.arena).items, n_partons, &made.arena,
                           &made.analysis, &error) == FKSJET_OK,
          "%s", error.message);
  made.layout = fks_analysis_layout_of(made.analysis);
  made.scratch = fks_new(&made.arena, vreal, fks_analysis_scratch_size(made.analysis));
  made.bins = fks_new(&made.arena, vreal, made.layout.n_slots);
  made.scales = fks_new(&made.arena, vreal, 2 * made.layout.n_scales);
  made.shares = fks_new(&made.arena, vreal, made.layout.n_slots);
  require(made.scratch && made.bins && made.scales && made.shares, "out of memory");
  return made;
}

static inline void free_compiled(compiled_card *compiled) {
  fks_arena_release(&compiled->arena);
  fks_card_free(compiled->card);
}

/* Spoils the scratch first: nothing may be read from it that this call has not written. */
static inline void analyse(compiled_card *compiled, const fks_event *lanes) {
  memset(compiled->scratch, 0xff, fks_analysis_scratch_size(compiled->analysis) * sizeof(vreal));
  compiled->entered = fks_analyse(compiled->analysis, lanes, compiled->scratch, compiled->bins,
                                  compiled->scales, compiled->shares);
}

/* Cross sections whose scales show the values of expressions. `jets` is a definition, or NULL. */
static inline compiled_card compile_probes(const char *head, const char *jets, const char *const *expressions,
                                           int n_partons) {
  char text[8192];
  int length =
      snprintf(text, sizeof text, jets ? "%sjets: {j: %s}\nhistograms:\n" : "%shistograms:\n", head, jets);
  for (int k = 0; expressions[k]; k++)
    length += snprintf(text + length, sizeof text - length, "  h%d: {%sscale: '%s'}\n", k,
                       jets ? "jets: j, " : "", expressions[k]);
  return compile_card(text, n_partons);
}

/* The slot's mu_R, or NaN if it has no entry. */
static inline double probed(const compiled_card *compiled, int slot, int lane) {
  return compiled->bins[slot][lane] < 0 ? NAN
                                        : compiled->scales[2 * compiled->layout.slots[slot].scale][lane];
}

/* Within `tolerance` (1 + |expected|); a NaN is expected where there is to be no entry. */
static inline void assert_probed(const compiled_card *compiled, int slot, int lane, double expected,
                                 double tolerance) {
  double value = probed(compiled, slot, lane);
  const fks_histogram_card *histogram = &compiled->card->histograms[compiled->layout.slots[slot].histogram];
  require(isnan(expected) ? compiled->bins[slot][lane] == -1
                          : fabs(value - expected) <= tolerance * (1 + fabs(expected)),
          "%s is %.17g, not %.17g", histogram->scale.mu_r.text, value, expected);
}
