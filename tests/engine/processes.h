/* A card for each kind of process, and the self-tests run on it. */
#pragma once

#include <string.h>

#include "check/check.h"
#include "support/calculations.h"
#include "support/sampling.h"

#define JETS_ABOVE(pt, frame)                                                                                \
  TOY_COUPLING "jets: {j: {algorithm: kt, r: 0.7, keep: pt > " #pt " and abs(y) < 3" frame "}}\n"
#define COUNT(n) "histograms: {h: {cut: njets >= " #n "}}\n"
#define HARD_JETS(n, pt) "process: {jets: " #n "}\n" JETS_ABOVE(pt, "") COUNT(n)
#define DIJETS(pt) "process: {jets: 2}\n" JETS_ABOVE(pt, "") COUNT(1)
#define BREIT_JETS(n, wanted)                                                                                \
  "process: {jets: " #n ", q2: [2000, 20000]}\n" JETS_ABOVE(15, ", frame: breit") COUNT(wanted)
#define INCLUSIVE_DIS "process: {jets: 1, q2: [2000, 20000]}\n" TOY_COUPLING "histograms: {h: {}}\n"
#define DURHAM_JETS(n)                                                                                       \
  "process: {jets: " #n "}\n" TOY_COUPLING "jets: {j: {algorithm: durham, y_cut: 0.01}}\n" COUNT(n)
#define VECTOR_BOSON(boson, n)                                                                               \
  "process: {bosons: [" boson "], mass: [60, 120], jets: " #n "}\n" JETS_ABOVE(30, "") COUNT(n)
#define PHOTONS(list, softest, n)                                                                            \
  "process: {bosons: [" list "], jets: " #n "}\nisolation: {r: 0.4, epsilon: 0.5}\ncut: " #softest           \
  " > 20\n" JETS_ABOVE(15, "") COUNT(n)
#define ONE_PHOTON(n) PHOTONS("photon", pt_photon1, n)
#define TWO_PHOTONS(n) PHOTONS("photon, photon", pt_photon2, n)

typedef struct {
  fks_arena arena;
  fks_integration integration;
} checked;

static inline void start(checked *c, const fks_card *card) {
  fksjet_error error;
  c->arena = (fks_arena){0};
  require(fks_check_init(&c->integration, calculations_of(card, &c->arena).items, &c->arena, &error) ==
              FKSJET_OK,
          "%s", error.message);
}

/* The first that fails, or NULL. */
static inline const fks_finding *first_failure(const fks_findings *findings) {
  for (int k = 0; k < findings->count; k++)
    if (!fks_finding_passes(&findings->items[k]))
      return &findings->items[k];
  return NULL;
}

static inline void assert_all_pass(const fks_findings *findings, const char *card) {
  const fks_finding *failure = first_failure(findings);
  require(!failure, "%s is off by %g (tolerance %g) for\n%s", failure->name, failure->deviation,
          failure->tolerance, card);
  assert_true(findings->count >= 4);
}

static inline void check_points(void **state, const char *text, const char *settings) {
  checked c;
  fks_findings findings = {0};
  start(&c, load(state, text, settings));
  fks_check_pointwise(&c.integration, &findings);
  fks_arena_release(&c.arena);
  assert_all_pass(&findings, text);
}

/* The tolerances of the three parameters must stay below `sharpness`, or the test would see nothing. */
static inline void check_channels(void **state, const char *text, const char *settings, double effort,
                                  double sharpness) {
  checked c;
  start(&c, load(state, text, settings));
  for (int channel = 0; channel < c.integration.generator.terms[0].summary->process->n_channels; channel++) {
    fks_findings findings = {0};
    assert_int_equal(fks_check_independence(&c.integration, channel, effort, &findings, NULL), FKSJET_OK);
    assert_all_pass(&findings, text);
    for (int k = 0; k < findings.count; k++)
      if (strstr(findings.items[k].name, "xi_cut") || strstr(findings.items[k].name, "delta"))
        assert_within(findings.items[k].tolerance, 0, sharpness);
  }
  fks_arena_release(&c.arena);
}
