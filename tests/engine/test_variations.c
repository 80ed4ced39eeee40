/* At the same points, a variation is the run with those scales, that coupling or that set: term by term, to
 * rounding. */
#include <float.h>

#include "beam/member_sets.h"
#include "engine/estimate.h"
#include "engine/integrand.h"
#include "processes.h"
#include "run/balances.h"

enum { POINTS = 512 };

static const double *sums_of(const fks_generator *generator, int term, int points, bool every_variation,
                             fks_arena *arena) {
  fks_block block = fks_plain_block(generator, term, FKS_PHASE_PRODUCTION, 0);
  block.count = (uint64_t)points;
  block.every_variation = every_variation;
  block.weight = 1;
  fks_block_result result = {.sums = fks_new(arena, double, generator->largest_sums),
                             .counts = fks_no_counts()};
  assert_non_null(result.sums);
  fks_generate_block(generator, 0, &block, &result);
  assert_int_equal(result.counts.non_finite, 0);
  return result.sums;
}

/* What a term holds follows from its seeds, and those from the scales and the densities. */
static void hold_alike(const fks_integrand *one, const fks_integrand *other) {
  for (int t = 0; t < one->n_terms; t++) {
    if (one->terms[t].held == FKS_HOLD_EITHER_JET && !other->by_halves)
      one->terms[t].held = FKS_HOLD_FIRST_TWO_JETS;
    other->terms[t].held = one->terms[t].held;
  }
}

/* Returns the bins that the variation changes. */
static int compare(const fks_generator *varied, int variation, const fks_generator *alone, double tolerance,
                   fks_arena *arena) {
  int changed = 0;
  hold_alike(varied->calculators[0].integrand, alone->calculators[0].integrand);
  for (int t = 0; t < varied->n_terms; t++) {
    const double *ours = sums_of(varied, t, POINTS, true, arena),
                 *theirs = sums_of(alone, t, POINTS, true, arena);
    for (int bin = 0; bin < varied->card->n_bins; bin++) {
      double change = ours[fks_varied_at(fks_layout_of_term(varied, t), bin, variation)];
      assert_within(ours[fks_sum_at(bin)] + change, theirs[fks_sum_at(bin)],
                    tolerance * theirs[fks_largest_at(bin)]);
      changed += fabs(change) > 1e-3 * theirs[fks_largest_at(bin)];
    }
  }
  return changed;
}

static void prepare(void **state, const char *text, const char *setting, fks_arena *arena,
                    fks_generator *generator) {
  fksjet_error error;
  require(fks_generator_init(generator, calculations_of(load(state, text, setting), arena), true, arena,
                             &error) == FKSJET_OK,
          "%s", error.message);
}

/* `key` is where the card takes its scale. */
static void check(void **state, const char *card, const char *variations, const char *key,
                  const char *scale) {
  fks_arena arena = {0};
  fks_generator varied, alone;
  const char *text = fks_arena_printf(&arena, "%svariations: {scales: %s}\n", card, variations);
  void *own_state = NULL; /* each state holds one card */
  prepare(&own_state, text, fks_arena_printf(&arena, "%s=%s", key, scale), &arena, &varied);
  for (int k = 0; k < varied.beams.variations.count; k++) {
    fks_scale_factors by = varied.beams.variations.items[k].factors;
    prepare(
        state, card,
        fks_arena_printf(&arena, "%s={mu_r: %g * %s, mu_f: %g * %s}", key, by.mu_r, scale, by.mu_f, scale),
        &arena, &alone);
    assert_true(compare(&varied, k, &alone, 1e-7, &arena) > 0);
  }
  fks_arena_release(&arena);
  fks_card_free(own_state);
}

#define RUNNING "couplings: {alpha_s: {mz: 0.118}}\n"
#define PT_AND_MASS(more)                                                                                    \
  RUNNING "jets: {j: {algorithm: kt, r: 0.7, keep: abs(y) < 3" more "}}\n"                                   \
          "histograms: {h: {each_jet: pt, edges: [15, 20, 40, 200], smearing: 0.3}, m: {value: m12, cut: "   \
          "pt2 > 15 and pt1 > 20, edges: [0, 1e4]}}\n"

