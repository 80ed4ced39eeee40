/* One small card of each collision type, which the tests vary through settings. */
#pragma once

#include <string.h>

#include "card/card.h"
#include "support/testing.h"

#define PP_BEAMS                                                                                             \
  "beams:\n  - {particle: p, energy: 6500, pdf: toy}\n  - {particle: p, energy: 6500, pdf: toy}\n"
#define TWO_JETS "process: {jets: 2}\n"
#define ONE_DEFINITION "jets:\n  j: {algorithm: antikt, r: 0.4}\n"
#define SPECTRUM "histograms:\n  h: {each_jet: pt, edges: [20, 50, 100]}\n"

/* Its histograms would start on line 7. */
#define PP_HEAD PP_BEAMS TWO_JETS ONE_DEFINITION
#define PP PP_HEAD SPECTRUM
#define GAMMA_P                                                                                              \
  "beams:\n  - {particle: p, energy: 820, pdf: toy}\n"                                                       \
  "  - {particle: e+, energy: 27.5, flux: {type: ww, q2_max: 1}, pdf: grv}\n" TWO_JETS ONE_DEFINITION        \
      SPECTRUM
#define GAMMA_GAMMA                                                                                          \
  "beams:\n  - {particle: gamma, energy: 100, pdf: grv}\n  - {particle: gamma, energy: 100, pdf: "           \
  "grv}\n" TWO_JETS ONE_DEFINITION SPECTRUM
#define DIS                                                                                                  \
  "beams:\n  - {particle: p, energy: 920, pdf: toy}\n  - {particle: e-, energy: 27.5}\n"                     \
  "process: {jets: 2, q2: [150, 15000]}\n" ONE_DEFINITION SPECTRUM
#define EE                                                                                                   \
  "beams:\n  - {particle: e-, energy: 45.6}\n  - {particle: e+, energy: 45.6}\nprocess: {jets: 3}\n"         \
  "couplings: {alpha_s: 0.118}\nhistograms:\n  h: {value: thrust, edges: [0.7, 0.8, 0.9]}\n"

/* `settings` are separated by " ; ", and may be NULL. */
static inline fksjet_status try_card(const char *text, const char *settings, fks_card **card,
                                     fksjet_error *error) {
  char copy[8192];
  const char *list[16] = {0};
  int n = 0;
  snprintf(copy, sizeof copy, "%s", settings ? settings : "");
  for (char *at = settings ? copy : NULL; at; n++) {
    list[n] = at;
    at = strstr(at, " ; ");
    if (at) {
      *at = 0;
      at += 3;
    }
  }
  return fks_card_read_text(text, "card.yaml", list, n, card, error);
}

/* Keeps the card in the test's state, in place of the one before; CARD_TEST frees the last. */
static inline const fks_card *load(void **state, const char *text, const char *settings) {
  fks_card *card;
  fksjet_error error;
  require(try_card(text, settings, &card, &error) == FKSJET_OK, "%s", error.message);
  fks_card_free(*state);
  *state = card;
  return card;
}

static inline int free_card(void **state) {
  fks_card_free(*state);
  return 0;
}

#define CARD_TEST(test) cmocka_unit_test_teardown(test, free_card)

static inline void assert_holds(const char *text, const char *part) {
  require(strstr(text, part), "\"%s\" lacks \"%s\"", text, part);
}

static inline void assert_refused(const char *text, const char *settings, const char *message) {
  fks_card *card;
  fksjet_error error;
  require(try_card(text, settings, &card, &error) == FKSJET_BAD_INPUT, "not refused with \"%s\"", message);
  assert_null(card);
  assert_holds(error.message, message);
}

#define assert_exactly(value, expected) assert_within(value, expected, 0)
