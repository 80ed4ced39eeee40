/* What the survey makes of a card. */
#include "engine/generator.h"
#include "engine/integrand.h"
#include "processes.h"

#define WIDE_PROTONS                                                                                         \
  "beams: [{particle: p, energy: 6500, pdf: LHtoy}, {particle: p, energy: 6500, pdf: LHtoy}]\n" TOY_COUPLING
#define DIJETS_WITH(histograms)                                                                              \
  WIDE_PROTONS "process: {jets: 2}\n"                                                                        \
               "jets: {j: {algorithm: antikt, r: 0.7}, narrow: {algorithm: antikt, r: 0.4}}\n"               \
               "define: {mean: (pt1 + pt2) / 2}\n"                                                           \
               "histograms: {" histograms "}\n"
#define EDGES "edges: [100, 120, 150, 200, 300]"

static const fks_integrand *survey(void **state, const char *text, fks_arena *arena) {
  fks_generator *generator = fks_new(arena, fks_generator, 1);
  fksjet_error error = {0};
  require(generator && fks_generator_init(generator, calculations_of(load(state, text, NULL), arena), false,
                                          arena, &error) == FKSJET_OK,
          "%s", error.message);
  return generator->calculators[0].integrand;
}

static void a_beam_holds_the_pt_that_the_histograms_ask_for(void **state) {
  const struct {
    const char *card;
    fks_held held;
  } cases[] = {{DIJETS_WITH("h: {jets: j, each_jet: pt, " EDGES "}"), FKS_HOLD_EITHER_JET},
               {DIJETS_WITH("h: {jets: j, value: pt1, " EDGES "}"), FKS_HOLD_FIRST_JET},
               {DIJETS_WITH("h: {jets: j, value: pt2, " EDGES "}"), FKS_HOLD_LAST_JET},
               {DIJETS_WITH("h: {jets: j, value: mean, " EDGES "}"), FKS_HOLD_FIRST_TWO_JETS},
               {DIJETS_WITH("h: {jets: j, each_jet: pt, " EDGES "}, g: {jets: narrow, each_jet: pt, " EDGES
                            "}") "derived: {ratio: g / h}\n",
                FKS_HOLD_NOTHING}};
  for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
    fks_arena arena = {0};
    const fks_integrand *integrand = survey(state, cases[k].card, &arena);
    const fks_term *beam = &integrand->terms[2];
    assert_true(fks_is_beam_sector(beam));
    require(beam->held == cases[k].held, "case %zu holds %d", k, beam->held);
    assert_int_equal(integrand->by_halves, cases[k].held == FKS_HOLD_EITHER_JET);
    fks_arena_release(&arena);
  }
}

/* Two jets of 100 GeV at a distance of 0.4 have a kT of 40 GeV. */
static void for_a_shower_the_kt_of_a_pair_counts_double(void **state) {
  fks_arena arena = {0};
  const fks_integrand *integrand =
      survey(state,
             WIDE_PROTONS "process: {jets: 3, order: lo}\n"
                          "jets: {j: {algorithm: antikt, r: 0.4}}\n"
                          "histograms: {h: {cut: pt3 > 100 and dphi23 < 0.5 and abs(y2 - y3) < 0.1}}\n",
             &arena);
  require(integrand->lowest_born_kt > 79 && integrand->lowest_born_kt < 101, "%g", integrand->lowest_born_kt);
  fks_arena_release(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {CARD_TEST(a_beam_holds_the_pt_that_the_histograms_ask_for),
                                     CARD_TEST(for_a_shower_the_kt_of_a_pair_counts_double)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