static void of_dijets(void **state) {
  check(state, TOY_PROTONS "process: {jets: 2}\n" PT_AND_MASS(""), "9", "scale", "ht / 2");
  check(state, TOY_PROTONS "process: {jets: 2}\n" PT_AND_MASS(""), "7", "scale", "30");
  check(state, TOY_PHOTOPRODUCTION "process: {jets: 2}\n" PT_AND_MASS(""), "7", "scale", "ht / 2");
  check(state, TOY_DIS "process: {jets: 2, q2: [200, 20000]}\n" PT_AND_MASS(", frame: breit"), "7", "scale",
        "sqrt(q2)");
}

static void of_a_scale_for_each_jet(void **state) {
  check(state,
        TOY_PROTONS "process: {jets: 2}\n" RUNNING "jets: {j: {algorithm: kt, r: 1}}\n"
                    "histograms: {h: {each_jet: pt, edges: [15, 20, 40, 200]}}\n",
        "7", "histograms.h.scale", "pt");
}

static void of_more_jets(void **state) {
  check(state, TOY_PROTONS HARD_JETS(3, 30), "[[3, 0.4]]", "scale", "ht / 2");
  check(state, TOY_ANNIHILATION DURHAM_JETS(3), "3", "scale", "sqrt_s");
}

static const char *card_with_set(fks_arena *arena, const char *first, const char *second) {
  return fks_arena_printf(
      arena,
      "beams: [{particle: p, energy: 400, pdf: %s}, {particle: pbar, energy: 300, pdf: %s}]\n"
      "process: {jets: 2}\nscale: ht / 2\njets: {j: {algorithm: kt, r: 0.7}}\n"
      "histograms: {h: {each_jet: pt, edges: [15, 20, 200], smearing: 0.3},"
      " own: {each_jet: pt, scale: pt, edges: [15, 200]}}\n",
      first, second);
}

/* Each has its own coupling, which comes from the first beam. Those of A have knots of their own too, and so
 * stay in double precision. The others' single precision shows, as an event may be 10^4 times its sum with
 * the counter-event. */
static void of_members(void **state) {
  fks_arena arena = {0};
  fks_generator varied, alone;
  void *own_state = NULL;
  write_members("A", 3, 0.01);
  write_members("B", 9, 0);
  prepare(&own_state, card_with_set(&arena, "A", "B"), "variations={scales: 3, pdf: members}", &arena,
          &varied);
  prepare(state, card_with_set(&arena, "A/2", "B"), "run.seed=1", &arena, &alone);
  assert_true(compare(&varied, 2 + 2, &alone, 1e-7, &arena) > 0);
  prepare(state, card_with_set(&arena, "A", "B/8"), "run.seed=1", &arena, &alone);
  assert_true(compare(&varied, 2 + 3 + 8, &alone, 1e4 * FLT_EPSILON, &arena) > 0);
  fks_arena_release(&arena);
  fks_card_free(own_state);
}

/* `own` are the settings that make each of the alternatives a run of its own, and end with NULL. */
static void check_alternatives(void **state, const char *card, const char *variations,
                               const char *const *own) {
  fks_arena arena = {0};
  fks_generator varied, alone;
  void *own_state = NULL;
  prepare(&own_state, card, variations, &arena, &varied);
  int k = varied.beams.variations.n_scales;
  for (; *own; own++, k++) {
    prepare(state, card, *own, &arena, &alone);
    assert_true(compare(&varied, k, &alone, 1e-7, &arena) > 0);
  }
  assert_int_equal(k, fks_first_member(&varied.beams.variations));
  fks_arena_release(&arena);
  fks_card_free(own_state);
}

#define SETTINGS(...) ((const char *[]){__VA_ARGS__, NULL})

static void of_other_couplings(void **state) {
  const char *const *running = SETTINGS("couplings.alpha_s={mz: 0.11}", "couplings.alpha_s={mz: 0.125}");
  check_alternatives(state, TOY_PROTONS "process: {jets: 2}\n" PT_AND_MASS(""),
                     "variations={scales: 7, alpha_s: [0.11, 0.125]}", running);
  check_alternatives(state, TOY_PHOTOPRODUCTION "process: {jets: 2}\n" PT_AND_MASS(""),
                     "variations={alpha_s: [0.11, 0.125]}", running);
  check_alternatives(state, TOY_ANNIHILATION DURHAM_JETS(3), "variations={alpha_s: 0.13}",
                     SETTINGS("couplings.alpha_s=0.13"));
}

#define OTHER_SET_JETS(frame)                                                                                \
  "scale: ht / 2\njets: {j: {algorithm: kt, r: 0.7" frame "}}\n"                                             \
  "histograms: {h: {each_jet: pt, edges: [15, 20, 200]}}\n"

static void of_other_sets(void **state) {
  fks_arena arena = {0};
  write_members("A", 3, 0.01);
  write_members("B", 9, 0);
  check_alternatives(
      state, card_with_set(&arena, "B", "B"),
      "variations={scales: 3, pdf: members, pdf_sets: [A/2, [MRSAp_evolved, null], [A/1, B/4]]}",
      SETTINGS("beams=[{particle: p, energy: 400, pdf: A/2}, {particle: pbar, energy: 300, pdf: A/2}]",
               "beams.0.pdf=MRSAp_evolved",
               "beams=[{particle: p, energy: 400, pdf: A/1}, {particle: pbar, energy: 300, pdf: B/4}]"));
  check_alternatives(state, TOY_PHOTOPRODUCTION "process: {jets: 2}\n" OTHER_SET_JETS(""),
                     "variations={pdf_sets: MRSAp_evolved}", SETTINGS("beams.0.pdf=MRSAp_evolved"));
  check_alternatives(
      state, TOY_DIS_LEPTON_FIRST "process: {jets: 2, q2: [200, 20000]}\n" OTHER_SET_JETS(", frame: breit"),
      "variations={pdf_sets: MRSAp_evolved}", SETTINGS("beams.1.pdf=MRSAp_evolved"));
  fks_arena_release(&arena);
}

static double *all_sums(const fks_generator *generator, bool every_variation, fks_arena *arena) {
  double *sums = fks_new(arena, double, fks_length_of_sums(generator));
  for (int t = 0; t < generator->n_terms; t++)
    for (int r = 0; r < FKS_REPLICAS; r++) {
      fks_block block = fks_plain_block(generator, t, FKS_PHASE_PRODUCTION, r);
      block.count = POINTS;
      block.every_variation = every_variation;
      block.weight = 1;
      fks_generate_block(generator, 0, &block,
                         &(fks_block_result){.sums = sums + fks_sequence_at(generator, t, r)});
    }
  return sums;
}

/* Of one array of sums less another, over the replicas. */
static fks_estimate difference(const fks_generator *generator, const double *sums, const double *exact,
                               int term, size_t at) {
  double values[FKS_REPLICAS];
  for (int r = 0; r < FKS_REPLICAS; r++)
    values[r] =
        sums[fks_sequence_at(generator, term, r) + at] - exact[fks_sequence_at(generator, term, r) + at];
  return fks_estimate_from(values, 1, FKS_REPLICAS);
}

/* Against all points: no bias before or after the balances are taken out, and less noise after. */
static void from_a_share_of_the_points(void **state) {
  fks_arena arena = {0};
  fks_generator run;
  write_members("A", 3, 0);
  prepare(state, card_with_set(&arena, "A", "A"), "variations={scales: 3, pdf: members, pdf_sets: A/2}",
          &arena, &run);
  const double *every = all_sums(&run, true, &arena), *share = all_sums(&run, false, &arena);
  size_t size = fks_length_of_sums(&run) * sizeof *share;
  double *balanced = memcpy(fks_new(&arena, char, size), share, size);
  fks_take_out_balances(&run, balanced);
  for (int t = 0; t < run.n_terms; t++)
    for (const int *k = (const int[]){0, 1, 2, 5, -1}; *k >= 0; k++) {
      size_t at = fks_varied_at(fks_layout_of_term(&run, t), 0, *k);
      fks_estimate before = difference(&run, share, every, t, at),
                   after = difference(&run, balanced, every, t, at);
      assert_within(before.mean, 0, 4 * sqrt(before.variance));
      assert_within(after.mean, 0, 4 * sqrt(after.variance));
      require(after.variance < before.variance || run.terms[t].summary->kind == FKS_TERM_VIRTUAL,
              "term %d, variation %d: a variance of %g from %g", t, *k, after.variance, before.variance);
    }
  fks_arena_release(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {CARD_TEST(of_dijets),
                                     CARD_TEST(of_a_scale_for_each_jet),
                                     CARD_TEST(of_more_jets),
                                     CARD_TEST(of_members),
                                     CARD_TEST(of_other_couplings),
                                     CARD_TEST(of_other_sets),
                                     CARD_TEST(from_a_share_of_the_points)};
  return cmocka_run_group_tests(tests, open_folder, close_folder);
}
